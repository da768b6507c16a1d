/** What the menu of a box offers for wildcards, given what is selected in it. */
import { kindLabel, valueText } from '@shared/rules/wildcards/labels'
import { partsOfRule, valuesAmong, type Sides } from '@shared/rules/wildcards/parts'
import { wildcardKinds, type Wildcard } from '@shared/rules/wildcards/syntax'
import type { Choice } from '../recipe/editor/insert-menu'
import { capitalised } from '../recipe/editor/perl-pieces'
import { changeWildcard, insertPart, makeWildcard, selectedWildcard, type Edited, type Spot } from './wildcard-edits'

type ListedKind = keyof typeof wildcardKinds
const listedKinds = Object.keys(wildcardKinds) as ListedKind[]
const dotsAsText = 'Three dots, as plain text'

/** A narrow kind is offered for a selection only if it takes that text. */
const couldTake = (kind: ListedKind, text: string): boolean =>
  kind === 'anything' ||
  kind === 'item' ||
  new RegExp(`^(?:${wildcardKinds[kind].regex})$`).test(text.trim().replace(/\p{L}/gu, 'a'))

/** A name or a number, with its dots, calls and indexes. */
const operand = /^[$@]?[\p{L}\p{N}_]+(?:(?:\??\.|->|::)[\p{L}\p{N}_]+|\([^()]*\)|\[[^[\]]*\])*$/u

/** The likeliest comes first. At an end of Find, "anything" would run on to the end of the statement. */
function kindsForSelection(find: string, { from, to }: Spot): ListedKind[] {
  const text = find.slice(from, to).trim()
  const isAtEnd = find.slice(0, from).trim() === '' || find.slice(to).trim() === ''
  const first = operand.test(text) || (isAtEnd && !text.includes(',')) ? 'item' : 'anything'
  return [first, ...listedKinds.filter((kind) => kind !== first && couldTake(kind, text))]
}

export function wildcardChoices(rule: Sides, spot: Spot, take: (edited: Edited) => void): Choice[][] {
  const choice = (label: string, edit: () => Edited, description?: string): Choice => ({
    label: capitalised(label),
    description,
    onAction: () => take(edit())
  })
  const ofKinds = (kinds: readonly ListedKind[], edit: (kind: ListedKind) => Edited): Choice[] =>
    kinds.map((kind) => choice(wildcardKinds[kind].label, () => edit(kind), wildcardKinds[kind].help))
  const dots = choice(dotsAsText, () => insertPart(rule, spot, '...'))

  function ofPill(wildcard: Wildcard): Choice[][] {
    const others = listedKinds.filter((kind) => wildcardKinds[kind].label !== kindLabel(wildcard))
    const asText = wildcard.kind === 'anything' ? [choice(dotsAsText, () => changeWildcard(rule, spot, '...'))] : []
    return [
      ofKinds(others, (kind) => changeWildcard(rule, spot, { kind })),
      [...asText, choice('Remove', () => changeWildcard(rule, spot, ''))]
    ]
  }

  const values = valuesAmong(partsOfRule(rule).find)
  const ofValues = (prefix: string): Choice[] =>
    values.map((value, index) => choice(prefix + valueText(value, values), () => insertPart(rule, spot, index)))
  if (spot.side === 'replace') return [ofValues(''), [dots]]

  const pill = selectedWildcard(rule, spot)
  if (pill) return ofPill(pill)
  if (spot.from === spot.to)
    return [
      ofKinds(listedKinds, (kind) => insertPart(rule, spot, { kind, name: '' })),
      ofValues('the same as '),
      [dots]
    ]
  return [ofKinds(kindsForSelection(rule.find, spot), (kind) => makeWildcard(rule, spot, kind))]
}
