/** The edits between what went into a program and what came out: one for each changed line, where lines pair up. */
import { diffArrays } from 'diff/lib/diff/array.js'
import type { Edit } from '../perl/runner'
import { splice, splicedLength } from './edits'

// Texts here are strings of bytes.

/** The line diff costs the square of this. Past it, the text is split at a line that both sides have once. */
const maxDistance = 600

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []
const isOneLine = (text: string): boolean => (text.indexOf('\n') + 1 || text.length) === text.length
const sizeOf = (edits: readonly Edit[]): number =>
  edits.reduce((sum, { start, end, after }) => sum + end - start + after.length, 0)

class Differ {
  readonly edits: Edit[] = []
  /** How much of the old text has been accounted for. */
  at = 0

  constructor(private readonly utf8: boolean) {}

  private withinCharacter = (text: string, at: number): boolean => this.utf8 && (text.charCodeAt(at) & 0xc0) === 0x80

  /** One edit, without what the two sides share at their ends. */
  private replace(before: string, after: string): void {
    const most = Math.min(before.length, after.length)
    let [head, tail] = [0, 0]
    while (head < most && before[head] === after[head]) head++
    while (head > 0 && (this.withinCharacter(before, head) || this.withinCharacter(after, head))) head--
    while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
    while (tail > 0 && this.withinCharacter(before, before.length - tail)) tail--
    if (before !== after)
      this.edits.push({
        start: this.at + head,
        end: this.at + before.length - tail,
        after: after.slice(head, after.length - tail)
      })
    this.at += before.length
  }

  private block(before: readonly string[], after: readonly string[]): void {
    if (before.length === after.length) before.forEach((line, index) => this.replace(line, after[index] ?? ''))
    else this.replace(before.join(''), after.join(''))
  }

  /** False if the two are too far apart. */
  lineDiff(before: string[], after: string[]): boolean {
    const changes = diffArrays(before, after, { maxEditLength: maxDistance })
    if (!changes) return false
    // Lines that were each changed in place can look moved, when they come to equal their neighbours.
    const removed = changes.reduce((sum, change) => sum + (change.removed ? change.count : 0), 0)
    if (before.length === after.length && before.filter((line, index) => line !== after[index]).length <= 3 * removed) {
      this.block(before, after)
      return true
    }
    let [old, fresh]: [string[], string[]] = [[], []]
    for (const change of changes) {
      if (change.removed) old = change.value
      else if (change.added) fresh = change.value
      else {
        this.block(old, fresh)
        ;[old, fresh] = [[], []]
        for (const line of change.value) this.at += line.length
      }
    }
    this.block(old, fresh)
    return true
  }

  private lines(before: string[], after: string[], depth = 0): void {
    if (this.lineDiff(before, after)) return
    const anchor = before.length !== after.length && depth < 24 ? middleAnchor(before, after) : null
    if (!anchor) return this.block(before, after)
    this.lines(before.slice(0, anchor[0]), after.slice(0, anchor[1]), depth + 1)
    this.lines(before.slice(anchor[0]), after.slice(anchor[1]), depth + 1)
  }

  record(before: string, after: string): void {
    if (before === after || (isOneLine(before) && isOneLine(after))) this.replace(before, after)
    else this.lines(linesOf(before), linesOf(after))
  }
}

/** Where the middle one stands, on each side, of the lines that both sides have exactly once. */
function middleAnchor(before: readonly string[], after: readonly string[]): [number, number] | null {
  const placesIn = (lines: readonly string[]): Map<string, number> =>
    lines.reduce((places, line, index) => places.set(line, places.has(line) ? 0 : index), new Map<string, number>())
  const fresh = placesIn(after)
  const shared = [...placesIn(before)].flatMap(([line, index]): Array<[number, number]> =>
    index && fresh.get(line) ? [[index, fresh.get(line) ?? 0]] : []
  )
  return shared[shared.length >> 1] ?? null
}

/** Each record that came out different, whole. `marks` pairs how much had been read with how much had been written. */
export function changedRecords(input: Buffer, output: Buffer, marks: ArrayLike<number>, most: number): Edit[] {
  const changes: Edit[] = []
  if (input.equals(output)) return changes
  let [read, written] = [0, 0]
  for (let index = 0; index <= marks.length && changes.length <= most; index += 2) {
    const [readTo, writtenTo] = [marks[index] ?? input.length, marks[index + 1] ?? output.length]
    // A program can close or rewind its input.
    if (readTo < read || readTo > input.length || writtenTo < written || writtenTo > output.length) continue
    // Records are short, and for them a loop is quicker than a call into Node.
    let same = readTo - read === writtenTo - written
    for (let at = read; same && at < readTo; at++) same = input[at] === output[at - read + written]
    if (!same) changes.push({ start: read, end: readTo, after: output.toString('latin1', written, writtenTo) })
    ;[read, written] = [readTo, writtenTo]
  }
  return changes
}

/** The smallest edits that do what these changes of whole records do. */
export function narrowed(text: Buffer, changes: readonly Edit[], utf8: boolean): Edit[] {
  const byRecord = new Differ(utf8)
  for (const { start, end, after } of changes) {
    byRecord.at = start
    byRecord.record(text.toString('latin1', start, end), after)
  }
  const size = sizeOf(byRecord.edits)
  // No list of edits is smaller than the change in length.
  const mayHalve = Math.abs(splicedLength(text, changes) - text.length) * 2 < size
  if (!mayHalve || changes.every(({ start, end, after }) => (start === end) === (after === ''))) return byRecord.edits

  // A program that holds lines back and prints them later changes every record and few lines.
  const byLine = new Differ(utf8)
  const [before = [], after = []] = [text, splice(text, changes)].map((side) => linesOf(side.toString('latin1')))
  return byLine.lineDiff(before, after) && sizeOf(byLine.edits) * 2 < size ? byLine.edits : byRecord.edits
}

export const difference = (input: Buffer, output: Buffer, utf8: boolean): Edit[] =>
  narrowed(input, changedRecords(input, output, [], 1), utf8)
