/** Plans count bytes of UTF-8, and parsers count UTF-16 units. */
import { isAscii } from 'node:buffer'

export interface DecodedText {
  readonly text: string
  /** Each of these two must be asked in ascending order. */
  unitsAt(): (byte: number) => number
  bytesAt(): (unit: number) => number
  /** Between a string and the same text as bytes, one to a character. */
  fromBytes(bytes: string): string
  toBytes(text: string): string
}

const same = <Value>(value: Value): Value => value

export function decodedText(data: Buffer, utf8: boolean): DecodedText {
  const text = data.toString(utf8 ? 'utf8' : 'latin1')
  const walker = (measure: (from: number, to: number) => number) => () => {
    if (!utf8 || isAscii(data)) return same
    let [last, reached] = [0, 0]
    return (offset: number) => (reached += measure(last, (last = offset)))
  }
  return {
    text,
    unitsAt: walker((from, to) => data.toString('utf8', from, to).length),
    bytesAt: walker((from, to) => Buffer.byteLength(text.slice(from, to))),
    fromBytes: utf8 ? (bytes) => Buffer.from(bytes, 'latin1').toString() : same,
    toBytes: utf8 ? (string) => Buffer.from(string).toString('latin1') : same
  }
}
