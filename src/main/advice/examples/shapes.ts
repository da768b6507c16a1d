/** Rules that keep an example's shape and let its names, numbers and quoted texts vary. */
import { quotePattern, quoteReplacement } from '@shared/perl/quote'
import type { Example } from '@shared/model/recipe'
import { changeTitle, regexRule, sharedEnds, wordEdges, words, type Candidate } from './candidate'

interface Token {
  readonly text: string
  /** `inside` is what stands between two quotes that do not themselves carry over. */
  readonly kind: 'string' | 'inside' | 'number' | 'word' | 'other'
}

/** A piece of the old text: fixed, or anything that fits `pattern`. */
interface Slot {
  readonly text: string
  readonly varies?: { readonly pattern: string; readonly name: string; readonly noun: string }
}

const string = /(?<![\p{L}\w])("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/u
const inside = (quote: string): string => `(?:[^${quote}\\\\]|\\\\.)*`

const plainTokens = (text: string): Token[] =>
  words(text).map((word) => ({
    text: word,
    kind: /^\d+$/.test(word) ? 'number' : wordEdges(word)[0] ? 'word' : 'other'
  }))

function tokensOf({ before, after }: Example): Token[] {
  return before.split(string).flatMap((text, index): Token[] => {
    const [quote, content] = [text.charAt(0), text.slice(1, -1)]
    const isGone = !words(content).some((word) => wordEdges(word)[0] && words(after).includes(word))
    if (index % 2 === 1 && (after.includes(text) || (isGone && !after.includes(content))))
      return [{ text, kind: 'string' }]
    if (index % 2 === 0 || content === '' || !after.includes(content)) return plainTokens(text)
    return [
      { text: quote, kind: 'other' },
      { text: content, kind: 'inside' },
      { text: quote, kind: 'other' }
    ]
  })
}

function varying(token: Token, previous: Token | undefined, anyQuotes: boolean): Slot['varies'] {
  const quote = token.text.charAt(0)
  switch (token.kind) {
    case 'string':
      return anyQuotes
        ? { pattern: `"${inside('"')}"|'${inside("'")}'`, name: 'any text in quotes', noun: 'text' }
        : {
            pattern: quote + inside(quote) + quote,
            name: `any text in ${quote === '"' ? 'double' : 'single'} quotes`,
            noun: 'text'
          }
    case 'inside':
      return { pattern: inside(previous?.text ?? '"'), name: 'any text', noun: 'text' }
    case 'number':
      return { pattern: '\\d+', name: 'any number', noun: 'number' }
    case 'word':
      return { pattern: '\\w+', name: 'any word', noun: 'word' }
    case 'other':
      return undefined
  }
}

const cases = [
  { change: (text: string) => text, open: '', note: '' },
  { change: (text: string) => text.toUpperCase(), open: '\\U', note: ' in capitals' },
  { change: (text: string) => text.toLowerCase(), open: '\\L', note: ' in small letters' },
  { change: (text: string) => text.charAt(0).toUpperCase() + text.slice(1), open: '\\u', note: ' with a capital' },
  { change: (text: string) => text.charAt(0).toLowerCase() + text.slice(1), open: '\\l', note: ' without its capital' }
]

type Piece = { readonly text: string; readonly slot?: Slot; readonly style?: (typeof cases)[number] }

/** The new text as fixed pieces and the slots that carry over into it. */
function piecesOf(after: string, slots: readonly Slot[]): Piece[] {
  const options = cases.flatMap((style) =>
    slots.filter((slot) => slot.varies).map((slot) => ({ text: style.change(slot.text), slot, style }))
  )
  const pieces: Piece[] = []
  for (let at = 0; at < after.length;) {
    const splits = (index: number): boolean =>
      /^(?:\p{Ll}\p{Ll}|\p{Lu}\p{L}|\d\d)$/u.test(after.slice(Math.max(0, index - 1), index + 1))
    const fitting = options.filter(({ text }) => after.startsWith(text, at) && !splits(at) && !splits(at + text.length))
    const longest = fitting.filter(({ text }) => fitting.every((other) => other.text.length <= text.length))
    const piece = longest.find(({ slot }) => !pieces.some((used) => used.slot === slot)) ??
      longest[0] ?? { text: after.charAt(at) }
    pieces.push(piece)
    at += piece.text.length
  }
  return pieces
}

const shown = (text: string): string => text.replaceAll('\n', '⏎')

function candidateOf(slots: readonly Slot[], after: string): Candidate[] {
  const pieces = piecesOf(after, slots)
  const captured = slots.filter((slot) => pieces.some((piece) => piece.slot === slot))
  const changesCase = pieces.some((piece) => piece.style?.open)
  const hasAnchor = slots.some((slot) => !slot.varies && slot.text.trim() !== '')
  const open = slots.filter((slot) => slot.varies)
  // With no fixed text, a lone word or number would match all over the project.
  const isTooWide =
    !hasAnchor &&
    open.length === 1 &&
    !changesCase &&
    (captured.length === 0 || slots.length > 1 || open[0]?.varies?.noun === 'word')
  if (open.length === 0 || isTooWide) return []

  const pattern = slots.map((slot) => {
    if (!slot.varies) return quotePattern(slot.text)
    const { pattern } = slot.varies
    return captured.includes(slot) ? `(${pattern})` : pattern.startsWith('"') ? `(?:${pattern})` : pattern
  })
  const [start, end] = wordEdges(slots.map((slot) => (slot.varies?.noun === 'text' ? '"' : slot.text)).join(''))
  const replace = pieces.map(({ text, slot, style }, index) => {
    if (!slot) return quoteReplacement(text)
    const number = captured.indexOf(slot) + 1
    const runsOn =
      !pieces[index + 1]?.slot &&
      /^(?:[\d[{]|->)/.test(
        pieces
          .slice(index + 1, index + 3)
          .map((piece) => piece.text)
          .join('')
      )
    return `${style?.open}${runsOn ? `\${${number}}` : `$${number}`}${/[UL]/.test(style?.open ?? '') ? '\\E' : ''}`
  })
  const label = (slot: Slot): string =>
    captured.length > 1 && captured.includes(slot) ? ` ${captured.indexOf(slot) + 1}` : ''
  const old = slots.map((slot) => (slot.varies ? `‹${slot.varies.name}${label(slot)}›` : shown(slot.text)))
  const now = pieces.map(({ text, slot, style }) =>
    slot ? `‹${label(slot) ? '' : 'the same '}${slot.varies?.noun}${label(slot)}${style?.note}›` : shown(text)
  )
  const find = (start ? '\\b' : '') + pattern.join('') + (end ? '\\b' : '')
  return [{ rule: regexRule(find, replace.join('')), title: changeTitle(old.join(''), now.join('')) }]
}

/** It stands in the new text too, as a whole. */
const isKept = ({ text, kind }: Token, after: string): boolean =>
  kind === 'word' ? words(after.toLowerCase()).includes(text.toLowerCase()) : after.includes(text)

/** The longest stretch that carries over whole, as one slot for anything at all. */
function withAnything(tokens: readonly Token[], after: string): Slot[] {
  const textOf = (from: number, to?: number): string =>
    tokens
      .slice(from, to)
      .map((token) => token.text)
      .join('')
  let best = { from: 0, to: 0 }
  for (const [from, token] of tokens.entries()) {
    if (from === 0 || !/[\p{L}\w$"']/u.test(token.text)) continue
    let to = from
    while (to < tokens.length && after.includes(textOf(from, to + 1))) to++
    // It must end before some fixed text, where there is any to be had.
    while (to > from && tokens[to - 1]?.kind === 'other' && (to === tokens.length || tokens[to - 1]?.text === ' ')) to--
    if (textOf(from, to).length > textOf(best.from, best.to).length) best = { from, to }
  }
  const leftOver = [...tokens.slice(1, best.from), ...tokens.slice(best.to)]
  const startsWithValue = tokens[1]?.text !== '(' && tokens[1]?.text !== ' '
  // Something else that carries over would stay fixed, which nobody means.
  const fixed = [...leftOver, ...(startsWithValue ? tokens.slice(0, 1) : [])]
  if (best.to === 0 || fixed.some((token) => token.kind !== 'other' && isKept(token, after))) return []
  const varies = { pattern: best.to === tokens.length ? '.+' : '.+?', name: 'anything', noun: 'text' }
  return [{ text: textOf(0, best.from) }, { text: textOf(best.from, best.to), varies }, { text: textOf(best.to) }]
}

/** The tokens without the unchanged ones at either end, and the new text likewise. */
function trimmed(tokens: readonly Token[], after: string): { tokens: readonly Token[]; after: string } {
  const { start, end } = sharedEnds([...tokens.map((token) => token.text).join('')], [...after])
  const within = (list: readonly Token[], room: number): Token[] =>
    list.filter((token) => (room -= [...token.text].length) >= 0)
  const [head, tail] = [within(tokens, start), within([...tokens].reverse(), end)]
  const size = (list: readonly Token[]): number => list.reduce((sum, token) => sum + token.text.length, 0)
  return {
    tokens: tokens.slice(head.length, tokens.length - tail.length),
    after: after.slice(size(head), after.length - size(tail))
  }
}

/** From few tokens varying to many. What differs between the examples always varies. */
function slotsByLevel(tokens: readonly Token[], after: string, others: readonly Example[]): Slot[][] {
  const differs = ({ text, kind }: Token): boolean =>
    others.some(({ before }) => !(kind === 'word' || kind === 'number' ? words(before) : before).includes(text))
  const isValue = (token: Token): boolean => token.kind !== 'word'
  const isCalled = (token: Token): boolean => tokens[tokens.indexOf(token) + 1]?.text === '('
  const slots = (varies: (token: Token) => boolean, anyQuotes = false): Slot[] =>
    tokens.map((token, index) => ({
      text: token.text,
      varies: differs(token) || varies(token) ? varying(token, tokens[index - 1], anyQuotes) : undefined
    }))
  return [
    slots((token) => isValue(token) && isKept(token, after)),
    slots((token) => isValue(token) && isKept(token, after), true),
    slots((token) => isKept(token, after) && !isCalled(token)),
    withAnything(tokens, after),
    slots(isValue),
    slots((token) => isKept(token, after))
  ]
}

export function shapeCandidates([example, ...others]: readonly Example[]): Candidate[] {
  if (!example) return []
  const whole = { tokens: tokensOf(example), after: example.after }
  const shorter = trimmed(whole.tokens, whole.after)
  const substance = ({ tokens }: typeof shorter): number => tokens.filter((token) => token.kind !== 'other').length
  return [whole, ...(substance(shorter) < substance(whole) ? [shorter] : [])].flatMap(({ tokens, after }) =>
    slotsByLevel(tokens, after, others).flatMap((slots) => candidateOf(slots, after))
  )
}
