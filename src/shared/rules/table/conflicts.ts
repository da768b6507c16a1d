import { UserError } from '../../model/errors'
import type { Pair } from './index'
import { count } from '../../model/words'

const shown = 5

/** Refuses rows that turn the same text into different ones. `same` says when two texts count as the same. */
export function refuseConflicts(
  pairs: readonly Pair[],
  rowNumber: (index: number) => number,
  same: { readonly old?: (text: string) => string; readonly replacement?: (text: string) => string } = {}
): void {
  const { old: oldKey = String, replacement: newKey = String } = same
  const firsts = new Map<string, { pair: Pair; index: number }>()
  const conflicts: string[] = []
  const show = ([old, replacement]: Pair) => `${JSON.stringify(old)} to ${JSON.stringify(replacement)}`
  for (const [index, pair] of pairs.entries()) {
    if (pair[0] === '') continue
    const key = oldKey(pair[0])
    const first = firsts.get(key)
    if (!first) firsts.set(key, { pair, index })
    else if (newKey(first.pair[1]) !== newKey(pair[1]))
      conflicts.push(
        `Rows ${rowNumber(first.index)} and ${rowNumber(index)} conflict: ${show(first.pair)}, and ${show(pair)}.`
      )
  }
  if (conflicts.length === 0) return
  const more = conflicts.length > shown ? [`There are ${count(conflicts.length, 'conflict')} in all.`] : []
  throw new UserError([...conflicts.slice(0, shown), ...more, 'Keep one row for each old text.'].join(' '))
}
