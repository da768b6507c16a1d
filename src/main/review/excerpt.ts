/** A hunk as whole lines, before and after. */
import type { Hunk } from '@shared/model/plan'
import type { Excerpt, Line, TextRange, ValueRange } from '@shared/model/diff'
import { marksOf } from './marks'
import type { Clipped, FileText } from './file-text'

/** Something for the old text, and something for the new. */
export interface Sides<Item> {
  readonly removed: readonly Item[]
  readonly added: readonly Item[]
}

/** A hunk, or several that share a line taken as one. */
export interface Passage extends Pick<Hunk, 'start' | 'end' | 'line' | 'before' | 'after'> {
  /** Left out, they are where the two texts differ. */
  readonly marks?: Sides<TextRange>
  readonly values?: Sides<ValueRange>
  /** The most bytes to show before it and after it, where other hunks stand close by. */
  readonly margins?: TextRange
  /** What `isClosed` says of its last hunk. A tick must not change which lines are shown. */
  readonly closed?: boolean
}

interface Room {
  readonly lines: number
  readonly characters: number
}

const usual: Room = { lines: 40, characters: 600 }
const generous: Room = { lines: 5000, characters: 100_000 }
const nothing: Clipped = { text: '', cut: false }

/** The hunk ends where a line ends, before and after, so the next line is no part of it. */
export function isClosed(source: FileText, { start, end, after, closed }: Passage): boolean {
  if (closed !== undefined) return closed
  const endsLine =
    after === '' ? source.startsLine(start) : after.endsWith('\n') || (source.oldMac && /\r$/.test(after))
  return endsLine && source.startsLine(end)
}

/** The lines that a hunk touches, from 0. */
export const linesOf = (source: FileText, hunk: Passage): TextRange => [
  source.lineAt(hunk.start),
  Math.min(source.lineCount, source.lineAt(hunk.end) + (isClosed(source, hunk) ? 0 : 1))
]

export const shifted = <Item extends TextRange | ValueRange>(ranges: readonly Item[], by: number): Item[] =>
  ranges.map(([from, to, ...rest]) => [from + by, to + by, ...rest] as TextRange as Item)

/** What lies between `start` and `end` of these ranges, counted from `start`. */
const within = <Item extends TextRange | ValueRange>(ranges: readonly Item[], start: number, end: number): Item[] =>
  ranges
    .filter(([from, to]) => from < end && to > start)
    .map(
      ([from, to, ...rest]) => [Math.max(from, start) - start, Math.min(to, end) - start, ...rest] as TextRange as Item
    )

/** One side of a passage, with what is marked in it. */
interface Marked {
  readonly text: string
  readonly marks: readonly TextRange[]
  readonly values: readonly ValueRange[]
}

/** `text.slice(from, to)` as a line: without an unchanged ending, and clipped around its first change. */
function lineOf({ text, marks, values }: Marked, [from, to]: TextRange, room: Room) {
  const touches = (at: number) => marks.some((mark) => mark[0] <= at && at < mark[1])
  for (const ending of '\n\r') if (to > from && text[to - 1] === ending && !touches(to - 1)) to--
  const firstMark = within(marks, from, to)[0]?.[0] ?? 0
  const start = to - from > room.characters ? from + Math.max(0, firstMark - 120) : from
  const end = Math.min(to, start + room.characters)
  return {
    text: text.slice(start, end),
    marks: within(marks, start, end),
    ...(values.length > 0 && { values: within(values, start, end) }),
    cutStart: start > from,
    cutEnd: end < to
  }
}

interface Frame {
  readonly prefix: Clipped
  readonly suffix: Clipped
  readonly lineBreak: RegExp
  readonly room: Room
}

function sideOf(middle: Marked, firstNumber: number | null, frame: Frame) {
  const { prefix, suffix, lineBreak, room } = frame
  const text = prefix.text + middle.text + suffix.text
  const [marks, values] = [shifted(middle.marks, prefix.text.length), shifted(middle.values, prefix.text.length)]
  const ends = Array.from(text.matchAll(lineBreak), (found) => found.index + 1)
  if (text.length > (ends.at(-1) ?? 0)) ends.push(text.length)

  const firstChanged = ends.findIndex((end) => end > (marks[0]?.[0] ?? 0))
  const skipped = ends.length > room.lines ? Math.max(0, firstChanged - 2) : 0
  let partial = ends.length > room.lines
  const lines = ends.slice(skipped, skipped + room.lines).map((end, offset): Line => {
    const nth = skipped + offset
    const line = lineOf({ text, marks, values }, [ends[nth - 1] ?? 0, end], room)
    partial ||= line.cutStart || line.cutEnd
    return {
      ...line,
      number: firstNumber === null ? null : firstNumber + nth,
      cutStart: line.cutStart || (nth === 0 && prefix.cut),
      cutEnd: line.cutEnd || (nth === ends.length - 1 && suffix.cut)
    }
  })
  return { lines, partial }
}

/** Without a source, it is the hunk's own text alone. */
export function excerptOf(source: FileText | null, hunk: Passage, unclipped = false): Excerpt {
  const rest = source && !isClosed(source, hunk) ? source.onFrom(hunk.end, hunk.margins?.[1]) : null
  const lineGoesOn = source && rest && source.lineAt(hunk.end) < source.lineAt(source.data.length)
  const frame: Frame = {
    prefix: source?.upTo(hunk.start, hunk.margins?.[0]) ?? nothing,
    suffix: lineGoesOn ? { ...rest, text: `${rest.text}\n` } : (rest ?? nothing),
    lineBreak: source?.oldMac ? /\n|\r(?!\n)/g : /\n/g,
    room: unclipped ? generous : usual
  }
  const marks = hunk.marks ?? marksOf(hunk.before, hunk.after)
  const { values = { removed: [], added: [] } } = hunk
  const removed = sideOf({ text: hunk.before, marks: marks.removed, values: values.removed }, hunk.line, frame)
  const added = sideOf({ text: hunk.after, marks: marks.added, values: values.added }, null, frame)
  return { removed: removed.lines, added: added.lines, partial: removed.partial || added.partial }
}
