/** Which spacing in a file can stand between two tokens of Find. */
import { afterSpaces, isCloser, splitsOperator, splitsWord } from './characters'
import type { Structure } from './structure'
import { areJoined, isWord, textOf, type Token } from './tokens'

const isOperator = (token: Token): boolean => /^[-+*/%=<>!&|^~?:.]$/.test(textOf(token))

/** Where Find has no spacing: whether the file may have some. `f(a)` is also `f (a)`, but `->` is never `- >`. */
function maySpread({ language }: Structure, left: Token, right: Token): boolean {
  if ((isOperator(left) && isOperator(right)) || /^[$@#\\]$/.test(textOf(left))) return false
  return (language !== undefined && !language.hyphens) || /[()[\]{},;=:<>]/.test(textOf(left) + textOf(right))
}

/** Whether the spacing may hold the end of a statement, or of a line in prose. */
function maySeparate({ language }: Structure, left: Token, right: Token): boolean {
  if (right.gap.includes('\n') || /^[;{}]$/.test(textOf(left)) || /^[{}]$/.test(textOf(right))) return true
  // A sentence can wrap between any two of its words.
  return !language && isWord(left) && isWord(right)
}

interface Between {
  readonly left: Token
  readonly right: Token
  /** Find has opened a bracket, and not yet closed it. */
  readonly inBrackets: boolean
  /** The same for the `<` of a generic type, whose `>` may be half of `>>`. */
  readonly inAngles: boolean
}

/** Where the right token starts, or -1 if the file's spacing here does not fit. */
export function afterGap(structure: Structure, from: number, limit: number, between: Between): number {
  const { text } = structure
  const { left, right, inBrackets, inAngles } = between
  if (areJoined(left, right)) return from
  const end = afterSpaces(text, from, limit)

  // Formatters end a list of several lines with a comma.
  const isItem = left.type === 'literal' ? left.text !== ',' : left.kind !== 'anything'
  if (structure.language && text[end] === ',' && isItem && isCloser(textOf(right))) {
    const closerAt = afterSpaces(text, end + 1, limit)
    if (text.slice(end, closerAt).includes('\n')) return closerAt
  }

  if (end === from) {
    const isAsWritten = right.gap === '' && left.type === 'literal' && right.type === 'literal'
    return !isAsWritten && (splitsWord(text, from) || (splitsOperator(text, from) && !inAngles)) ? -1 : from
  }
  if (right.gap === '' && !maySpread(structure, left, right)) return -1
  if (inBrackets || maySeparate(structure, left, right) || !structure.endsStatement(from, end)) return end
  // Anything can be nothing, at the end of its line.
  return right.type === 'wildcard' && right.kind === 'anything' ? from : -1
}
