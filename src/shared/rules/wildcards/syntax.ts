/** Reads and writes the wildcards in Find and in the replacement. docs/wildcards.md has their meaning. */

/** What a wildcard can take. The form, rules from examples and the regex editor's insert menu all use this list. */
export const wildcardKinds = {
  anything: { label: 'anything', help: 'Any text, or none', regex: '.*?' },
  item: { label: 'one item', help: 'One argument or value, with no comma outside brackets', regex: '[^,]+?' },
  word: { label: 'a word', help: 'Letters, digits and _', regex: String.raw`\w+` },
  number: { label: 'a number', help: 'Digits', regex: String.raw`\d+` },
  string: {
    label: 'a string',
    help: 'Text in quotes, with its quotes',
    regex: String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`
  }
} as const

export type WildcardKind = keyof typeof wildcardKinds | 'pattern'

export interface Wildcard {
  readonly kind: WildcardKind
  /** Empty for `...`. */
  readonly name: string
  /** The Perl pattern of the kind `pattern`. */
  readonly pattern?: string
}

/** `from` and `to` are offsets into the text that was read. */
export type Piece = { readonly from: number; readonly to: number } & (
  | { readonly type: 'text'; readonly text: string }
  | ({ readonly type: 'wildcard' } & Wildcard)
  /** Something that starts like a wildcard and is none. */
  | { readonly type: 'error'; readonly message: string }
)

export type WildcardPiece = Extract<Piece, { type: 'wildcard' }>

const namedKinds = ['word', 'number', 'string', 'anything'] as const
const special =
  /\\\\(?=\.\.\.|:\[[\p{L}_])|\\\.\.\.|\\:\[|\.\.\.|:\[([\p{L}_][\p{L}\p{N}_]*)(?:(\])|:([\p{L}]*)(\]?)|(~)|$)/gu

/** Where the `]` stands that ends a pattern. The pattern's own classes and escapes do not count. */
function patternEnd(text: string, from: number): number {
  const parts = /\\[^]|\[\^?\]?(?:\\[^]|\[:\^?\w+:\]|[^\]\\])*\]|\]/g
  parts.lastIndex = from
  for (let found; (found = parts.exec(text));) if (found[0] === ']') return found.index
  return -1
}

function pieceAt(text: string, found: RegExpExecArray): Piece {
  const [whole, name = '', closed, kindName, kindClosed, tilde] = found
  const range = { from: found.index, to: found.index + whole.length }
  if (whole.startsWith('\\')) return { ...range, type: 'text', text: whole.slice(1) }
  if (whole === '...') return { ...range, type: 'wildcard', kind: 'anything', name }
  if (closed) return { ...range, type: 'wildcard', kind: 'item', name }
  const end = tilde ? patternEnd(text, range.to) : -1
  if (end > range.to)
    return { ...range, to: end + 1, type: 'wildcard', kind: 'pattern', name, pattern: text.slice(range.to, end) }
  if (end >= 0)
    return { ...range, to: end + 1, type: 'error', message: `The wildcard “${name}” has no pattern after ~.` }
  if (!kindClosed) return { ...range, type: 'error', message: `The wildcard “${name}” is not closed. End it with ].` }
  const kind = namedKinds.find((known) => known === kindName)
  if (kind) return { ...range, type: 'wildcard', kind, name }
  return {
    ...range,
    type: 'error',
    message: `“${kindName}” is no kind of wildcard. Use word, number, string or anything.`
  }
}

/** Never throws: what cannot be read is a piece too. */
export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = []
  let at = 0
  const addText = (to: number) => to > at && pieces.push({ type: 'text', from: at, to, text: text.slice(at, to) })
  for (let found; (special.lastIndex = at), (found = special.exec(text));) {
    addText(found.index)
    const piece = pieceAt(text, found)
    pieces.push(piece)
    at = piece.to
  }
  addText(text.length)
  return pieces
}

export const wildcardsIn = (text: string): WildcardPiece[] =>
  piecesOf(text).filter((piece) => piece.type === 'wildcard')

/** As it is written in Find. */
export function writeWildcard({ kind, name, pattern }: Wildcard): string {
  if (kind === 'anything' && !name) return '...'
  return kind === 'item' ? `:[${name}]` : kind === 'pattern' ? `:[${name}~${pattern}]` : `:[${name}:${kind}]`
}

/** Plain text, written so that none of it is a wildcard. */
export const quoteWildcards = (text: string): string => text.replace(/\.\.\.|:\[(?=[\p{L}_])/gu, '\\$&')

/**
 * For each wildcard of the list, which value it stands for. Wildcards of one name share a value, and the nth `...` of
 * the replacement is the nth of Find.
 */
export function keysOf(wildcards: readonly Wildcard[]): string[] {
  let unnamed = 0
  return wildcards.map(({ name }) => name || `...${++unnamed}`)
}

/** The values of a rule in the order of Find. A value's index is its colour in the window. */
export const valueKeysOf = (find: string): string[] => [...new Set(keysOf(wildcardsIn(find)))]
