/** Turns an example into the two sides of a wildcard rule, given which of its spans may vary. */
import type { Example } from '@shared/model/recipe'
import type { Part, Sides } from '@shared/rules/wildcards/parts'
import type { Wildcard } from '@shared/rules/wildcards/syntax'
import type { Span } from './spans'
import { isConstant, tokensOf } from './tokens'
import { overlap, usesIn, wildcardFor, type Use } from './uses'

export interface Template extends Sides<readonly Part[]> {
  /** What each wildcard stands for in the example. */
  readonly texts: ReadonlyMap<Wildcard, string>
}

interface Filled {
  readonly from: number
  readonly to: number
  readonly wildcard: Wildcard
}

function partsOf(text: string, filled: readonly Filled[]): Part[] {
  const sorted = [...filled].sort((a, b) => a.from - b.from)
  const parts = sorted.flatMap(({ from, wildcard }, index) => [text.slice(sorted[index - 1]?.to ?? 0, from), wildcard])
  return [...parts, text.slice(sorted.at(-1)?.to ?? 0)].filter((part) => part !== '')
}

const isName = ({ text }: Span): boolean => /^\$?[\p{L}_]/u.test(text) && !isConstant(text)
const isInString = ({ role }: Span): boolean => role === 'content' || role === 'piece'

/** The longest spans that are wanted and do not overlap. A name that varies in one place varies in all. */
function longestOf(spans: readonly Span[], wanted: readonly Span[]): Span[] {
  const chosen: Span[] = []
  const add = (span: Span) => !chosen.some((other) => overlap(span, other)) && chosen.push(span)
  wanted.forEach(add)
  const names = new Set(chosen.filter((span) => isName(span) && !isInString(span)).map(({ text }) => text))
  spans.filter((span) => names.has(span.text) && !isInString(span)).forEach(add)
  return chosen
}

function fill({ before, after }: Example, chosen: readonly Span[]): Template {
  const usesOf = usesIn(after)
  const [found, written, taken]: [Filled[], Filled[], Use[]] = [[], [], []]
  const texts = new Map<Wildcard, string>()
  for (const text of new Set(chosen.map((span) => span.text))) {
    const same = chosen.filter((span) => span.text === text)
    const uses = usesOf(text, taken)
    const wildcard = same[0] && wildcardFor(same[0], before, uses)
    if (!wildcard) continue
    texts.set(wildcard, text)
    taken.push(...uses)
    found.push(...same.map(({ from, to }) => ({ from, to, wildcard })))
    written.push(...uses.map(({ from, to }) => ({ from, to, wildcard })))
  }
  return { find: partsOf(before, found), replace: partsOf(after, written), texts }
}

const fixedText = (parts: readonly Part[]): string => parts.filter((part) => typeof part === 'string').join(' ')

/** A span that holds a name which the example also has by itself. As one wildcard it would hide that they are the same. */
function hidingSpan(spans: readonly Span[], chosen: readonly Span[], { find, replace }: Template): Span | undefined {
  const isAdded = (text: string) =>
    usesIn(fixedText(replace))(text).some(({ as }) => as === 'value') && usesIn(fixedText(find))(text).length === 0
  const standsAlone = (inner: Span) => chosen.some(({ text }) => text === inner.text) || isAdded(inner.text)
  return chosen.find((outer) =>
    spans.some(
      (inner) =>
        overlap(inner, outer) &&
        inner.text.length < outer.text.length &&
        isName(inner) &&
        !isInString(inner) &&
        standsAlone(inner)
    )
  )
}

/** With next to no fixed text, a rule would match all over the project. */
function isTooWide({ find, texts }: Template): boolean {
  const anchors = tokensOf(fixedText(find)).filter(({ text }) => text !== ';')
  return anchors.length === 0 && (texts.size < 2 || [...texts.keys()].some(({ kind }) => kind !== 'word'))
}

/** Undefined if nothing varies, or nearly all does. `spans` are those of the example's old text. */
export function templateOf(
  example: Example,
  spans: readonly Span[],
  varies: (span: Span) => boolean
): Template | undefined {
  for (let wanted = spans.filter(varies); wanted.length > 0;) {
    const chosen = longestOf(spans, wanted)
    const template = fill(example, chosen)
    const unfit = hidingSpan(spans, chosen, template) ?? (isTooWide(template) ? chosen[0] : undefined)
    if (!unfit) return template.texts.size > 0 ? template : undefined
    if (!wanted.includes(unfit)) return undefined
    wanted = wanted.filter((span) => span !== unfit)
  }
  return undefined
}
