import type { Place } from './places'

/** What the syntax check found in one file, for one set of decisions. It finds breaks, and proves nothing. */
export interface FileCheck {
  /** Only a `checked` file can have breaks. A `stale` one has changed since the preview. */
  readonly status: 'checked' | 'no-grammar' | 'too-large' | 'stale'
  /** The place of each hunk. Empty if the file is too large or stale. */
  readonly places: readonly Place[]
  /** The hunks to blame, by index, each with what is wrong in plain words. */
  readonly breaks: ReadonlyArray<readonly [hunk: number, message: string]>
  /** Time ran out before the single hunks were found, so every accepted hunk is blamed. */
  readonly wholeFile: boolean
}
