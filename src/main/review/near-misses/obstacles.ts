/** Says in words why a line that holds a rule's fixed text is no match. */
import type { NearMiss } from '@shared/model/plan'
import type { Rule } from '@shared/model/recipe'
import { parsePattern, type PatternNode } from '@shared/perl/pattern'
import { piecesOf } from '@shared/rules/wildcards/syntax'

/** A pattern's characters in order, with null wherever something else stands. */
function charactersOf(node: PatternNode): Array<string | null> {
  if (node.kind === 'char') return [node.char]
  if (node.kind === 'sequence') return node.items.flatMap(charactersOf)
  if (node.kind === 'group' && (node.type === 'capture' || node.type === 'plain')) return charactersOf(node.body)
  return node.kind === 'anchor' || node.kind === 'flags' ? [] : [null]
}

/** The texts that every match holds, in order. None if that is not known. */
export function fixedPartsOf(rule: Rule): string[] {
  if (rule.kind === 'wildcards')
    return piecesOf(rule.find).flatMap((piece) => (piece.type === 'text' ? piece.text : []))
  if (rule.kind !== 'find') return []
  if (!rule.regex) return [rule.find]
  const characters = charactersOf(parsePattern(rule.find, ''))
  return characters
    .map((character) => character ?? '\0')
    .join('')
    .split('\0')
    .filter(Boolean)
}

const [endsInName, startsInName] = [/[\p{L}\p{N}_$]$/u, /^[\p{L}\p{N}_]/u]

const foundTextOf = ({ text, from, to }: NearMiss): string => text.slice(from, to)

export function isInLongerName(miss: NearMiss): boolean {
  const found = foundTextOf(miss)
  const goesOnBefore = startsInName.test(found) && endsInName.test(miss.text.slice(0, miss.from))
  return goesOnBefore || (endsInName.test(found) && startsInName.test(miss.text.slice(miss.to)))
}

export function hasOtherCapitals(miss: NearMiss, parts: readonly string[]): boolean {
  const found = foundTextOf(miss)
  return !parts.some((part) => part.includes(found)) && partHolding(found, parts) >= 0
}

const partHolding = (found: string, parts: readonly string[]) =>
  parts.findIndex((part) => part.toLowerCase().includes(found.toLowerCase()))

function nameOfStart(text: string): string {
  const [first = ''] = text
  if (first === '') return 'the end of the line'
  return /\d/.test(first) ? 'a number' : startsInName.test(first) ? 'a word' : `“${first}”`
}

const withoutSpaces = (text: string) => text.replace(/\s+/g, '').toLowerCase()

/** What the line has in place of the rule's own text, or lacks. Lines with the same answer make a group. */
function mismatchOf(miss: NearMiss, parts: readonly string[]): string | null {
  const found = foundTextOf(miss).toLowerCase()
  const nth = partHolding(found, parts)
  const part = parts[nth]
  if (part === undefined) return null
  const at = part.toLowerCase().indexOf(found)
  const [head, tail] = [withoutSpaces(part.slice(0, at)), withoutSpaces(part.slice(at + found.length))]
  const rest = withoutSpaces(miss.text.slice(miss.to))
  if (!withoutSpaces(miss.text.slice(0, miss.from)).endsWith(head)) return `No “${part.slice(0, at).trim()}” before it`
  if (!rest.startsWith(tail)) {
    let same = 0
    while (rest[same] === tail[same]) same++
    return `Followed by ${nameOfStart(rest.slice(same))}${same > 0 ? ` after “${tail.slice(0, same)}”` : ''}`
  }
  const lacking = parts.slice(nth + 1).find((later) => !rest.includes(withoutSpaces(later)))
  return lacking === undefined ? null : `No “${lacking.trim()}” after it on the line`
}

export function obstacleOf(miss: NearMiss, parts: readonly string[], ignoresCase: boolean): string {
  if (isInLongerName(miss)) return 'Part of a longer name'
  if (!ignoresCase && hasOtherCapitals(miss, parts)) return 'In other capitals'
  return mismatchOf(miss, parts) ?? `Followed by ${nameOfStart(miss.text.slice(miss.to).trimStart())}`
}
