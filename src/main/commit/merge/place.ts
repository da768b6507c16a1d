/** Where one piece of an edit belongs in the later text. */
import type { Edit } from '../../perl/runner'
import { hasBreak, isWordAt, type Tokens, tokensIn } from './tokens'
import type { Trace } from './trace'

/** `done` means that later work has made this very edit. */
export type Placed = Edit | 'done' | 'conflict'

/** The spacing before a token. */
interface Gap {
  readonly at: number
  readonly text: string
  /** Each of its lines, as offsets in the whole text, without the line break. */
  readonly lines: ReadonlyArray<readonly [start: number, end: number]>
}

function gapBefore(tokens: Tokens, index: number): Gap {
  const at = tokens.end(index - 1)
  const text = tokens.text.slice(at, tokens.start(index))
  const breaks = [...text.matchAll(/\r\n|[\r\n]/g)]
  const starts = [0, ...breaks.map((found) => found.index + found[0].length)]
  return { at, text, lines: starts.map((start, line) => [at + start, at + (breaks[line]?.index ?? text.length)]) }
}

/** The same spot in spacing that a formatter may have changed. Lines are counted from the side that is known. */
function spotIn(later: Gap, gap: Gap, offset: number, side: 'left' | 'right'): number {
  if (later.text === gap.text) return later.at + offset - gap.at
  const line = gap.lines.findIndex(([, end]) => offset <= end)
  const [start, end] = gap.lines[line]!
  const laterLine = side === 'left' ? line : line + later.lines.length - gap.lines.length
  if (laterLine < 0) return later.at
  const [laterStart, laterEnd] = later.lines[laterLine] ?? [Infinity, later.at + later.text.length]
  return offset === end && offset > start ? laterEnd : Math.min(laterStart + offset - start, laterEnd)
}

const startsLine = (text: string, at: number) => at === 0 || hasBreak(text.charAt(at - 1))

/** Only blanks lie between this spot and the edge of its line. */
function isAtEdge(text: string, at: number, step: 1 | -1): boolean {
  let next = step > 0 ? at : at - 1
  while (text[next] === ' ' || text[next] === '\t') next += step
  return text[next] === undefined || hasBreak(text.charAt(next))
}

/** Its words must all be there, with nothing new among them. */
function placeWords(trace: Trace, { start, end, after }: Edit, first: number, past: number): Placed {
  const { earlier, later } = trace
  const to = trace.to(first)
  if (to === undefined) return 'conflict'
  for (let index = first; index < past; index++) if (trace.to(index) !== to + index - first) return 'conflict'
  const toPast = to + past - first
  const isWholeLines = startsLine(earlier.text, start) && startsLine(earlier.text, end)
  const takesIndent = start < earlier.start(first) || (isWholeLines && isAtEdge(later.text, later.start(to), -1))
  return {
    start: takesIndent ? spotIn(gapBefore(later, to), gapBefore(earlier, first), start, 'right') : later.start(to),
    end: spotIn(gapBefore(later, toPast), gapBefore(earlier, past), end, 'left'),
    after
  }
}

/** Whether the words that later work put next to this gap are the very ones that the edit would put back. */
function isBack(trace: Trace, index: number, after: string): boolean {
  const { later } = trace
  const [left, right] = [trace.to(index - 1), trace.to(index)]
  let from = left === undefined ? (right ?? 0) : left + 1
  let to = from
  while (later.length > to && trace.isNew(to)) to++
  while (from > 0 && trace.isNew(from - 1)) from--
  const spaced = (text: string) => ` ${tokensIn(text).join(' ')} `
  return (
    from < to &&
    tokensIn(after).length > 0 &&
    spaced(later.text.slice(later.start(from), later.end(to - 1))).includes(spaced(after))
  )
}

/** A piece that has no words of its own goes by a neighbour: one on its own line, if it can. */
function placeInGap(trace: Trace, { start, end, after }: Edit, index: number): Placed {
  const { earlier, later } = trace
  const gap = gapBefore(earlier, index)
  const written = earlier.text.slice(start, end)
  const isWholeLines = startsLine(earlier.text, start) && hasBreak((after || written).slice(-1))
  const opensLine = isAtEdge(earlier.text, start, -1)
  const endsLine = !isWholeLines && isAtEdge(earlier.text, end, 1)
  const [left, right] = [trace.to(index - 1), trace.to(index)]
  const isIntact = left !== undefined && left + 1 === right
  if (!isIntact && isBack(trace, index, after)) return isWholeLines ? 'done' : 'conflict'
  if (!isIntact && !opensLine && !endsLine && left !== undefined && right !== undefined) return 'conflict'

  const staysOnItsLine = (own: number, laterOwn: number) => trace.lineOf(own) === later.lines[laterOwn]
  const byLeft =
    left !== undefined && (isIntact || isWholeLines || !opensLine || endsLine || staysOnItsLine(index, left + 1))
  const byRight = right !== undefined && (isIntact || opensLine || !endsLine || staysOnItsLine(index - 1, right - 1))
  const sides = [...(byLeft ? [['left', left + 1] as const] : []), ...(byRight ? [['right', right] as const] : [])]
  if (isWholeLines ? index === 0 : opensLine) sides.reverse()
  for (const [side, laterIndex] of sides) {
    const laterGap = gapBefore(later, laterIndex)
    // Words that stood right before a token go after its new indentation.
    const hugsToken = !isWholeLines && side === 'right' && start === earlier.start(index) && tokensIn(after).length > 0
    const spot = (offset: number) => (hugsToken ? later.start(laterIndex) : spotIn(laterGap, gap, offset, side))
    const [from, to] = [spot(start), spot(end)]
    if (isWholeLines ? !startsLine(later.text, from) : opensLine && !isAtEdge(later.text, from, -1)) continue
    if (endsLine && !isAtEdge(later.text, to, 1)) continue
    const wanted = gap.text.slice(0, start - gap.at) + after + gap.text.slice(end - gap.at)
    if (laterGap.text === wanted) return 'done'
    if (later.text.slice(from, to) === written) return { start: from, end: to, after }
  }
  return 'conflict'
}

/** The piece starts and ends between tokens, in the earlier text and in its result. */
export function place(trace: Trace, piece: Edit): Placed {
  const [first, past] = trace.earlier.within(piece.start, piece.end)
  const placed = first < past ? placeWords(trace, piece, first, past) : placeInGap(trace, piece, first)
  if (typeof placed === 'string') return placed
  const { text } = trace.later
  const { start, end, after } = placed
  const [wordBefore, wordAfter] = [isWordAt(text, start - 1), isWordAt(text, end)]
  const joinsWords =
    after === ''
      ? wordBefore && wordAfter
      : (wordBefore && isWordAt(after, 0)) || (wordAfter && isWordAt(after, after.length - 1))
  return joinsWords ? 'conflict' : placed
}
