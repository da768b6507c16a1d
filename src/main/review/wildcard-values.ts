/** How a hunk of a wildcard rule is drawn: each wildcard's text in its colour, and marks only on what changes. */
import type { RuleOf } from '@shared/model/recipe'
import type { TextRange, ValueRange } from '@shared/model/diff'
import { Wildcards } from '../wildcards'
import { shifted } from './excerpt'
import { marksOf } from './marks'
import type { Drawn } from './shared-lines'

/** Matching runs on the thread that answers the window, so a larger hunk goes without colours. */
const longestHunk = 20_000

const matchers = new WeakMap<RuleOf<'wildcards'>, Wildcards>()

/** A text cut at both ends of every value: the even pieces lie between values, and the odd ones are values. */
function piecesOf(text: string, values: readonly ValueRange[]): TextRange[] {
  const cuts = [0, ...values.flatMap(([from, to]) => [from, to]), text.length]
  return cuts.slice(1).map((to, nth) => [cuts[nth] ?? 0, to])
}

export function drawnWithValues(rule: RuleOf<'wildcards'>, before: string, after: string): Drawn | null {
  if (before.length > longestHunk) return null
  const matcher = matchers.get(rule) ?? new Wildcards(rule)
  matchers.set(rule, matcher)
  const found = matcher.valueRanges(before, after)
  const [removed = [], added = []] = [found.before, found.after].map((side) =>
    side.map(({ from, to, value }): ValueRange => [from, to, value])
  )
  const values = { removed, added }
  if (added.length === 0 && after !== '') return { after, values, marks: marksOf(before, after) }

  const [olds, news] = [piecesOf(before, removed), piecesOf(after, added)]
  if (removed.map(([, , value]) => value).join() !== added.map(([, , value]) => value).join()) {
    const between = (pieces: TextRange[]) => pieces.filter(([from, to], nth) => nth % 2 === 0 && from < to)
    return { after, values, marks: { removed: between(olds), added: between(news) } }
  }
  const pairs = olds.map((old, nth) => {
    const fresh = news[nth] ?? old
    const marks = marksOf(before.slice(...old), after.slice(...fresh))
    return { removed: shifted(marks.removed, old[0]), added: shifted(marks.added, fresh[0]) }
  })
  return {
    after,
    values,
    marks: { removed: pairs.flatMap((it) => it.removed), added: pairs.flatMap((it) => it.added) }
  }
}
