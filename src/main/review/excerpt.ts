/** A hunk as whole lines, before and after. */
import type { Hunk } from '@shared/model/plan'
import type { Excerpt, Line, Range } from '@shared/model/review'
import { marksOf } from './marks'
import type { Clipped, Source } from './source'

interface Room {
  readonly lines: number
  readonly characters: number
}

const usual: Room = { lines: 40, characters: 600 }
const generous: Room = { lines: 5000, characters: 100_000 }
const nothing: Clipped = { text: '', cut: false }

/** The hunk ends where a line ends, before and after, so the next line is no part of it. */
function isClosed(source: Source, { start, end, after }: Hunk): boolean {
  const endsLine =
    after === '' ? source.startsLine(start) : after.endsWith('\n') || (source.oldMac && /\r$/.test(after))
  return endsLine && source.startsLine(end)
}

/** The lines that a hunk touches, from 0. */
export const linesOf = (source: Source, hunk: Hunk): Range => [
  source.lineAt(hunk.start),
  Math.min(source.lineCount, source.lineAt(hunk.end) + (isClosed(source, hunk) ? 0 : 1))
]

/** `text.slice(from, to)` as a line: without an unchanged ending, and clipped around its first change. */
function lineOf(text: string, [from, to]: Range, marks: readonly Range[], room: Room) {
  const touches = (at: number) => marks.some((mark) => mark[0] <= at && at < mark[1])
  for (const ending of '\n\r') if (to > from && text[to - 1] === ending && !touches(to - 1)) to--
  const own = marks.filter((mark) => mark[0] < to && mark[1] > from)
  const start = to - from > room.characters ? Math.max(from, (own[0]?.[0] ?? 0) - 120) : from
  const end = Math.min(to, start + room.characters)
  return {
    text: text.slice(start, end),
    marks: own
      .filter(([at]) => at < end)
      .map(([a, b]): Range => [Math.max(a, start) - start, Math.min(b, end) - start]),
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

function sideOf(middle: string, changed: readonly Range[], firstNumber: number | null, frame: Frame) {
  const { prefix, suffix, lineBreak, room } = frame
  const text = prefix.text + middle + suffix.text
  const marks = changed.map(([from, to]): Range => [from + prefix.text.length, to + prefix.text.length])
  const ends = Array.from(text.matchAll(lineBreak), (found) => found.index + 1)
  if (text.length > (ends.at(-1) ?? 0)) ends.push(text.length)

  const firstChanged = ends.findIndex((end) => end > (marks[0]?.[0] ?? 0))
  const skipped = ends.length > room.lines ? Math.max(0, firstChanged - 2) : 0
  let partial = ends.length > room.lines
  const lines = ends.slice(skipped, skipped + room.lines).map((end, offset): Line => {
    const nth = skipped + offset
    const line = lineOf(text, [ends[nth - 1] ?? 0, end], marks, room)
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
export function excerptOf(source: Source | null, hunk: Hunk, unclipped = false): Excerpt {
  const rest = source && !isClosed(source, hunk) ? source.onFrom(hunk.end) : null
  const lineGoesOn = source && rest && source.lineAt(hunk.end) < source.lineAt(source.data.length)
  const frame: Frame = {
    prefix: source?.upTo(hunk.start) ?? nothing,
    suffix: lineGoesOn ? { ...rest, text: `${rest.text}\n` } : (rest ?? nothing),
    lineBreak: source?.oldMac ? /\n|\r(?!\n)/g : /\n/g,
    room: unclipped ? generous : usual
  }
  const marks = marksOf(hunk.before, hunk.after)
  const removed = sideOf(hunk.before, marks.removed, hunk.line, frame)
  const added = sideOf(hunk.after, marks.added, null, frame)
  return { removed: removed.lines, added: added.lines, partial: removed.partial || added.partial }
}
