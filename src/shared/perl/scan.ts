/** A lenient reading of Perl source as tokens: enough to tell code from quoted text. It never throws. */
import { readDelimited, readSubstitution, type Part } from './substitution'

interface Span {
  readonly text: string
  readonly from: number
  readonly to: number
}

export interface Quote extends Span {
  readonly kind: 'quote'
  /** `'…'` is `q`, `"…"` is `qq`, `/…/` is `m`, and `y` is `tr`. */
  readonly operator: 's' | 'tr' | 'm' | 'qr' | 'q' | 'qq' | 'qw' | 'qx'
  readonly body: Part
  /** Of `s` and `tr`. */
  readonly replacement?: Part
  readonly flags: string
}

export type Token = Quote | (Span & { readonly kind: 'word' | 'variable' | 'number' | 'symbol' })

const blank = /(?:\s|#.*)*/y
const variable = /(?:\$#|[$@])\$*(?:\^[A-Z]|\{\^?\w+\}|[\p{L}\w]+(?:::\w+)*)|\$[^\s\w{]|@[-+]/uy
const hash = /%(?:\w+|[-+])/y
const number = /0[xb][\da-f_]+|\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?/iy
const word = /[\p{L}_][\p{L}\w]*(?:::\w+)*/uy
const input = /<<>>|<\$?\w*>/y
const heredoc = /<<(~?)(?:(["'])(.*?)\2|([A-Za-z_]\w*))/y
const symbol = /\.\.\.?|->|=>|[=!]~|[=!<>]=|\+\+|--|(?:\*\*|\|\||&&|\/\/|[-+*/.%|&^])=?|[^]/y

const operators = ['s', 'tr', 'm', 'qr', 'q', 'qq', 'qw', 'qx'] as const
const bareQuotes: Readonly<Record<string, Quote['operator']>> = { "'": 'q', '"': 'qq', '`': 'qx' }

function match(what: RegExp, source: string, at: number): string | undefined {
  what.lastIndex = at
  return what.exec(source)?.[0]
}

/** After a value, `/` divides and `%` is a remainder; elsewhere they start a pattern and a hash. */
export function endsValue(token: Token | undefined): boolean {
  if (token?.kind === 'word') return /^(?:time|shift|pop|[A-Z_]+)$/.test(token.text)
  return token?.kind === 'symbol' ? /^(?:[)\]}]|\+\+|--)$/.test(token.text) : token !== undefined
}

function oneSided(source: string, from: number, open: number, operator: Quote['operator']): Quote | null {
  const body = readDelimited(source, open)
  if (!body) return null
  const flags = operator === 'm' || operator === 'qr' ? (match(/[a-z]*/y, source, body.to + 1) ?? '') : ''
  const to = body.to + 1 + flags.length
  return { kind: 'quote', operator, body, flags, from, to, text: source.slice(from, to) }
}

function namedQuote(source: string, from: number, name: string): Quote | null {
  const operator = operators.find((known) => known === (name === 'y' ? 'tr' : name))
  const after = from + name.length
  if (!operator || match(/\s*(?:=>|\})/y, source, after)) return null
  if (operator !== 's' && operator !== 'tr')
    return oneSided(source, from, after + (match(/\s*/y, source, after)?.length ?? 0), operator)
  // `tr` and `y` are delimited exactly as `s` is.
  const asSubstitution = operator === 's' ? source : `${source.slice(0, after - 1)}s${source.slice(after)}`
  const found = readSubstitution(asSubstitution, after - 1)
  if (!found) return null
  const { pattern: body, replacement, flags, to } = found
  return { kind: 'quote', operator, body, replacement, flags, from, to, text: source.slice(from, to) }
}

function tokenAt(source: string, from: number, previous: Token | undefined): Token {
  const plain = (kind: Exclude<Token['kind'], 'quote'>, what: RegExp): Token | null => {
    const text = match(what, source, from)
    return text ? { kind, text, from, to: from + text.length } : null
  }
  const name = plain('word', word)
  if (name) return (previous?.text !== '->' && namedQuote(source, from, name.text)) || name

  const char = source.charAt(from)
  const wantsValue = !endsValue(previous) || (previous?.text === '}' && /\/\S/.test(source.slice(from, from + 2)))
  const operator = bareQuotes[char] ?? (char === '/' && wantsValue ? 'm' : undefined)
  return (
    (operator && oneSided(source, from, from, operator)) ??
    (wantsValue ? (plain('variable', hash) ?? plain('variable', input)) : null) ??
    plain('variable', variable) ??
    plain('number', number) ??
    plain('symbol', symbol) ?? { kind: 'symbol', text: char, from, to: from + 1 }
  )
}

/** A here-document. Its text starts on the next line, or after that of the one before it, which ends at `taken`. */
function heredocAt(source: string, from: number, taken: number): (Quote & { readonly end: number }) | null {
  heredoc.lastIndex = from
  const [text, indented, mark, quoted, bare] = heredoc.exec(source) ?? []
  const start = Math.max(taken, source.indexOf('\n', from) + 1)
  if (!text || start <= from) return null
  for (let at = start, end; at < source.length; at = end) {
    end = source.indexOf('\n', at) + 1 || source.length
    const line = source.slice(at, end).replace(/\r?\n$/, '')
    if ((indented ? line.trimStart() : line) !== (quoted ?? bare)) continue
    const body = { text: source.slice(start, at), from: start, to: at, open: mark ?? '"', close: mark ?? '"' }
    return {
      kind: 'quote',
      operator: mark === "'" ? 'q' : 'qq',
      body,
      flags: '',
      from,
      to: from + text.length,
      text,
      end
    }
  }
  return null
}

/** The tokens from `start` on, without white space and comments. */
export function scanPerl(source: string, start = 0): Token[] {
  const tokens: Token[] = []
  // The texts of the here-documents that have begun on this line.
  let passed = { from: Infinity, to: 0 }
  for (let at = start; ;) {
    at += match(blank, source, at)?.length ?? 0
    if (at >= passed.from) {
      at = Math.max(at, passed.to)
      passed = { from: Infinity, to: 0 }
      continue
    }
    if (at >= source.length) return tokens
    const document = heredocAt(source, at, passed.to)
    if (document) passed = { from: Math.min(passed.from, document.body.from), to: document.end }
    const token = document ?? tokenAt(source, at, tokens.at(-1))
    tokens.push(token)
    at = token.to
  }
}

/** The tokens of an `s///e`'s replacement, at their places in `source`. None for any other token. */
const replacementCode = (source: string, token: Token): Token[] =>
  token.kind === 'quote' && token.operator === 's' && token.replacement && token.flags.includes('e')
    ? scanPerl(source.slice(0, token.replacement.to), token.replacement.from)
    : []

/** All tokens, each `s///e` followed by those of its replacement. */
export const scanDeep = (source: string): Token[] =>
  scanPerl(source).flatMap((token) => [token, ...replacementCode(source, token)])

/** The index of the bracket that closes the one at `open`, or the number of tokens if none does. */
export function closingOf(tokens: readonly Token[], open: number): number {
  let depth = 0
  for (let index = open; index < tokens.length; index++) {
    const text = tokens[index]?.text ?? ''
    if (/^[([{]$/.test(text)) depth++
    else if (/^[)\]}]$/.test(text) && --depth === 0) return index
  }
  return tokens.length
}

export interface Splice {
  readonly from: number
  readonly to: number
  readonly text: string
}

/** `source` with each range replaced. The ranges must not overlap. */
export const spliced = (source: string, splices: readonly Splice[]): string =>
  [...splices]
    .sort((a, b) => b.from - a.from)
    .reduce((result, { from, to, text }) => result.slice(0, from) + text + result.slice(to), source)
