import { UserError } from '../model/errors'
import type { Place } from '../model/places'
import type { RuleError } from '../model/plan'
import type { Conditions } from './find'
import type { Mode } from './base'

/**
 * What need not be shown to a program if its pattern has no match in it. `records` also says that the program keeps
 * no state and does nothing but substitute. When unsure, `nothing`.
 */
export type MaySkip = 'records' | 'files' | 'nothing'

/** A mistake at one spot of a rule. */
export class RuleFault extends UserError {
  constructor(
    message: string,
    readonly place: RuleError['place']
  ) {
    super(message)
  }
}

/** What a rule stands for: Perl, or wildcards. The engine knows no kinds of rule, only this. */
export interface Code {
  /** As after `perl -pe`. It can read `data` as `%Perlpie::data`, and count things with `Perlpie::tally(KEY)`. */
  readonly source: string
  /** Values for `source` to look up. Text that a form puts into `source` itself is quoted there. */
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
  /** Set if the matcher of wildcards runs this in place of Perl. */
  readonly wildcards?: { readonly find: string; readonly replace: string; readonly ignoreCase: boolean }
  /** Its hunks know the whole name around them. */
  readonly named?: boolean
  /** False is `perl -n`. */
  readonly autoPrint?: boolean
  readonly squeeze?: boolean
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
  /** Only edits that start in these places count. */
  readonly places?: readonly Place[]
}
