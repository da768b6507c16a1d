/** Hunks that share a line are shown together, so that the line appears once, as it will be written. */
import type { Hunk } from '@shared/model/plan'
import type { TextRange, ValueRange } from '@shared/model/diff'
import type { LinePart } from '@shared/model/review-rows'
import { isClosed, linesOf, shifted, type Passage, type Sides } from './excerpt'
import { reach, type FileText } from './file-text'

/** A longer run of hunks, as in a minified file, is cut into pieces of half this many. */
const longestRun = 24

/** One file's hunks, with the user's edits. */
export interface FileHunks {
  readonly text: FileText
  readonly length: number
  at(index: number): Hunk
}

/** The first and the last index of the hunks that are shown with this one. */
export function runAround(hunks: FileHunks, index: number): TextRange {
  const joinsNext = (at: number) => {
    if (at < 0 || at + 1 >= hunks.length) return false
    const [one, next] = [hunks.at(at), hunks.at(at + 1)]
    // Further apart than this, the clipped lines of the two have nothing in common.
    return next.start - one.end <= 2 * reach && linesOf(hunks.text, one)[1] > hunks.text.lineAt(next.start)
  }
  let [first, last] = [index, index]
  while (index - first < longestRun && joinsNext(first - 1)) first--
  while (last - index < longestRun && joinsNext(last)) last++
  if (last - first < longestRun) return [first, last]
  const pieceStart = index - (index % (longestRun / 2))
  return [Math.max(first, pieceStart), Math.min(last, pieceStart + longestRun / 2 - 1)]
}

/** The lines that the run around a hunk touches, from 0. */
export function linesAround(hunks: FileHunks, index: number): TextRange {
  const [first, last] = runAround(hunks, index)
  return [linesOf(hunks.text, hunks.at(first))[0], linesOf(hunks.text, hunks.at(last))[1]]
}

/** How one hunk of a run is drawn. */
export interface Drawn {
  readonly after: string
  readonly marks: Sides<TextRange>
  readonly values?: Sides<ValueRange>
}

/** A run as one passage. It stops short of the hunks beside it, whose text it would show unchanged. */
export function passageOf(hunks: FileHunks, [first, last]: TextRange, draw: (index: number) => Drawn): Passage {
  const { start, line } = hunks.at(first)
  const marks = { removed: [] as TextRange[], added: [] as TextRange[] }
  const values = { removed: [] as ValueRange[], added: [] as ValueRange[] }
  const texts = { removed: '', added: '' }
  let end = start
  for (let index = first; index <= last; index++) {
    const [hunk, drawn] = [hunks.at(index), draw(index)]
    for (const side of ['removed', 'added'] as const) {
      texts[side] += hunks.text.between(end, hunk.start)
      marks[side] = marks[side].concat(shifted(drawn.marks[side], texts[side].length))
      values[side] = values[side].concat(shifted(drawn.values?.[side] ?? [], texts[side].length))
      texts[side] += side === 'removed' ? hunk.before : drawn.after
    }
    end = hunk.end
  }
  const margins: TextRange = [
    first > 0 ? Math.min(reach, start - hunks.at(first - 1).end) : reach,
    last + 1 < hunks.length ? Math.min(reach, hunks.at(last + 1).start - end) : reach
  ]
  const closed = isClosed(hunks.text, hunks.at(last))
  return { start, end, line, before: texts.removed, after: texts.added, marks, values, margins, closed }
}

const leadBytes = 16
const partCharacters = 60

function clipped(text: string): string {
  const characters = Array.from(text.slice(0, 2 * partCharacters + 2))
  return characters.length > partCharacters ? `${characters.slice(0, partCharacters).join('')}…` : text
}

export function partOf(text: FileText, { start, before, after }: Hunk): LinePart {
  const lead = text.upTo(start, leadBytes)
  return { lead: (lead.cut ? '…' : '') + lead.text.trimStart(), before: clipped(before), after: clipped(after) }
}
