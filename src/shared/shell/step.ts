import type { Hint } from '../model/plan'
import type { PerlRule } from '../rules/perl'
import type { Word } from './word'

/** What one `perl` or `sed` command comes to. */
export interface Step {
  readonly rules: readonly PerlRule[]
  /** The words that name its files. */
  readonly operands: readonly Word[]
  /** What followed `-i`, or undefined if it had none and so only printed. */
  readonly inPlace: string | undefined
  readonly bytes: boolean
  /** The shell variables that its rules read. */
  readonly reads: readonly string[]
  /** Variables that its own arguments set. The values may hold marks. */
  readonly sets: ReadonlyMap<string, string>
  /** Given several files at once, it would remember something from one to the next. */
  readonly carries: boolean
  readonly notices: readonly Hint[]
}
