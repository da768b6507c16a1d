/** The one description of a kind of rule. Everything outside its folder and its form works from this. */
import type { Fields } from '../model/fields'
import type { Recipe } from '../model/recipe'
import type { RuleBase } from './base'
import type { FlagSpec, FlagSyntax, WrittenFlag } from './flags'
import type { Code } from './program'

export type OwnFields<Rule> = Omit<Rule, keyof RuleBase | 'kind'>

export interface RuleKind<Rule extends RuleBase> {
  readonly title: string
  readonly description: string
  /** The format version that added the kind. */
  readonly since?: number
  /** In a recipe file, one of them has the kind's name as its key. */
  readonly fields: Fields<OwnFields<Rule>>
  /** A form that has not been filled in yet. It does nothing, and is no error. */
  isBlank(rule: Rule): boolean
  /** The rule in one line. */
  summary(rule: Rule): string
  /** What the engine runs. Throws a UserError if the rule makes no sense. */
  code(rule: Rule, recipe: Recipe): Code
  /** The Perl that the user wrote in it, if any. */
  typedPerl?(rule: Rule): string
  /** The plain texts that it looks for. One of several lines makes the rule see whole files. */
  soughtTexts?(rule: Rule): readonly string[]
  /** The flags that this kind adds to the command line. */
  readonly flags: readonly FlagSpec[]
  /** The ways to give such a rule with flags. */
  readonly fromFlags: ReadonlyArray<FlagSyntax<Partial<OwnFields<Rule>>>>
  toFlags(rule: Rule): WrittenFlag[]
}
