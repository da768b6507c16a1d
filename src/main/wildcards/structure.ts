/** What a wildcard must take whole in one text: brackets, strings and comments. It is worked out once, in one pass. */
import type { Language } from '../syntax/languages'
import type { Parsed } from '../syntax/parsed'
import { placeAt, placeMapOf, type PlaceMap } from '../syntax/places'

export interface Structure {
  readonly text: string
  /** Missing where no grammar is known. */
  readonly language?: Language
  readonly places?: PlaceMap
  /** At the start of a bracket, a string, a comment or another group: where it ends. 0 elsewhere. */
  readonly groupEnds: Int32Array
  /** The same for strings and comments alone, by their start. */
  readonly quotes: ReadonlyMap<number, Quote>
  /** The closing brackets that have an opening one. */
  readonly paired: Uint8Array
  /** Whether the spacing between the offsets separates two statements, outside any bracket. */
  endsStatement(from: number, to: number): boolean
  /** Whether the grammar has a meaning of its own for this word. */
  isKeyword(word: string): boolean
}

export interface Quote {
  readonly kind: 'string' | 'comment'
  readonly end: number
}

/** Where the text of a string or a comment stops, and its closing sign begins. */
export function contentEnd(text: string, { kind, end }: Quote): number {
  const closing = kind === 'string' ? /["'`/]#*$/ : /\*\/$|-->$/
  return end - (closing.exec(text.slice(Math.max(0, end - 4), end))?.[0].length ?? 0)
}

const openers = '([{'
const closers = ')]}'

type Pairs = Pick<Structure, 'text' | 'groupEnds' | 'paired'>

/** A closing bracket that fits an earlier opening one leaves those in between unclosed. */
function bracketPairer({ text, groupEnds, paired }: Pairs): (at: number) => void {
  const stack: number[] = []
  const open = [0, 0, 0]
  const add = (kind: number, amount: number) => (open[kind] = (open[kind] ?? 0) + amount)
  return (at) => {
    const char = text.charAt(at)
    if (openers.includes(char)) return void (stack.push(at) && add(openers.indexOf(char), 1))
    const wanted = closers.indexOf(char)
    for (let start; open[wanted] && (start = stack.pop()) !== undefined;) {
      const kind = openers.indexOf(text.charAt(start))
      add(kind, -1)
      if (kind !== wanted) continue
      groupEnds[start] = at + 1
      paired[at] = 1
      return
    }
  }
}

const emptyPairs = (text: string): Pairs => ({
  text,
  groupEnds: new Int32Array(text.length),
  paired: new Uint8Array(text.length)
})

const hasLineBreak = (text: string, from: number, to: number): boolean => text.slice(from, to).includes('\n')

export function structureOfCode(language: Language, parsed: Parsed): Structure {
  const { text } = parsed
  const regions = parsed.regions()
  const places = placeMapOf(regions, text.length)
  const pairs = emptyPairs(text)
  const quotes = new Map<number, Quote>()
  for (const { kind, from, to } of regions) {
    if (kind === 'text' || kind === 'code' || to <= from || pairs.groupEnds[from]) continue
    pairs.groupEnds[from] = to
    if (kind !== 'group') quotes.set(from, { kind, end: to })
  }
  const pair = bracketPairer(pairs)
  for (const { index } of text.matchAll(/[()[\]{}]/g)) if (placeAt(places, index) === 'code') pair(index)

  const endsStatement = (from: number, to: number): boolean => {
    const breaksLine = hasLineBreak(text, from, to)
    if (language.byLine) return breaksLine && !/(?:\\|\||&&)$/.test(text.slice(Math.max(0, from - 2), from))
    return (breaksLine || text[from - 1] === '}') && parsed.endsStatement(from, to)
  }
  return { ...pairs, language, places, quotes, endsStatement, isKeyword: (word) => !parsed.isPlainName(word) }
}

// A quote right after a letter is an apostrophe or an inch sign.
const doubleQuoted = String.raw`(?<![\w\\])"[^"\\\n]*(?:\\.[^"\\\n]*)*"`
const singleQuoted = String.raw`(?<![\p{L}\p{N}\\])'[^'\\\n]*(?:(?:\\.|(?<=\p{L})'(?=\p{L}))[^'\\\n]*)*'(?!\p{L})`

/**
 * For a text with no grammar. In prose an apostrophe is a letter, and hides no bracket. A `snippet` is some lines of
 * code in an unknown language, where single quotes make a string too.
 */
export function structureOfText(text: string, style: 'prose' | 'snippet'): Structure {
  const pairs = emptyPairs(text)
  const quotes = new Map<number, Quote>()
  const pair = bracketPairer(pairs)
  const signs = new RegExp(String.raw`[()[\]{}]|${doubleQuoted}|${singleQuoted}`, 'gu')
  let quotedUntil = 0
  for (let found; (found = signs.exec(text));) {
    const [from, end] = [found.index, signs.lastIndex]
    if (end - from === 1) pair(from)
    else if (style === 'prose' && text[from] === "'") {
      if (from >= quotedUntil) quotes.set(from, { kind: 'string', end: (quotedUntil = end) })
      signs.lastIndex = from + 1
    } else {
      quotes.set(from, { kind: 'string', end })
      pairs.groupEnds[from] = end
      // A match may start inside the quotes, where brackets pair among themselves.
      const pairInside = bracketPairer(pairs)
      for (const { index } of found[0].matchAll(/[()[\]{}]/g)) pairInside(from + index)
    }
  }
  return { ...pairs, quotes, endsStatement: (from, to) => hasLineBreak(text, from, to), isKeyword: () => false }
}
