/** From what Perl made of the lines that it was shown to edits of the whole text. */
import { limits } from '@shared/model/limits'
import type { Harness } from '../../perl/harness'
import { type Edit, type TextResult } from '../../perl/runner'
import { changedRecords, narrowed } from '../../plan/difference'
import { areInOrder, splice } from '../../plan/edits'
import type { Ranges } from '../../search/prefilter'

export function joinRanges(text: Buffer, ranges: Ranges): Buffer {
  const parts: Buffer[] = []
  for (let index = 0; index < ranges.length; index += 2) parts.push(text.subarray(ranges[index], ranges[index + 1]))
  return parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts)
}

/** Maps edits of the joined ranges back to the text that the ranges are of. */
function spreadOver(ranges: Ranges | null, matches: ReadonlyArray<Edit & { record?: number }>): readonly Edit[] {
  if (!ranges) return matches
  let [index, joinedStart] = [0, 0]
  const size = (): number => (ranges[index + 1] ?? 0) - (ranges[index] ?? 0)
  return matches.map(({ start, end, after, record = start }) => {
    // Where two ranges meet, only its record tells which of them an empty match belongs to.
    while (index + 2 < ranges.length && record >= joinedStart + size()) {
      joinedStart += size()
      index += 2
    }
    const shift = (ranges[index] ?? 0) - joinedStart
    return { start: start + shift, end: end + shift, after }
  })
}

/** Null if there are more than a file may have. */
export function perlEdits(
  text: Buffer,
  ranges: Ranges | null,
  result: TextResult,
  harness: Harness,
  utf8: boolean
): readonly Edit[] | null {
  const matches = spreadOver(ranges, result.matches)
  if (harness.collects === 'nothing' || harness.picks) return matches
  const records =
    harness.collects === 'changes'
      ? result.changes
      : changedRecords(ranges ? joinRanges(text, ranges) : text, result.output, result.marks, limits.changes)
  if (records.length > limits.changes) return null
  const changes = spreadOver(ranges, records)
  // Code in a replacement can do more than replace: print, read on, or skip the line.
  const tellsAll =
    harness.recordsEdits && areInOrder(matches, text.length) && splice(text, matches).equals(splice(text, changes))
  return tellsAll ? matches : narrowed(text, changes, utf8)
}
