/** A named wildcard at either end of Find takes one operand: a name with its dots, calls and indexes. */
import { afterName, afterSpaces, isCloser, isOpener, isSpace, isWordAt } from './characters'
import type { Structure } from './structure'

const membersOf = ({ language }: Structure): readonly string[] => language?.members ?? (language ? ['.'] : ['->', '::', '.'])

function afterWord({ text, language }: Structure, from: number, limit: number): number {
  let at = afterName(text, from, limit)
  while (at > from && language?.hyphens && text[at] === '-' && isWordAt(text, at + 1)) at = afterName(text, at + 1, limit)
  const isDecimal = at > from && text[at] === '.' && /^\d+\.\d/.test(text.slice(from, at + 2))
  return isDecimal ? afterName(text, at + 1, limit) : at
}

/** The end of a bracket or a string that starts here, or 0. */
function afterGroup({ text, groupEnds, quotes }: Structure, at: number, limit: number): number {
  const quote = quotes.get(at)
  const end = quote?.kind === 'string' ? quote.end : isOpener(text[at]) ? (groupEnds[at] ?? 0) : 0
  return end <= limit ? end : 0
}

/** The end of the next call, index or member, or 0. */
function afterSuffix(structure: Structure, from: number, limit: number): number {
  const { text, language } = structure
  // Rust's macros and TypeScript's assertions put a ! before the bracket or the dot.
  const start = language && text[from] === '!' ? from + 1 : from
  if (text[start] === '(' || text[start] === '[') return afterGroup(structure, start, limit)
  const at = language && !language.hyphens ? afterSpaces(text, start, limit) : start
  const member = membersOf(structure).find((sign) => text.startsWith(sign, at))
  if (!member) return 0
  const nameAt = language && !language.hyphens ? afterSpaces(text, at + member.length, limit) : at + member.length
  if (member === '?.' && isOpener(text[nameAt])) return afterGroup(structure, nameAt, limit)
  const end = afterName(text, text[nameAt] === '#' ? nameAt + 1 : nameAt, limit)
  return end > nameAt ? end : 0
}

/** Where an operand that starts here can end, the longest first. With `signed` it may start with a sign: `-1`, `!done`. */
export function operandEnds(structure: Structure, from: number, limit: number, signed = false): number[] {
  const { text, language } = structure
  const prefix = (signed ? /^[-+!~*&]*(?:new\s+)?[\\@]?/ : /^(?:new\s+)?[\\@]?/).exec(text.slice(from, from + 24))?.[0] ?? ''
  const start = from + (language || !prefix.includes('new') ? prefix.length : 0)
  const ends: number[] = []
  let end = afterGroup(structure, start, limit) || afterWord(structure, start, limit)
  for (; end > start; end = afterSuffix(structure, end, limit)) ends.push(end)
  return ends.reverse()
}

/** Whether an operand can start here, and this is not the middle of one. */
export function startsOperand(structure: Structure, at: number): boolean {
  const { text, language } = structure
  if (isOpener(text[at]) && (isCloser(text[at - 1]) || isWordAt(text, at - 1))) return false
  let before = at
  while (language && !language.hyphens && isSpace(text[before - 1])) before--
  const isSpread = text.endsWith('...', before)
  const isInComment = before < at && structure.places?.[before - 1] !== structure.places?.[before]
  return isSpread || isInComment || !membersOf(structure).some((sign) => text.endsWith(sign, before))
}
