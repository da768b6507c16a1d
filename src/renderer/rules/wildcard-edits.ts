/** What point and click does to a wildcard rule. Each edit keeps the two sides in step. */
import {
  joinedTexts,
  mapSides,
  partsOfRule,
  placedPartsOf,
  valuesAmong,
  withValue,
  writeParts,
  type Part,
  type PlacedPart,
  type Sides
} from '@shared/rules/wildcards/parts'
import { wildcardsIn, type Wildcard, type WildcardKind } from '@shared/rules/wildcards/syntax'

/** A caret or a selection in one of the two boxes. */
export interface Spot {
  readonly side: keyof Sides
  readonly from: number
  readonly to: number
}

/** The new texts, and where the caret belongs in the box that was edited. */
export interface Edited extends Sides {
  readonly caret: number
}

/** The parts between two offsets. A wildcard that they cut through is left out. */
const partsBetween = (side: readonly PlacedPart[], start: number, end = Infinity): Part[] =>
  joinedTexts(
    side.flatMap(({ part, from, to }) => {
      if (from >= start && to <= end) return [part]
      return typeof part === 'string' ? [part.slice(Math.max(0, start - from), Math.max(0, end - from))] : []
    })
  )

/** Writes the rule, with the caret after the parts `before` of that side. */
function edited(sides: Sides<readonly Part[]>, side: keyof Sides, before: readonly Part[]): Edited {
  const texts = writeParts(sides)
  const passed = before.filter((part) => typeof part !== 'string').length
  const last = joinedTexts(before).at(-1)
  const tail = typeof last === 'string' ? writeParts({ find: [last], replace: [] }).find : ''
  return { ...texts, caret: (wildcardsIn(texts[side])[passed - 1]?.to ?? 0) + tail.length }
}

/** Puts a part in place of the selection. A number stands for the wildcard of Find with that index. */
export function insertPart(rule: Sides, { side, from, to }: Spot, inserted: Part | number): Edited {
  const placed = placedPartsOf(rule)
  const sides = mapSides(placed, (parts) => partsBetween(parts, 0))
  const part = typeof inserted === 'number' ? (valuesAmong(sides.find)[inserted] ?? '') : inserted
  const before = [...partsBetween(placed[side], 0, from), part]
  return edited({ ...sides, [side]: [...before, ...partsBetween(placed[side], to)] }, side, before)
}

const letter = String.raw`[\p{L}\p{N}_]`
const joinsWord = (left = '', right = ''): boolean => new RegExp(`^${letter}{2}$`, 'u').test(left + right)

/** Matches the selected text, and inside a word only where the selection is inside one too. */
function sameText(text: string, from: number, to: number): RegExp {
  const needsEdge = (at: number, own = '') => joinsWord(own, own) && !joinsWord(text[at - 1], text[at])
  const start = needsEdge(from, text[from]) ? `(?<!${letter})` : ''
  const end = needsEdge(to, text[to - 1]) ? `(?!${letter})` : ''
  return new RegExp(start + text.slice(from, to).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') + end, 'u')
}

/** The selected text of Find becomes a wildcard, and so does the same text wherever else the rule has it. */
export function makeWildcard(rule: Sides, spot: Spot, kind: WildcardKind): Edited {
  const selected = rule.find.slice(spot.from, spot.to)
  const from = spot.from + (selected.trim() ? selected.length - selected.trimStart().length : 0)
  const to = from + (selected.trim() || selected).length
  const value: Wildcard = { kind, name: '' }
  const same = sameText(rule.find, from, to)
  const carry = (parts: readonly Part[]): Part[] =>
    parts.flatMap((part) =>
      typeof part === 'string' && selected.trim()
        ? part.split(same).flatMap((text, index) => (index > 0 ? [value, text] : [text]))
        : [part]
    )
  const { find, replace } = placedPartsOf(rule)
  const before = [...carry(partsBetween(find, 0, from)), value]
  const sides = { find: [...before, ...carry(partsBetween(find, to))], replace: carry(partsBetween(replace, 0)) }
  return edited(sides, 'find', before)
}

/** The wildcard that is the whole selection, if one is. */
export function selectedWildcard(rule: Sides, { side, from, to }: Spot): Wildcard | undefined {
  const part = placedPartsOf(rule)[side].find((placed) => placed.from === from && placed.to === to)?.part
  return typeof part === 'string' ? undefined : part
}

/** Changes the selected wildcard of Find on both sides: to another kind, or to plain text. */
export function changeWildcard(rule: Sides, { from }: Spot, next: { kind: WildcardKind } | string): Edited {
  const index = placedPartsOf(rule).find.findIndex((placed) => placed.from === from)
  const parts = partsOfRule(rule)
  const old = parts.find[index]
  if (typeof old !== 'object') return { find: rule.find, replace: rule.replace, caret: from }
  const sides = withValue(parts, old, typeof next === 'string' ? next : { ...next, name: old.name })
  return edited(sides, 'find', sides.find.slice(0, index + 1))
}
