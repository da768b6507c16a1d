/**
 * A text as words and single signs, with the spacing left out. Texts in this folder are strings of UTF-8 bytes, like
 * those of edits. Scripts that put no spaces between words count each character as a sign.
 */
import { firstWhere } from './align'

const letter = String.raw`\w\xc3-\xe1\xea-\xed`
const token = String.raw`[${letter}][${letter}\x80-\xbf]*|[^ \t\r\n\f\v][\x80-\xbf]*`
const startsWord = new RegExp(`^[${letter}]`)

export const tokensIn = (text: string): string[] => text.match(new RegExp(token, 'g')) ?? []

/** With the spacing: each line break, and each run of blanks. */
export const everythingIn = (text: string): string[] =>
  text.match(new RegExp(String.raw`${token}|\r\n|[\r\n]|[ \t\f\v]+`, 'g')) ?? []

export const hasBreak = (text: string): boolean => /[\r\n]/.test(text)

/** Whether the character that this byte belongs to is part of a word. */
export function isWordAt(text: string, at: number): boolean {
  let lead = at
  while (at - lead < 3 && (text.charCodeAt(lead) & 0xc0) === 0x80) lead--
  return startsWord.test(text.charAt(lead))
}

export class Tokens {
  readonly numbers: number[] = []
  /** Each token's line, counting only lines that have tokens. */
  readonly lines: number[] = []
  /** The first token of each such line, and then the count of tokens. */
  readonly lineStarts: number[] = []
  private readonly starts: number[] = []
  private readonly ends: number[] = []

  constructor(
    readonly text: string,
    numberOf: (token: string) => number
  ) {
    let startsLine = true
    for (const { 0: found, index } of text.matchAll(new RegExp(String.raw`${token}|[\r\n]`, 'g'))) {
      const isBreak = found === '\n' || found === '\r'
      if (!isBreak) {
        if (startsLine) this.lineStarts.push(this.length)
        this.lines.push(this.lineStarts.length - 1)
        this.numbers.push(numberOf(found))
        this.starts.push(index)
        this.ends.push(index + found.length)
      }
      startsLine = isBreak
    }
    this.lineStarts.push(this.length)
  }

  get length(): number {
    return this.numbers.length
  }

  /** Past the last token is the end of the text. */
  start(index: number): number {
    return this.starts[index] ?? this.text.length
  }

  /** Before the first token is the start of the text. */
  end(index: number): number {
    return this.ends[index] ?? 0
  }

  isWord(index: number): boolean {
    return isWordAt(this.text, this.start(index))
  }

  /** The tokens that a stretch of the text holds any of. If none, both are the token after it. */
  within(start: number, end: number): [first: number, past: number] {
    const first = firstWhere(this.length, (index) => this.end(index) > start)
    return [first, firstWhere(this.length, (index) => index >= first && this.start(index) >= end)]
  }
}
