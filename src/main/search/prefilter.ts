/** Keeps text from Perl in which a rule cannot match. It may err only towards showing more; Perl makes every edit. */
import type { Program } from '@shared/rules/program'
import type { Context } from '../perl/runner'
import { cluesOf } from './clues'
import { longestTestedLine } from './line-test'
import type { Finder, Scanner } from './scanner'

const LF = 0x0a

/** The start and the end of each line, or run of lines, one after the other. */
export type Ranges = number[]

export interface Prefilter {
  /** Whether the rule can change the text that the scanner holds, whatever its line endings. */
  readonly mayMatch: (length: number, ascii: boolean) => boolean
  /** The lines that Perl must see. Null if it must see the whole text or none. */
  readonly lines: ((text: Buffer) => Ranges) | null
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

export function prefilterOf(program: Program, context: Context, scanner: Scanner): Prefilter {
  const maySkip = program.substitution?.maySkip ?? 'nothing'
  // Carried state, such as `$.`, depends on every file.
  if (maySkip === 'nothing' || (context.carry && maySkip === 'files')) return showEverything
  const { needles, lineTest } = cluesOf(program, context)
  const findersFor = needles && scanner.prepare(needles)

  const mayMatch = (length: number, ascii: boolean): boolean =>
    // A letter beyond ASCII can fold to an ASCII one, as K (Kelvin) does to k.
    !findersFor || (needles.ignoreCase && !ascii) || findersFor().some((find) => find(0) < length)

  const lines = (text: Buffer): Ranges => {
    scanner.load(text)
    const ranges: Ranges = []
    const chars = lineTest ? text.toString('latin1') : ''
    let unusual = -1
    const visit = (start: number, end: number): void => {
      if (lineTest && end - start <= longestTestedLine) {
        if (unusual < start) unusual = scanner.findUnusual(start)
        if (unusual >= end && !lineTest.test(chars.slice(start, end))) return
      }
      if (ranges.at(-1) === start) ranges[ranges.length - 1] = end
      else ranges.push(start, end)
    }
    if (findersFor) eachLine(text, needles.ignoreCase ? [...findersFor(), scanner.findUnusual] : findersFor(), visit)
    else eachLineOfAll(chars, visit)
    return ranges
  }
  return { mayMatch, lines: maySkip === 'records' && program.mode === 'line' && (needles ?? lineTest) ? lines : null }
}
