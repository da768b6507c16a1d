import type { RuleError } from '../model/plan'
import type { Conditions, Mode } from '../model/recipe'

/**
 * What need not be shown to a program if its pattern has no match in it. `records` also says that the program keeps
 * no state and does nothing but substitute. When unsure, `nothing`.
 */
export type MaySkip = 'records' | 'files' | 'nothing'

/** The Perl that a rule stands for. Every kind of rule becomes one of these, and the engine knows no other. */
export interface Code {
  /** As after `perl -pe`. It can read `data` as `%Perlpie::data`, and count things with `Perlpie::tally(KEY)`. */
  readonly source: string
  /** Users' values reach Perl here, and never in `source`. */
  readonly data?: ReadonlyMap<string, string>
  /** Set if the program changes `$_` only through one `s///`, each of whose matches is then a hunk. */
  readonly substitution?: {
    /** Where the `s` stands in `source`. */
    readonly at: number
    readonly maySkip: MaySkip
    readonly pick?: Conditions['pick']
    /** Every match holds one of these texts. Without it, the engine reads the pattern to find out. */
    readonly needles?: { readonly texts: readonly string[]; readonly ignoreCase: boolean }
  }
  /** It matches or writes a CR on purpose. */
  readonly aboutCr?: boolean
  /** Which part of the rule a range of `source` came from. */
  readonly locate?: (from: number, to: number) => RuleError['place']
}

export interface Program extends Omit<Code, 'aboutCr' | 'locate'> {
  /** Index into `recipe.rules`. */
  readonly rule: number
  readonly mode: Mode
  readonly rawEndings: boolean
  readonly autoPrint: boolean
  readonly squeeze: boolean
}
