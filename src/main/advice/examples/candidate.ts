import { newRule, type Example, type Rule } from '@shared/model/recipe'
import { places } from '@shared/model/places'
import type { FindRule } from '@shared/rules/find'
import type { WildcardsRule } from '@shared/rules/wildcards'
import { valueText } from '@shared/rules/wildcards/labels'
import { mapSides, valuesAmong, writeParts, type Part, type Sides } from '@shared/rules/wildcards/parts'

/** A rule that may explain the examples. Whether it does is found by running it. */
export interface Candidate {
  readonly rule: Rule
  readonly title: string
}

const maxShown = 60

export const visible = (text: string): string => text.replaceAll('\n', '⏎').replaceAll('\t', '⇥')

export function quoted(text: string): string {
  const line = [...visible(text)]
  return `“${line.length > maxShown ? `${line.slice(0, maxShown).join('')}…` : line.join('')}”`
}

export const changeTitle = (before: string, after: string, what = ''): string =>
  after === '' ? `Delete ${what}${before}` : `Change ${what}${before} to ${after}`

/** In its title each wildcard stands between ‹ and ›. */
export function wildcardCandidate(
  sides: Sides<readonly Part[]>,
  { everywhere = false } = {}
): Candidate & { rule: WildcardsRule } {
  const values = valuesAmong(sides.find)
  const { find, replace } = mapSides(sides, (side) =>
    side.map((part) => (typeof part === 'string' ? visible(part) : `‹${valueText(part, values)}›`)).join('')
  )
  const rule = newRule('wildcards', { ...writeParts(sides), ...(everywhere && { places }) })
  return { rule, title: changeTitle(find, replace) }
}

export const formRule = (fields: Partial<FindRule> & Pick<FindRule, 'find' | 'replace'>): FindRule =>
  newRule('find', { mode: /\n|\\n/.test(fields.find) ? 'file' : 'line', ...fields })

/** In the form a slash needs no backslash. */
const withBareSlashes = (text: string): string => text.replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape))

export const regexRule = (find: string, replace: string): FindRule =>
  formRule({ find: withBareSlashes(find), replace: withBareSlashes(replace), regex: true })

export const wordEdges = (text: string): readonly [start: boolean, end: boolean] => [
  /^[\p{L}\w]/u.test(text),
  /[\p{L}\w]$/u.test(text)
]

/** How many items two lists share at their start, and then at their end. */
export function sharedEnds<Item>(a: readonly Item[], b: readonly Item[]): { start: number; end: number } {
  const most = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < most && a[start] === b[start]) start++
  while (start + end < most && a.at(-1 - end) === b.at(-1 - end)) end++
  return { start, end }
}

export const words = (text: string): string[] => text.match(/[\p{L}\p{M}\w]+|[^]/gu) ?? []

/** The example without what its two sides share at their ends. Pure additions keep a word to hold on to. */
export function core({ before, after }: Example, split: (text: string) => string[] = words): Example {
  const [old, now] = [split(before), split(after)]
  let { start, end } = sharedEnds(old, now)
  const holdsWord = (): boolean => /[\p{L}\w]/u.test(old.slice(start, old.length - end).join(''))
  if (start + end === old.length)
    while (!holdsWord() && start + end > 0) [start, end] = start > 0 ? [start - 1, end] : [start, end - 1]
  return { before: old.slice(start, old.length - end).join(''), after: now.slice(start, now.length - end).join('') }
}
