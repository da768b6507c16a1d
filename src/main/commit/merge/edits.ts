/** Edits as a merge needs them: each known by the hunks that it stands for, and cut at whole words. */
import type { Edit } from '../../perl/runner'
import { align, none, numbering } from './align'
import { everythingIn, isWordAt } from './tokens'

export interface HunkEdit extends Edit {
  /** A batch's hunk is known by its start in the old text. */
  readonly ids: readonly number[]
}

/** `text.slice(start, end)` with these edits, which lie within it. */
export function edited(text: string, edits: readonly Edit[], start = 0, end = text.length): string {
  const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? start, edit.start) + edit.after)
  return parts.join('') + text.slice(edits.at(-1)?.end ?? start, end)
}

/** The edits that lead back from `edited(text, edits)` to `text`. */
export function reversed(text: string, edits: readonly HunkEdit[]): HunkEdit[] {
  let shift = 0
  return edits.map(({ start, end, after, ids }) => {
    const from = start + shift
    shift += after.length - (end - start)
    return { start: from, end: from + after.length, after: text.slice(start, end), ids }
  })
}

/** The text once the edits that pass have been made, and the others as edits of that. */
export function afterSome(text: string, edits: readonly HunkEdit[], isMade: (edit: HunkEdit) => boolean) {
  let shift = 0
  const rest = edits.flatMap((edit) => {
    if (!isMade(edit)) return { ...edit, start: edit.start + shift, end: edit.end + shift }
    shift += edit.after.length - (edit.end - edit.start)
    return []
  })
  return { text: edited(text, edits.filter(isMade)), edits: rest }
}

/** No edit starts or ends within a word or a CRLF, in the text or in its result. Those that then meet become one. */
export function inWholeWords(text: string, edits: readonly HunkEdit[]): HunkEdit[] {
  const joins = (left: string, at: number, right: string, rightAt: number) =>
    (isWordAt(left, at) && isWordAt(right, rightAt)) || (left[at] === '\r' && right[rightAt] === '\n')
  const isInside = (at: number) => joins(text, at - 1, text, at)
  const result: HunkEdit[] = []
  for (let index = 0; index < edits.length;) {
    const [first, floor] = [index, result.at(-1)?.end ?? 0]
    let { start, end } = edits[index]!
    const { after } = edits[index]!
    if (start > floor && (after === '' ? joins(text, start - 1, text, end) : joins(text, start - 1, after, 0))) start--
    while (start > floor && isInside(start)) start--
    do {
      const last = edits[index++]!
      const next = edits[index]?.start ?? Infinity
      end = last.end
      const runsOn =
        last.after === '' ? joins(text, last.start - 1, text, end) : joins(last.after, last.after.length - 1, text, end)
      if (end < next && runsOn) end++
      while (end < next && isInside(end)) end++
    } while (edits[index]?.start === end && (isWordAt(text, end - 1) || isWordAt(text, end) || isInside(end)))
    const members = edits.slice(first, index)
    result.push({ start, end, after: edited(text, members, start, end), ids: members.flatMap(({ ids }) => ids) })
  }
  return result
}

/** What the edit really changes. What it only carries across lies between the pieces, and is free to be edited since. */
export function piecesOf(text: string, { start, end, after }: Edit): Edit[] {
  const numberOf = numbering()
  const [ours, theirs] = [everythingIn(text.slice(start, end)), everythingIn(after)]
  const pairing = align(ours.map(numberOf), theirs.map(numberOf))
  const pieces: Edit[] = []
  let [from, at, theirFrom] = [start, start, 0]
  for (const [index, to] of [...pairing, theirs.length].entries()) {
    const size = ours[index]?.length ?? 0
    if (to !== none) {
      const piece = { start: from, end: at, after: theirs.slice(theirFrom, to).join('') }
      const last = pieces.at(-1)
      const between = last && text.slice(last.end, from)
      if (from < at || theirFrom < to) {
        if (last && /^[ \t]$/.test(between!))
          pieces[pieces.length - 1] = { ...last, end: at, after: last.after + between + piece.after }
        else pieces.push(piece)
      }
      ;[from, theirFrom] = [at + size, to + 1]
    }
    at += size
  }
  return pieces
}
