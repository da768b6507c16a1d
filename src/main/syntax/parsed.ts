/** What every parser gives, whichever library is behind it. Offsets are UTF-16 offsets into the text. */
import type { Place } from '@shared/model/places'

export interface Region {
  readonly from: number
  readonly to: number
  /**
   * `code` lies inside a string or a text. A `group` belongs together although no `(`, `[` or `{` holds it: an element
   * of markup with its two tags, or a list such as `<K, V>`.
   */
  readonly kind: Place | 'group'
}

export interface ParseError {
  readonly at: number
  /** What is wrong, as a sentence, if the parser knows more than where. */
  readonly message?: string
}

export interface TextEdit {
  readonly from: number
  readonly to: number
  readonly insert: string
}

export interface Parsed {
  readonly text: string
  errors(): ParseError[]
  /** What is not plain code. A region comes before those inside it. */
  regions(): Region[]
  /** Whether the spacing between these two offsets separates two statements. */
  endsStatement(from: number, to: number): boolean
  /** Whether the word can be swapped for any other such word without a change to the tree. */
  isPlainName(word: string): boolean
  /** The name of a variable, a function, a field or a type that stands at this offset. */
  nameAt(at: number): string | undefined
  /** The text with these edits, which are in order. It reuses what it can, and leaves this one as it is. */
  edited(edits: readonly TextEdit[]): Parsed
  /** Trees in WebAssembly are not collected. */
  dispose(): void
}

/** The file is past the limit of size or of time. */
export class TooLargeToParse extends Error {}

/** The text from `start` to `end`, with the edits made. */
export function withEdits(text: string, edits: readonly TextEdit[], start = 0, end = text.length): string {
  let [result, read] = ['', start]
  for (const { from, to, insert } of edits) {
    result += text.slice(read, from) + insert
    read = to
  }
  return result + text.slice(read, end)
}

/** For parsers that keep no tree, and read the whole text each time. */
export function parsedBy(read: (text: string) => { errors: ParseError[]; regions: Region[] }, text: string): Parsed {
  const { errors, regions } = read(text)
  return {
    text,
    errors: () => errors,
    regions: () => regions,
    endsStatement: () => false,
    isPlainName: () => false,
    nameAt: () => undefined,
    edited: (edits) => parsedBy(read, withEdits(text, edits)),
    dispose: () => undefined
  }
}
