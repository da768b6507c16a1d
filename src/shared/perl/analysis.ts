/**
 * The one reading of a Perl program that all questions about it start from: its code as tokens, with the code that
 * stands inside its strings, patterns and replacements.
 */
import { scanPerl, type Quote, type Token } from './scan'
import { readDelimited, type Part } from './substitution'

/** Tokens that follow one another: a program, the code of an `s///e`, or one variable in a string with its subscripts. */
export type Tokens = readonly Token[]

/** One token among its neighbours. */
export interface Use {
  readonly token: Token
  readonly tokens: Tokens
  readonly index: number
}

export const textAt = (tokens: Tokens, index: number): string => tokens[index]?.text ?? ''

export const isAssignment = (text: string): boolean => /^(?:\*\*|\|\||&&|\/\/|[-+*/.%|&^])?=$/.test(text)
export const isStep = (text: string): boolean => text === '++' || text === '--'

/** `$x`, `@x`, `$#x` and `${x}` all give `x`. */
export const nameOfVariable = (text: string): string =>
  text.replace(/^(?:\$#(?=.)|[$@%])\$*(?=.)/, '').replace(/^\{(.+)\}$/, '$1')

// In a string, `$name's` is a variable of the package `name`.
const interpolated =
  /[$@]\$*(?:\{\^?\w+\}|\d+|(?:::)?[\p{L}_][\p{L}\w]*(?:(?:::|'(?=[\p{L}_]))\w*)*)|\$[^\s\w{]|@[-+]/uy
const subscript = /(?:->)?(?=[[{])/y

function lengthAt(what: RegExp, text: string, at: number): number | undefined {
  what.lastIndex = at
  return what.exec(text)?.[0].length
}

/** What Perl evaluates in a string or a pattern. */
function interpolationsIn(source: string, { from, to }: Part, isPattern: boolean): Tokens[] {
  const text = source.slice(0, to)
  const found: Tokens[] = []
  const closeOf = (open: number): number => (readDelimited(text, open)?.to ?? to - 1) + 1
  const code = (start: number, end: number): Token[] => scanPerl(text.slice(0, end), start)
  const starts = isPattern
    ? /\\[^]|\((?:\?\??|\*)(?=\{)|\$(?=[^\s)|])|@(?=[\p{L}\w{$:])/gu
    : /\\[^]|\$(?=[^])|@(?=[-+\p{L}\w{$:])/gu
  starts.lastIndex = from
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    if (start[0].startsWith('\\')) continue
    const length = start[0].startsWith('(') ? undefined : lengthAt(interpolated, text, start.index)
    const headEnd = length ? start.index + length : starts.lastIndex
    const head: Token = {
      kind: length ? 'variable' : 'symbol',
      text: text.slice(start.index, headEnd),
      from: start.index,
      to: headEnd
    }
    let end = headEnd
    // `${name}[` has no subscript, and nor has `$1[`.
    const takesSubscripts = !/^[$@](?:\{|\d|[&.`'])/.test(head.text)
    for (let arrow; takesSubscripts && (arrow = lengthAt(subscript, text, end)) !== undefined;)
      end = closeOf(end + arrow)
    found.push([head, ...code(headEnd, end)])
    starts.lastIndex = end
  }
  return found
}

/** The code in a quote's string or pattern, and the code in its replacement. */
export function codeInside(source: string, quote: Quote): { body: Tokens[]; replacement: Tokens[] } {
  const { operator, body, replacement, flags } = quote
  const isPattern = operator === 's' || operator === 'm' || operator === 'qr'
  const interpolates = isPattern || operator === 'qx' ? body.open !== "'" : operator === 'qq'
  const inBody = interpolates ? interpolationsIn(source, body, isPattern) : []
  if (operator !== 's' || !replacement) return { body: inBody, replacement: [] }
  if (flags.includes('e'))
    return { body: inBody, replacement: [scanPerl(source.slice(0, replacement.to), replacement.from)] }
  return { body: inBody, replacement: replacement.open === "'" ? [] : interpolationsIn(source, replacement, false) }
}

/** Every token, at any depth, in the order written. */
export function usesIn(source: string, tokens: Tokens = scanPerl(source)): Use[] {
  return tokens.flatMap((token, index) => {
    const inside = token.kind === 'quote' ? Object.values(codeInside(source, token)).flat() : []
    return [{ token, tokens, index }, ...inside.flatMap((inner) => usesIn(source, inner))]
  })
}

/** The word is the key in `$hash{word}` or `word => 1`, and calls nothing. */
export function isKey({ tokens, index }: Use): boolean {
  const owner = tokens[index - 2]
  const inSubscript = textAt(tokens, index - 1) === '{' && (owner?.kind === 'variable' || owner?.text === '->')
  return textAt(tokens, index + 1) === '=>' || (inSubscript && textAt(tokens, index + 1) === '}')
}

/** The uses of these keywords or functions. */
export const wordsAmong = (uses: readonly Use[], words: RegExp): Use[] =>
  uses.filter((use) => use.token.kind === 'word' && words.test(use.token.text) && !isKey(use))
