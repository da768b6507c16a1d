/** How far a conflict reaches: over the edit, and over the words around it that later work has changed with it. */
import type { Edit } from '../../perl/runner'
import type { Tokens } from './tokens'
import type { Trace } from './trace'

export type Stretch = readonly [start: number, end: number]

/** Widens a run of tokens, one way, over those that pass. With `line` it stays on that line. */
function reach(tokens: Tokens, from: number, step: 1 | -1, passes: (index: number) => boolean, line?: number): number {
  let edge = from
  const next = () => (step > 0 ? edge : edge - 1)
  while (
    tokens.lines[next()] !== undefined &&
    (line ?? tokens.lines[next()]) === tokens.lines[next()] &&
    passes(next())
  )
    edge += step
  return edge
}

/** As runs of tokens, in the earlier text and in the later. */
function runsOf(trace: Trace, [first, past]: Stretch): [Stretch, Stretch] {
  const { earlier, later } = trace
  const isGone = (index: number) => trace.to(index) === undefined
  const isNew = (index: number) => trace.isNew(index)
  const [firstLine, lastLine] = [
    earlier.lines[first < past ? first : first - 1],
    earlier.lines[first < past ? past - 1 : past]
  ]
  let from = first < past && !isGone(first) ? first : reach(earlier, first, -1, isGone, firstLine)
  let to = first < past && !isGone(past - 1) ? past : reach(earlier, past, 1, isGone, lastLine)

  let [low, high] = [Infinity, -Infinity]
  for (let index = from; index < to; index++) {
    low = Math.min(low, trace.to(index) ?? low)
    high = Math.max(high, trace.to(index) ?? high)
  }
  if (low <= high) {
    const laterFrom = isGone(from) ? reach(later, low, -1, isNew, later.lines[low]) : low
    const laterTo = isGone(to - 1) ? reach(later, high + 1, 1, isNew, later.lines[high]) : high + 1
    return [
      [from, to],
      [laterFrom, laterTo]
    ]
  }

  const hasLeft = from > 0 && earlier.lines[from - 1] === firstLine
  const hasRight = to < earlier.length && earlier.lines[to] === lastLine
  const staysOnLine = hasLeft !== hasRight && firstLine === lastLine
  if (!staysOnLine) [from, to] = [reach(earlier, from, -1, isGone), reach(earlier, to, 1, isGone)]
  const step = hasRight && !hasLeft ? -1 : 1
  const anchor = trace.to(step > 0 ? from - 1 : to)!
  const near = step > 0 ? anchor + 1 : anchor
  const far = reach(later, near, step, isNew, staysOnLine ? later.lines[anchor] : undefined)
  return [
    [from, to],
    [Math.min(near, far), Math.max(near, far)]
  ]
}

/** The spacing at an end is part of it only where the edit has some, or where one side has no words at all. */
export function conflictAround(trace: Trace, edit: Edit): { written: Stretch; now: Stretch } {
  const { earlier, later } = trace
  const [run, laterRun] = runsOf(trace, earlier.within(edit.start, edit.end))
  const isBare = run[0] === run[1] || laterRun[0] === laterRun[1]
  const [spacedStart, spacedEnd] = [
    isBare || edit.start < earlier.start(run[0]),
    isBare || edit.end > earlier.end(run[1] - 1)
  ]
  const stretchOf = (tokens: Tokens, [from, to]: Stretch): Stretch => [
    spacedStart ? tokens.end(from - 1) : tokens.start(from),
    spacedEnd ? tokens.start(to) : tokens.end(to - 1)
  ]
  return { written: stretchOf(earlier, run), now: stretchOf(later, laterRun) }
}
