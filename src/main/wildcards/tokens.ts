/** Find and the replacement as lists of words, signs and wildcards, each with the spacing before it. */
import { regexFor } from '@shared/rules/wildcards/pattern'
import { keysOf, piecesOf, type WildcardKind } from '@shared/rules/wildcards/syntax'
import { isWordAt } from './characters'

export interface Literal {
  readonly type: 'literal'
  readonly gap: string
  /** One word, or one other character. */
  readonly text: string
}

export interface Slot {
  readonly type: 'wildcard'
  readonly gap: string
  readonly kind: WildcardKind
  /** Which value it stands for. */
  readonly key: string
  /** The kind `pattern` as it matches at one spot, and as it matches a whole text. */
  readonly regex?: { readonly here: RegExp; readonly whole: RegExp }
}

export type Token = Literal | Slot

export interface Tokens {
  readonly tokens: readonly Token[]
  /** The spacing after the last one. */
  readonly trailing: string
}

export function tokensOf(source: string, ignoreCase = false): Tokens {
  const pieces = piecesOf(source.replace(/\r\n?/g, '\n'))
  const keys = keysOf(pieces.filter((piece) => piece.type === 'wildcard'))
  const tokens: Token[] = []
  let gap = ''
  for (const piece of pieces) {
    if (piece.type === 'wildcard') {
      const regex = piece.pattern === undefined ? undefined : regexFor(piece.pattern, ignoreCase)
      tokens.push({ type: 'wildcard', gap, kind: piece.kind, key: keys.shift() ?? '', regex })
      gap = ''
    } else if (piece.type === 'text')
      for (const [text, spaces] of piece.text.matchAll(/([ \t\n\f]+)|[\p{L}\p{M}\p{N}_]+|[^]/gu)) {
        if (!spaces) tokens.push({ type: 'literal', gap, text })
        gap = spaces ?? ''
      }
  }
  return { tokens, trailing: gap }
}

/** The text of a literal. A wildcard has none. */
export const textOf = (token: Token | undefined): string => (token?.type === 'literal' ? token.text : '')

export const isWord = (token: Token | undefined): boolean => isWordAt(textOf(token), 0)

/** The two are parts of one word, as in `403:[rest]`. */
export const areJoined = (left: Token | undefined, right: Token | undefined): boolean =>
  right?.gap === '' && [left, right].every((token) => token?.type === 'wildcard' || isWord(token))
