import type { PlanFile } from '../plan/plan'

/** Some of one file's hunks. */
export interface HunkSubset {
  readonly file: PlanFile
  /** Their indexes, in order. Null is all of them, so that an unfiltered review costs nothing for each hunk. */
  readonly hunks: readonly number[] | null
}

export const allOf = (file: PlanFile): HunkSubset => ({ file, hunks: null })

/** Null if there are none. */
export const subsetOf = (file: PlanFile, hunks: readonly number[]): HunkSubset | null =>
  hunks.length === 0 ? null : { file, hunks: hunks.length === file.hunks.length ? null : hunks }

export const holds = ({ hunks }: HunkSubset, index: number): boolean =>
  !hunks || hunks[lastAtMost(hunks, index)] === index

export const sizeOf = ({ file, hunks }: HunkSubset): number => (hunks ?? file.hunks).length

/** The index in the file of the part's nth hunk. */
export const nthOf = ({ hunks }: HunkSubset, nth: number): number => hunks?.[nth] ?? nth

/** The last position in a rising list whose value is at most `value`; 0 if there is none. */
export function lastAtMost(list: ArrayLike<number>, value: number): number {
  let [low, high] = [0, list.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if ((list[middle] ?? 0) <= value) low = middle
    else high = middle - 1
  }
  return low
}
