/** Reads an example as code in no particular language. An example is too short to tell its language by. */

export interface Token {
  readonly type: 'string' | 'number' | 'word' | 'open' | 'close' | 'sign'
  readonly text: string
  readonly from: number
  readonly to: number
  /** How many brackets are around it. */
  readonly depth: number
}

const anyToken =
  /(?<string>(?<![\p{L}\w])(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`))|(?<number>\d+(?![\p{L}\w]))|(?<word>[\p{L}\p{M}\w]+)|(?<open>[([{])|(?<close>[)\]}])|\??->|\?\.|=>|::|<\/|[=!<>]==?|[-+*/%.|&^:]=|&&|\|\||\+\+|--|\S/gu
const namedTypes = ['string', 'number', 'word', 'open', 'close'] as const

/** Spaces are no tokens. */
export function tokensOf(text: string): Token[] {
  let depth = 0
  return [...text.matchAll(anyToken)].map(({ 0: found, index, groups }) => {
    const type = namedTypes.find((name) => groups?.[name] !== undefined) ?? 'sign'
    if (type === 'close') depth--
    const token = { type, text: found, from: index, to: index + found.length, depth } as const
    if (type === 'open') depth++
    return token
  })
}

const wordsOf = (list: string): ReadonlySet<string> => new Set(list.split(' '))

const keywords = wordsOf(
  'and as assert async await bool break case catch char class const continue def delete do double echo elif else ' +
    'elseif end export extends final float fn for foreach from func function if import in instanceof int is let ' +
    'long mut new not of or print private protected pub public raise return static struct switch then throw try ' +
    'typeof unsigned use var void while with yield'
)
const constants = wordsOf('false nil none null nullptr true undefined')
const libraries = wordsOf('_ assert console document fmt jQuery json math np os process re std sys window')

export const isKeyword = (token?: Token): boolean => token?.type === 'word' && keywords.has(token.text)

export const isConstant = (text: string): boolean => /^-?\d+$/.test(text) || constants.has(text.toLowerCase())

/** The name of a class or of a well-known library, which is part of what is called and no value. */
export const isLibrary = (text: string): boolean => libraries.has(text.split('.')[0] ?? '') || /^\p{Lu}/u.test(text)

export const isValue = (token?: Token): boolean => ['string', 'number', 'word'].includes(token?.type ?? '')

export const touches = (left?: Token, right?: Token): boolean => left !== undefined && left.to === right?.from

/** The token at that index follows `.`, `->` or `::`. */
export function isMember(tokens: readonly Token[], index: number): boolean {
  const sign = tokens[index - 1]
  return sign?.text === '.' ? touches(sign, tokens[index]) : /^(?:\??->|\?\.|::)$/.test(sign?.text ?? '')
}

/** The offset is not inside a word. */
export const isWordEdge = (text: string, at: number): boolean =>
  !/^[\p{L}\p{M}\w]{2}$/u.test(text.slice(Math.max(0, at - 1), at + 1))

/** The offset is not inside one of the words that make up a name such as `get_userName`. */
export const isWordPartEdge = (text: string, at: number): boolean =>
  !/^(?:\p{Ll}\p{Ll}|\p{Lu}\p{L}|\d\d)$/u.test(text.slice(Math.max(0, at - 1), at + 1))
