/** A named wildcard at either end of Find takes one operand: a name with its dots, calls and indexes. */
import { languages } from '../syntax/languages'
import { afterName, afterSpaces, isCloser, isOpener, isSpace, isWordAt } from './characters'
import type { Structure } from './structure'

const membersOf = ({ language }: Structure): readonly string[] =>
  language?.members ?? (language ? ['.'] : ['->', '::', '.'])

/** Whether spacing may stand around a member's dot. */
const isFreeForm = ({ language }: Structure): boolean => language !== undefined && !language.hyphens

/** These stand before an operand and are no part of it, even with no space between: `return(a)`. */
const leadingKeywords = /^(return|typeof|throw|case|else|elif|yield|await|echo|if|while|not|and|or|in|assert)$/

const isLeadingKeyword = (structure: Structure, from: number, to: number): boolean => {
  const word = structure.text.slice(from, to)
  return leadingKeywords.test(word) && structure.isKeyword(word) && !followsMemberSign(structure, from)
}

function afterWord({ text, language }: Structure, from: number, limit: number): number {
  let at = afterName(text, from, limit)
  while (at > from && language?.hyphens && text[at] === '-' && isWordAt(text, at + 1))
    at = afterName(text, at + 1, limit)
  // Ruby has names such as `empty?` and `save!`.
  if (at > from && language === languages.ruby && /^[?!](?![=~])/.test(text.slice(at, Math.min(at + 2, limit)))) at++
  const isDecimal = at > from && text[at] === '.' && /^\d+\.\d/.test(text.slice(from, at + 2))
  return isDecimal ? afterName(text, at + 1, limit) : at
}

/** The end of a bracket or a string that starts here, or 0. */
function afterGroup({ text, groupEnds, quotes }: Structure, at: number, limit: number): number {
  const quote = quotes.get(at)
  const end = quote?.kind === 'string' ? quote.end : isOpener(text[at]) ? (groupEnds[at] ?? 0) : 0
  return end <= limit ? end : 0
}

/** The end of the next call, index, member, list of types or tagged template, or 0. */
function afterSuffix(structure: Structure, from: number, limit: number): number {
  const { text, language, groupEnds } = structure
  // Rust's macros and TypeScript's assertions put a ! before the bracket or the dot.
  if (language && /^![([.]/.test(text.slice(from, from + 2))) return from + 1
  if (text[from] === '(' || text[from] === '[' || (text[from] === '`' && language?.dollars))
    return afterGroup(structure, from, limit)
  const typesAt = text.startsWith('::<', from) ? from + 2 : from
  const typesEnd = (isFreeForm(structure) && text[typesAt] === '<' && groupEnds[typesAt]) || 0
  if (typesEnd) return typesEnd <= limit ? typesEnd : 0

  const skipSpaces = (at: number) => (isFreeForm(structure) ? afterSpaces(text, at, limit) : at)
  const signAt = skipSpaces(from)
  const member = membersOf(structure).find((sign) => text.startsWith(sign, signAt))
  if (!member) return 0
  const nameAt = skipSpaces(signAt + member.length)
  if ((member === '?.' || language === languages.go) && isOpener(text[nameAt]))
    return afterGroup(structure, nameAt, limit)
  const start = text[nameAt] === '#' ? nameAt + 1 : nameAt
  const end = language === languages.ruby ? afterWord(structure, start, limit) : afterName(text, start, limit)
  return end > nameAt ? end : 0
}

/** In a shell script an operand is one word of a command, such as `"$dir"/*.o`. */
function shellWordEnds({ text, groupEnds }: Structure, from: number, limit: number): number[] {
  const ends: number[] = []
  for (let at = from; at < limit && !/[\s;|&<>)}\]`]/.test(text.charAt(at)); ends.push(at))
    at = groupEnds[at] || Math.max(afterName(text, at, limit), at + (text[at] === '\\' ? 2 : 1))
  return ends.filter((end) => end <= limit).reverse()
}

/** Where an operand that starts here can end, the longest first. With `signed` it may start with a sign: `-1`, `!done`. */
export function operandEnds(structure: Structure, from: number, limit: number, signed = false): number[] {
  const { text, language } = structure
  if (signed && language === languages.shell) return shellWordEnds(structure, from, limit)
  const [prefix = '', sign = ''] = /^([-+!~*&]*)(?:new\s+)?(?:@@?|\\)?/.exec(text.slice(from, from + 24)) ?? []
  if (sign && !signed) return []
  const isSymbol = signed && language === languages.ruby && text[from] === ':'
  const start = from + (language || !prefix.includes('new') ? prefix.length : 0) + Number(isSymbol)
  let end = afterGroup(structure, start, limit) || afterWord(structure, start, limit)
  if (!signed && isLeadingKeyword(structure, start, end)) return []
  const ends: number[] = []
  for (; end > start; end = afterSuffix(structure, end, limit)) ends.push(end)
  return ends.reverse()
}

function followsMemberSign(structure: Structure, at: number): boolean {
  const { text, places } = structure
  let before = at
  while (isFreeForm(structure) && isSpace(text[before - 1])) before--
  const isRangeOrSpread = text.endsWith('..', before)
  const isInComment = before < at && places?.[before - 1] !== places?.[before]
  return !isRangeOrSpread && !isInComment && membersOf(structure).some((sign) => text.endsWith(sign, before))
}

/** Whether the name that starts here is a member of what stands before it. */
export const isMember = (structure: Structure, at: number): boolean =>
  isFreeForm(structure) && followsMemberSign(structure, at)

/** Whether an operand can start here, and this is not the middle of one. */
export function startsOperand(structure: Structure, at: number): boolean {
  const { text } = structure
  const mayBeSuffix = isOpener(text[at]) || text[at] === '`'
  if (mayBeSuffix && isCloser(text[at - 1])) return false
  if (mayBeSuffix && isWordAt(text, at - 1)) {
    const word = /\w*$/.exec(text.slice(Math.max(0, at - 10), at))?.[0] ?? ''
    return isLeadingKeyword(structure, at - word.length, at)
  }
  return !followsMemberSign(structure, at)
}
