/** Wildcards in plain words, for pills and for titles. */
import { count } from '../../model/words'
import { hasOwnName, mapSides, type Part, type Sides, valuesAmong } from './parts'
import { wildcardKinds, type Wildcard } from './syntax'

export const digitsPattern = (amount: number): string => String.raw`\d{${amount}}`

/** Text that means the same between single and double quotes. */
export const unquotedPattern = String.raw`[^'"\\$]*`

/** Undefined for a pattern that has no plain words. */
export function kindLabel({ kind, pattern = '' }: Wildcard): string | undefined {
  if (kind !== 'pattern') return wildcardKinds[kind].label
  const digits = /^\\d\{(\d+)\}$/.exec(pattern)?.[1]
  return digits ? count(Number(digits), 'digit') : pattern === unquotedPattern ? 'simple text' : undefined
}

/** What it takes, and which of the rule's `values` it is if there are several. */
export function valueLabel(value: Wildcard, values: readonly Wildcard[]): { takes: string; which: string } {
  const number = values.length > 1 ? String(values.indexOf(value) + 1) : ''
  return { takes: kindLabel(value) ?? 'a pattern', which: hasOwnName(value) ? value.name : number }
}

export function valueText(value: Wildcard, values: readonly Wildcard[]): string {
  const { takes, which } = valueLabel(value, values)
  return which ? `${takes} (${which})` : takes
}

/** Each wildcard stands between ‹ and ›. */
export function sidesInWords(sides: Sides<readonly Part[]>): Sides {
  const values = valuesAmong([...sides.find, ...sides.replace])
  return mapSides(sides, (side) =>
    side.map((part) => (typeof part === 'string' ? part : `‹${valueText(part, values)}›`)).join('')
  )
}
