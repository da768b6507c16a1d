/** A wildcard rule as lists of parts, which are easier to build and change than its text. */
import { keysOf, piecesOf, quoteWildcards, writeWildcard, type Wildcard } from './syntax'

/** Plain text, or a wildcard. Wildcards that stand for one value are one object, on both sides. */
export type Part = string | Wildcard

export interface Sides<Side = string> {
  readonly find: Side
  readonly replace: Side
}

export interface PlacedPart {
  readonly part: Part
  /** Offsets into the side as it is written. */
  readonly from: number
  readonly to: number
}

export const mapSides = <From, To>(sides: Sides<From>, change: (side: From) => To): Sides<To> => ({
  find: change(sides.find),
  replace: change(sides.replace)
})

/** What cannot be read is taken as plain text. */
export function placedPartsOf(rule: Sides): Sides<PlacedPart[]> {
  const values = new Map<string, Wildcard>()
  return mapSides(rule, (text) => {
    const pieces = piecesOf(text)
    const keys = keysOf(pieces.filter((piece) => piece.type === 'wildcard'))
    return pieces.map((piece) => {
      const { from, to } = piece
      if (piece.type !== 'wildcard')
        return { from, to, part: piece.type === 'text' ? piece.text : text.slice(from, to) }
      const key = keys.shift() ?? ''
      const value = values.get(key) ?? { kind: piece.kind, name: piece.name, pattern: piece.pattern }
      values.set(key, value)
      return { from, to, part: value }
    })
  })
}

export const partsOfRule = (rule: Sides): Sides<Part[]> =>
  mapSides(placedPartsOf(rule), (side) => side.map(({ part }) => part))

const wildcardsAmong = (parts: readonly Part[]): Wildcard[] => parts.filter((part) => typeof part !== 'string')

/** Each wildcard once, in order. */
export const valuesAmong = (parts: readonly Part[]): Wildcard[] => [...new Set(wildcardsAmong(parts))]

/** The same sides, with other parts wherever that wildcard stood. */
export const withValue = (sides: Sides<readonly Part[]>, old: Wildcard, ...parts: Part[]): Sides<Part[]> =>
  mapSides(sides, (side) => side.flatMap((part) => (part === old ? parts : [part])))

/** Neighbouring texts become one. */
export function joinedTexts(parts: readonly Part[]): Part[] {
  const joined: Part[] = []
  for (const part of parts) {
    const last = joined.at(-1)
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part
    else if (part !== '') joined.push(part)
  }
  return joined
}

/** Perlpie names wildcards with one letter. A longer name is the user's own. */
export const hasOwnName = ({ name }: Wildcard): boolean => name.length > 1

/** The wildcards that can be written as `...`, which goes by its position and cannot follow a dot. */
function dotted({ find, replace }: Sides<readonly Part[]>): Wildcard[] {
  const followsDot = (value: Wildcard) =>
    [find, replace].some((side) =>
      side.some((part, index) => typeof part === 'string' && part.endsWith('.') && side[index + 1] === value)
    )
  const isSingle = (value: Wildcard) => find.indexOf(value) === find.lastIndexOf(value)
  const fits = (value: Wildcard) =>
    value.kind === 'anything' && !hasOwnName(value) && isSingle(value) && !followsDot(value)
  const [found, used] = [wildcardsAmong(find).filter(fits), wildcardsAmong(replace).filter(fits)]
  return used.every((value, index) => value === found[index]) ? found : []
}

function freeName(taken: ReadonlySet<string>): string {
  const letter = [...'abcdefghijklmnopqrstuvwxyz'].find((name) => !taken.has(name))
  let number = taken.size
  while (taken.has(`value${number}`)) number++
  return letter ?? `value${number}`
}

/** The rule's two texts. A wildcard gets a name if it needs one. */
export function writeParts(given: Sides<readonly Part[]>): Sides {
  const sides = mapSides(given, joinedTexts)
  const dots = dotted(sides)
  const taken = new Set(valuesAmong([...sides.find, ...sides.replace]).map(({ name }) => name))
  const names = new Map<Wildcard, string>()

  function write(part: Part, index: number, side: readonly Part[]): string {
    // A single backslash would make the wildcard after it plain text.
    if (typeof part === 'string') return quoteWildcards(part) + (part.endsWith('\\') && side[index + 1] ? '\\' : '')
    if (dots.includes(part)) return '...'
    const known = names.get(part)
    if (known) return writeWildcard({ kind: 'item', name: known })
    const name = part.name || freeName(taken)
    taken.add(name)
    names.set(part, name)
    return writeWildcard({ ...part, name })
  }
  return mapSides(sides, (side) => side.map(write).join(''))
}
