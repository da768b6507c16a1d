import { messageOf } from '../../model/errors'
import { RuleFault, type Code } from '../program'
import type { WildcardsRule } from './index'
import { keysOf, piecesOf, valueKeysOf, wildcardsIn } from './syntax'
import { regexFor } from './pattern'

function checkPieces(text: string, field: 'find' | 'replace'): void {
  for (const piece of piecesOf(text)) {
    const place = { field, from: piece.from, to: piece.to }
    if (piece.type === 'error') throw new RuleFault(piece.message, place)
    try {
      if (piece.type === 'wildcard' && piece.pattern !== undefined) regexFor(piece.pattern, false)
    } catch (error) {
      throw new RuleFault(messageOf(error), place)
    }
  }
}

function checkFind(find: string): void {
  const pieces = piecesOf(find).filter((piece) => piece.type !== 'text' || piece.text.trim() !== '')
  if (!pieces.some((piece) => piece.type === 'text' || (piece.type === 'wildcard' && piece.kind !== 'anything'))) {
    const message = 'Find needs something to look for besides spaces and “anything”. Add the text around it.'
    throw new RuleFault(message, { field: 'find', from: 0, to: find.length })
  }
}

function checkReplacement({ find, replace }: WildcardsRule): void {
  const known = valueKeysOf(find)
  const used = wildcardsIn(replace)
  const unknown = used[keysOf(used).findIndex((key) => !known.includes(key))]
  if (!unknown) return
  const message = unknown.name
    ? `Find has no wildcard called “${unknown.name}”. Use one that it has, or write \\:[ for the text itself.`
    : 'The replacement has more “...” than Find has. Remove this one, or write \\... for three dots.'
  throw new RuleFault(message, { field: 'replace', from: unknown.from, to: unknown.to })
}

export function wildcardsCode(rule: WildcardsRule): Code {
  checkPieces(rule.find, 'find')
  checkPieces(rule.replace, 'replace')
  checkFind(rule.find)
  checkReplacement(rule)
  const { find, replace, ignoreCase } = rule
  return { source: '', wildcards: { find, replace, ignoreCase } }
}
