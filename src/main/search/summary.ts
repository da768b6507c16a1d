/**
 * A text's summary has one bit set for each run of four bytes in it, whatever the case of its letters. A needle with a
 * run whose bit is clear is not in the text.
 */
import type { Needles } from './needles'

const mostWords = 2 ** 15
const leastWords = 4

const nextRun = (run: number, byte: number): number => (run << 8) | byte | 0x20
const hashOf = (run: number): number => Math.imul(run ^ (run >>> 15), 0x9e3779b1) >>> 12

function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555)
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24
}

/** Lays one half over the other for as long as most bits stay clear. */
function folded(words: Int32Array): Int32Array {
  if (words.length <= leastWords) return words
  const half = new Int32Array(words.length / 2)
  let set = 0
  for (let at = 0; at < half.length; at++) set += bitsIn((half[at] = (words[at] ?? 0) | (words[at + half.length] ?? 0)))
  return set < half.length * 16 ? folded(half) : words
}

export function summaryOf(text: Uint8Array): Int32Array {
  const size = 2 ** Math.ceil(Math.log2(text.length / 32))
  const words = new Int32Array(Math.min(mostWords, Math.max(leastWords, size)))
  const mask = words.length - 1
  for (let at = 0, run = 0; at < text.length; at++) {
    const hash = hashOf((run = nextRun(run, text[at] ?? 0)))
    const word = (hash >>> 5) & mask
    words[word] = (words[word] ?? 0) | (1 << hash)
  }
  return folded(words)
}

function hashesOf(needle: string): number[] {
  let run = 0
  return [...Buffer.from(needle)].map((byte) => hashOf((run = nextRun(run, byte)))).slice(3)
}

function hasAll(words: Int32Array, hashes: readonly number[]): boolean {
  for (const hash of hashes) if (((words[(hash >>> 5) & (words.length - 1)] ?? 0) & (1 << hash)) === 0) return false
  return true
}

/** Gives a test that passes the summary of every text with one of the needles in it. */
export function summaryTest({ texts }: Pick<Needles, 'texts'>): (summary: Int32Array) => boolean {
  const needles = texts.map(hashesOf)
  return (words) => {
    for (const hashes of needles) if (hasAll(words, hashes)) return true
    return false
  }
}
