/** How a wildcard that takes "anything" or an item grows: by one word, sign or whole group at a time. */
import { placeAt } from '../syntax/places'
import { afterSpaces, isCloser, isOpener, isWordAt } from './characters'
import { contentEnd, type Structure } from './structure'

export interface Growth {
  readonly limit: number
  readonly inBrackets: boolean
  /** The wildcard lies between the `<` and `>` of a generic type. */
  readonly inAngles: boolean
  readonly stopsAtComma: boolean
  /** It may end inside a word. */
  readonly byCharacter: boolean
}

function isBarrier(structure: Structure, at: number, { inBrackets, stopsAtComma }: Growth): boolean {
  const { text, language, places, groupEnds, paired } = structure
  const [char, place] = [text[at], places ? placeAt(places, at) : 'code']
  if (place === 'text' || groupEnds[at]) return false
  // It began in code inside a string, and has come to the end of that code.
  if (place !== 'code') return true
  // Prose has smileys and lists with a lone bracket.
  if (isOpener(char) || isCloser(char)) return language !== undefined || inBrackets || paired[at] === 1
  // JSON has members in place of statements.
  if (char === ',') return stopsAtComma || (language?.name === 'JSON' && !inBrackets)
  if (!language || inBrackets) return false
  const endsCode = (char === '?' && text[at + 1] === '>') || (char === '<' && text[at + 1] === '/')
  return endsCode || (char === ';' && language.grammar !== 'yaml')
}

function afterStep({ text, groupEnds }: Structure, at: number, byCharacter: boolean): number {
  if (groupEnds[at]) return groupEnds[at]
  let end = at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1)
  if (!byCharacter && isWordAt(text, at)) while (isWordAt(text, end)) end++
  return end
}

/** Passes spacing and comments. `commentsEnd` lies behind the line break that ends a line comment. */
function pastComments({ text, quotes }: Structure, from: number, limit: number) {
  let [next, commentsEnd] = [afterSpaces(text, from, limit), 0]
  for (let quote = quotes.get(next); quote?.kind === 'comment' && quote.end <= limit; quote = quotes.get(next)) {
    commentsEnd = quote.end + Number(contentEnd(text, quote) === quote.end && text[quote.end] === '\n')
    next = afterSpaces(text, commentsEnd, limit)
  }
  return { next, commentsEnd }
}

/** Each offset at which the wildcard could end, the nearest first. `solid` is false for one behind a comment. */
export function* wildcardEnds(
  structure: Structure,
  from: number,
  growth: Growth
): Generator<{ end: number; solid: boolean }> {
  const { text } = structure
  const { limit, inBrackets, inAngles, byCharacter } = growth
  const inInnerAngles = { ...growth, stopsAtComma: false }
  for (let [at, angles] = [from, 0]; ;) {
    const { next, commentsEnd } = pastComments(structure, at, limit)
    if (!inBrackets && (at > from || next > at) && structure.endsStatement(at, next)) return
    if (commentsEnd) yield { end: commentsEnd, solid: false }
    if (next >= limit || isBarrier(structure, next, angles > 0 ? inInnerAngles : growth)) return
    if (inAngles && text[next] === '<' && !structure.groupEnds[next]) angles++
    if (inAngles && text[next] === '>' && !/[-=]/.test(text.charAt(next - 1)) && --angles < 0) return
    at = afterStep(structure, next, byCharacter)
    if (at > limit) return
    if (angles === 0) yield { end: at, solid: true }
  }
}

/** The same inside a string or a comment, where only an escape, and code inside the string, are taken whole. */
export function* quotedEnds(
  { text, places }: Structure,
  from: number,
  limit: number
): Generator<{ end: number; solid: boolean }> {
  const isCode = (at: number) => places !== undefined && placeAt(places, at) === 'code'
  for (let at = from; at < limit;) {
    if (isCode(at)) while (at < limit && isCode(at)) at++
    else at = Math.min(limit, at + (text[at] === '\\' || (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1))
    yield { end: at, solid: true }
  }
}
