import { diffArrays } from 'diff'
import type { TextRange } from '@shared/model/diff'

const token = /[\p{L}\p{M}\p{N}_]+|[^]/gu
const longest = 2000

/** How many UTF-16 units two texts share at the start, and then at the end. No character is split. */
export function sharedEnds(one: string, other: string): [start: number, end: number] {
  const most = Math.min(one.length, other.length)
  const isSecondHalf = (at: number) => (one.charCodeAt(at) & 0xfc00) === 0xdc00
  let [start, end] = [0, 0]
  while (start < most && one[start] === other[start]) start++
  if (start > 0 && isSecondHalf(start)) start--
  while (end < most - start && one[one.length - end - 1] === other[other.length - end - 1]) end++
  if (end > 0 && isSecondHalf(one.length - end)) end--
  return [start, end]
}

/** Two marks with only a space between them read better as one. */
function add(marks: TextRange[], text: string, from: number, to: number): void {
  const last = marks.at(-1)
  if (last && /^ ?$/.test(text.slice(last[1], from))) marks[marks.length - 1] = [last[0], to]
  else if (from < to) marks.push([from, to])
}

/** The characters that differ: word by word, or for long texts all but their shared ends. */
export function marksOf(before: string, after: string): { removed: TextRange[]; added: TextRange[] } {
  const marks = { removed: [] as TextRange[], added: [] as TextRange[] }
  const changes =
    before.length + after.length <= longest &&
    diffArrays(before.match(token) ?? [], after.match(token) ?? [], { maxEditLength: 80 })
  if (!changes) {
    const [start, end] = sharedEnds(before, after)
    add(marks.removed, before, start, before.length - end)
    add(marks.added, after, start, after.length - end)
    return marks
  }
  let [inBefore, inAfter] = [0, 0]
  for (const { value, added, removed } of changes) {
    const { length } = value.join('')
    if (removed) add(marks.removed, before, inBefore, inBefore + length)
    if (added) add(marks.added, after, inAfter, inAfter + length)
    if (!added) inBefore += length
    if (!removed) inAfter += length
  }
  return marks
}
