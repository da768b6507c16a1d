/** Rules that are like one which the user has, but take less or more. */
import type { Rule } from '@shared/model/recipe'
import { partsOfRule, valuesAmong, withValue, type Part, type Sides } from '@shared/rules/wildcards/parts'
import type { WildcardKind } from '@shared/rules/wildcards/syntax'
import { changeTitle, quoted, wildcardCandidate, type Candidate } from './candidate'

/** For each kind, the kinds that are one step from it. */
const narrower: Partial<Record<WildcardKind, readonly WildcardKind[]>> = {
  anything: ['item', 'string', 'word', 'number'],
  item: ['string', 'word', 'number'],
  word: ['number']
}
const wider: Partial<Record<WildcardKind, readonly WildcardKind[]>> = {
  item: ['anything'],
  word: ['item', 'anything'],
  number: ['word', 'item', 'anything'],
  string: ['item', 'anything'],
  pattern: ['item', 'anything']
}

/** One wildcard changes its kind, or all that can do so together. */
function withOtherKinds(rule: Sides, steps: typeof narrower): Array<Sides<readonly Part[]>> {
  const parts = partsOfRule(rule)
  const values = valuesAmong(parts.find)
  const changed = (some: typeof values, kind: WildcardKind) =>
    some
      .filter((value) => steps[value.kind]?.includes(kind))
      .reduce((sides, value) => withValue(sides, value, { kind, name: value.name }), parts)
  const kindsFor = (some: typeof values) => [...new Set(some.flatMap((value) => steps[value.kind] ?? []))]
  return [...values.map((value) => [value]), values].flatMap((some) =>
    kindsFor(some).map((kind) => changed(some, kind))
  )
}

export function variationsOf(rule: Rule): Candidate[] {
  if (rule.kind === 'wildcards') {
    const others = [...withOtherKinds(rule, narrower), ...withOtherKinds(rule, wider)].map((sides) =>
      wildcardCandidate(sides)
    )
    return others.map(({ title, rule: { find, replace } }) => ({ title, rule: { ...rule, find, replace } }))
  }
  if (rule.kind !== 'find') return []
  const title = changeTitle(quoted(rule.find), rule.replace && quoted(rule.replace))
  return [
    ...(rule.word ? [] : [{ rule: { ...rule, word: true }, title: `${title}, only as a whole word` }]),
    ...(rule.ignoreCase ? [{ rule: { ...rule, ignoreCase: false }, title: `${title}, only with these capitals` }] : [])
  ]
}
