/** The recipe: rules in order, their variables and their file filters. Its schema is in recipe-schema.ts. */
import { baseFields, type Scope } from '../rules/base'
import { kindOf, ruleKinds, type KindName, type Rule, type RuleOf } from '../rules/kinds'
import { usualValues, versionFor, type AnyFields } from './fields'
import { allFiles, filterFields, type Filters } from './filters'

export type { Filters, Rule, RuleOf, Scope }

export interface Variable {
  readonly name: string
  /** Null until someone fills it in. */
  readonly value: string | null
  readonly label?: string
  /** A regular expression that the whole value must match. */
  readonly pattern?: string
  /** The value came from a file or the environment, and so is never saved. */
  readonly external?: boolean
}

export interface Example {
  readonly before: string
  readonly after: string
}

export interface Recipe {
  readonly title: string
  readonly description: string
  readonly rules: readonly Rule[]
  readonly variables: readonly Variable[]
  readonly filters: Filters
  readonly scope: Scope
  /** Read every file in this encoding instead of detecting it. */
  readonly encoding?: string
  /** Rules see bytes, not characters. */
  readonly bytes: boolean
  /** Rules keep their state from file to file, in path order. */
  readonly carry: boolean
  /** It came from a command without `-i`, which only printed: its hunks start rejected. */
  readonly printOnly: boolean
  readonly examples: readonly Example[]
}

/** The fields of a rule of this kind, its own first. */
export const fieldsOfKind = (kind: KindName): AnyFields => ({ ...ruleKinds[kind].fields, ...baseFields })

export function newRule<Kind extends KindName>(kind: Kind, fields: Partial<RuleOf<Kind>> = {}): RuleOf<Kind> {
  const id = Math.random().toString(36).slice(2, 12)
  return { kind, id, ...usualValues(fieldsOfKind(kind)), ...fields } as RuleOf<Kind>
}

export function newRecipe(fields: Partial<Recipe> = {}): Recipe {
  return {
    title: '',
    description: '',
    rules: [],
    variables: [],
    filters: allFiles,
    scope: 'contents',
    bytes: false,
    carry: false,
    printOnly: false,
    examples: [],
    ...fields
  }
}

/** A form that has not been filled in yet. It does nothing, and is no error. */
export const isBlank = (rule: Rule): boolean => kindOf(rule).isBlank(rule)

/** The rule in one line. */
export const summaryOf = (rule: Rule): string => kindOf(rule).summary(rule)

/** The rule only looks for its text: the user has neither given a replacement nor chosen to delete. */
export const isSearch = (rule: Rule): boolean =>
  rule.awaitsReplacement === true && 'replace' in rule && rule.replace === ''

/** The rules that a preview runs. */
export const activeRules = (recipe: Recipe): Rule[] => recipe.rules.filter((rule) => rule.enabled && !isBlank(rule))

/** The lowest format version that can hold the recipe, so that an older Perlpie opens what it can. */
export const versionOf = ({ rules, filters, scope }: Recipe): number =>
  Math.max(
    scope === 'paths' ? 2 : 1,
    versionFor(filterFields, filters),
    ...rules.map((rule) => Math.max(kindOf(rule).since ?? 1, versionFor(fieldsOfKind(rule.kind), rule)))
  )
