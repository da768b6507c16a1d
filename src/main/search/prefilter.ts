/** Keeps text from Perl in which a rule cannot match. It may err only towards showing more; Perl makes every edit. */
import type { Program } from '@shared/rules/program'
import type { Context } from '../perl/runner'
import { countOf } from '../text/bytes'
import { cluesOf } from './clues'
import { longestTestedLine } from './line-test'
import type { Needles } from './needles'
import type { Finder, Scanner } from './scanner'
import type { PatternClues, Trigger } from './triggers'

const LF = 0x0a

/** The start and the end of each line, or run of lines, one after the other. */
export type Ranges = number[]

export interface Prefilter {
  /** Whether the rule can change the text that the scanner holds, whatever its line endings. */
  readonly mayMatch: (length: number, ascii: boolean) => boolean
  /** The lines that Perl must see. Null if it must see the whole text or none. */
  readonly lines: ((text: Buffer) => Ranges) | null
  /** Perl must be told the numbers of those lines. */
  readonly numbered?: boolean
}

export const showEverything: Prefilter = { mayMatch: () => true, lines: null }

/** Calls `visit` for each line in which a finder finds something. */
export function eachLine(
  text: Buffer,
  finders: readonly Finder[],
  visit: (start: number, end: number) => void,
  lineEnd = LF
): void {
  const next = finders.map((find) => find(0))
  for (let at = Math.min(...next); at < text.length; at = Math.min(...next)) {
    const end = text.indexOf(lineEnd, at) + 1 || text.length
    visit(at === 0 ? 0 : text.lastIndexOf(lineEnd, at - 1) + 1, end)
    finders.forEach((find, index) => {
      if ((next[index] ?? 0) < end) next[index] = find(end)
    })
  }
}

function eachLineOfAll(text: string, visit: (start: number, end: number) => void): void {
  for (let start = 0, end; start < text.length; start = end)
    visit(start, (end = text.indexOf('\n', start) + 1 || text.length))
}

/** Lines that follow one another become one range. They must be added in the order of their starts. */
function addRange(ranges: Ranges, start: number, end: number): void {
  const last = ranges.at(-1) ?? -1
  if (start <= last) ranges[ranges.length - 1] = Math.max(last, end)
  else if (end > start) ranges.push(start, end)
}

function union(all: readonly Ranges[]): Ranges {
  const [only, ...others] = all.filter(({ length }) => length > 0)
  if (others.length === 0) return only ?? []
  const pairs = all.flatMap((ranges) =>
    ranges.flatMap((start, at) => (at % 2 ? [] : [[start, ranges[at + 1] ?? 0] as const]))
  )
  const merged: Ranges = []
  for (const [start, end] of pairs.sort(([one], [other]) => one - other)) addRange(merged, start, end)
  return merged
}

const lastLine = (text: Buffer): Ranges =>
  text.length === 0 ? [] : [text.subarray(0, -1).lastIndexOf(LF) + 1, text.length]

function firstLines(text: Buffer, count: number): Ranges {
  let end = 0
  for (let left = count; left > 0 && end < text.length; left--) end = text.indexOf(LF, end) + 1 || text.length
  return end === 0 ? [] : [0, end]
}

/** Gives the lines of the scanner's text in which the pattern may match. */
function patternLines({ needles, lineTest }: PatternClues, scanner: Scanner): (text: Buffer) => Ranges {
  const findersFor = needles && scanner.prepare(needles)
  return (text) => {
    const ranges: Ranges = []
    const chars = lineTest ? text.toString('latin1') : ''
    let unusual = -1
    const visit = (start: number, end: number): void => {
      if (lineTest && end - start <= longestTestedLine) {
        if (unusual < start) unusual = scanner.findUnusual(start)
        if (unusual >= end && !lineTest.test(chars.slice(start, end))) return
      }
      addRange(ranges, start, end)
    }
    if (findersFor) eachLine(text, needles.ignoreCase ? [...findersFor(), scanner.findUnusual] : findersFor(), visit)
    else eachLineOfAll(chars, visit)
    return ranges
  }
}

/** One search for all of them. Ignoring case for all lets through more than ignoring it for some, never less. */
const joined = (all: readonly Needles[]): Needles => ({
  texts: [...new Set(all.flatMap(({ texts }) => texts))],
  ignoreCase: all.some(({ ignoreCase }) => ignoreCase)
})

function linesFor(triggers: readonly Trigger[], endsAtEnd: boolean, scanner: Scanner): (text: Buffer) => Ranges {
  const needles = triggers.flatMap(
    (trigger) => (trigger.kind === 'pattern' && !trigger.lineTest && trigger.needles) || []
  )
  const searches = triggers.flatMap((trigger) => {
    if (trigger.kind === 'pattern') return trigger.lineTest ? [patternLines(trigger, scanner)] : []
    return [trigger.kind === 'last-line' ? lastLine : (text: Buffer) => firstLines(text, trigger.count)]
  })
  if (needles.length > 0) searches.push(patternLines({ needles: joined(needles), lineTest: null }, scanner))
  return (text) => {
    scanner.load(text)
    const ranges = union(searches.map((search) => search(text)))
    return endsAtEnd && ranges.length > 0 ? union([ranges, lastLine(text)]) : ranges
  }
}

export function prefilterOf(program: Program, context: Context, scanner: Scanner): Prefilter {
  const { files, lines, numbered, endsAtEnd = false } = cluesOf(program, context)
  if (!files && !lines) return showEverything
  const needles = files && joined(files)
  const findersFor = needles && scanner.prepare(needles)
  return {
    // A letter beyond ASCII can fold to an ASCII one, as K (Kelvin) does to k.
    mayMatch: (length, ascii) =>
      !findersFor || (needles.ignoreCase && !ascii) || findersFor().some((find) => find(0) < length),
    lines: lines && linesFor(lines, endsAtEnd, scanner),
    numbered
  }
}

/** The number of each line in the ranges. */
export function lineNumbersIn(text: Buffer, ranges: Ranges): Uint32Array {
  const numbers: number[] = []
  for (let index = 0, line = 1; index < ranges.length; index += 2) {
    const [start = 0, end = 0] = [ranges[index], ranges[index + 1]]
    line += countOf(text, LF, ranges[index - 1] ?? 0, start)
    for (let left = countOf(text, LF, start, end - 1) + 1; left > 0; left--) numbers.push(line++)
  }
  return Uint32Array.from(numbers)
}
