/** A file's hunks, packed in one buffer: millions of them must fit in memory, and cross from a worker cheaply. */
import type { Hunk } from '@shared/model/plan'
import { countOf, type Room } from '../text/bytes'
import { lineEnd, withEndings, withLf, type Endings } from '../text/endings'
import { stringOf } from '../text'
import type { RuleEdit } from './edits'
import type { Hunks } from './plan'

// A count; then these numbers for each hunk; then the texts, each hunk's `before`, `after` and `name`.
const field = { start: 0, end: 1, line: 2, ruleAndRaw: 3, beforeEnd: 4, afterEnd: 5, nameEnd: 6 } as const
const stride = 7

/** The edit's two sides as its rule saw them, unless its endings could not be put back from that. */
function asSeen(
  text: Buffer,
  { start, end, after, raw }: RuleEdit,
  endings: Endings
): [before: string, after: string, raw: boolean] {
  const before = text.toString('latin1', start, end)
  const seen = withLf(after, endings)
  return raw || seen.includes('\r\n') || withEndings(seen, before, endings) !== after
    ? [before, after, true]
    : [withLf(before, endings), seen, false]
}

/** The line on which each edit starts. */
export function lineNumbersOf(text: Buffer, edits: readonly RuleEdit[], endings: Endings): number[] {
  let [line, counted] = [1, 0]
  return edits.map(({ start }) => (line += countOf(text, lineEnd(endings), counted, (counted = start))))
}

export function packHunks(
  text: Buffer,
  edits: readonly RuleEdit[],
  endings: Endings,
  lines: readonly number[],
  room: Room,
  /** For each edit, or none. Bytes, one to a character. */
  names: readonly string[] = []
): Uint8Array {
  const head = 4 * (1 + edits.length * stride)
  const bytes = room(
    edits.reduce(
      (size, { start, end, after }, index) => size + end - start + after.length + (names[index]?.length ?? 0),
      head
    )
  )
  const numbers = new Uint32Array(bytes.buffer, bytes.byteOffset, head / 4)
  numbers[0] = edits.length
  let written = head
  edits.forEach((edit, index) => {
    const [before, after, raw] = asSeen(text, edit, endings)
    const beforeEnd = written + bytes.write(before, written, 'latin1')
    const afterEnd = beforeEnd + bytes.write(after, beforeEnd, 'latin1')
    written = afterEnd + (names[index] ? bytes.write(names[index], afterEnd, 'latin1') : 0)
    numbers.set(
      [edit.start, edit.end, lines[index] ?? 0, edit.rule * 2 + Number(raw), beforeEnd, afterEnd, written],
      1 + index * stride
    )
  })
  return bytes
}

export class PackedHunks implements Hunks {
  private readonly bytes: Buffer
  private readonly numbers: Uint32Array
  readonly length: number

  constructor(
    { buffer, byteOffset, length }: Uint8Array,
    private readonly encoding: string
  ) {
    this.bytes = Buffer.from(buffer, byteOffset, length)
    this.numbers = new Uint32Array(buffer, byteOffset, length >> 2)
    this.length = this.numbers[0] ?? 0
  }

  at(index: number): Hunk {
    if (!(index >= 0 && index < this.length)) throw new RangeError(`There is no hunk ${index}`)
    const get = (offset: number, hunk = index): number => this.numbers[1 + hunk * stride + offset] ?? 0
    const textStart = index === 0 ? 4 * (1 + this.length * stride) : get(field.nameEnd, index - 1)
    const [afterEnd, nameEnd] = [get(field.afterEnd), get(field.nameEnd)]
    return {
      start: get(field.start),
      end: get(field.end),
      line: get(field.line),
      before: stringOf(this.bytes.subarray(textStart, get(field.beforeEnd)), this.encoding),
      after: stringOf(this.bytes.subarray(get(field.beforeEnd), afterEnd), this.encoding),
      rule: get(field.ruleAndRaw) >> 1,
      raw: get(field.ruleAndRaw) % 2 === 1,
      name: nameEnd > afterEnd ? stringOf(this.bytes.subarray(afterEnd, nameEnd), this.encoding) : undefined
    }
  }
}

export const allHunks = (hunks: Hunks): Hunk[] => Array.from({ length: hunks.length }, (_, index) => hunks.at(index))
