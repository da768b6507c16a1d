/** Why a rule with wildcards may have found nothing or too much, or why plain text may have been meant as wildcards. */
import { newRule, type Rule } from '@shared/model/recipe'
import type { WildcardsRule } from '@shared/rules/wildcards'
import { kindLabel } from '@shared/rules/wildcards/labels'
import { partsOfRule, valuesAmong, withValue, writeParts, type Part } from '@shared/rules/wildcards/parts'
import { wildcardKinds, wildcardsIn } from '@shared/rules/wildcards/syntax'
import type { Plan } from '../../plan/plan'
import { languageOf } from '../../syntax/languages'
import { guess, type Advice, type Guess } from './advice'

/** `....length` takes all of `return xs` or `ok && list`, and what it makes of them often still parses. */
export function leadingAnything(rule: WildcardsRule, { files }: Plan): Advice[] {
  const parts = partsOfRule(rule)
  const [first, next] = parts.find.filter((part) => typeof part !== 'string' || part.trim() !== '')
  if (typeof first !== 'object' || first.kind !== 'anything' || next === undefined) return []
  if (rule.places?.includes('code') === false || !files.some(({ path }) => languageOf(path, ''))) return []
  const sides = withValue(parts, first, { kind: 'item', name: first.name })
  const message =
    'Find starts with “anything”, which takes everything back to the start of the statement, such as “return” or “ok &&”. “One item” takes only the nearest value.'
  return [
    { code: 'leading-anything', message, fix: { label: 'Make it one item', rule: { ...rule, ...writeParts(sides) } } }
  ]
}

function* withWiderKinds(rule: WildcardsRule): Generator<Guess> {
  const parts = partsOfRule(rule)
  const values = valuesAmong(parts.find)
  for (const kind of ['item', 'anything'] as const) {
    const narrow = values.filter((value) => value.kind !== kind && value.kind !== 'anything')
    const { label } = wildcardKinds[kind]
    for (const some of [...narrow.map((value) => [value]), ...(narrow.length > 1 ? [narrow] : [])]) {
      const sides = some.reduce((result, value) => withValue(result, value, { kind, name: value.name }), parts)
      const now = [...new Set(some.map((value) => `“${kindLabel(value) ?? 'a pattern'}”`))].join(' and ')
      yield guess('wider-wildcard', `with “${label}” in place of ${now}`, `Take ${label} there`, {
        rule: { ...rule, ...writeParts(sides) }
      })
    }
  }
}

/** Languages such as JavaScript leave it out, and PHP does before `?>`. */
function* withoutSemicolon(rule: WildcardsRule): Generator<Guess> {
  const ending = /;\s*$/
  if (!ending.test(rule.find)) return
  yield guess('semicolon', 'without the semicolon at the end', 'Leave the semicolon out', {
    rule: { ...rule, find: rule.find.replace(ending, ''), replace: rule.replace.replace(ending, '') }
  })
}

function* withOtherQuotes(rule: WildcardsRule): Generator<Guess> {
  const parts = partsOfRule(rule)
  const swapped = (side: readonly Part[]) =>
    side.map((part) =>
      typeof part === 'string' ? part.replace(/["']/g, (quote) => (quote === '"' ? "'" : '"')) : part
    )
  const other = writeParts({ find: swapped(parts.find), replace: swapped(parts.replace) })
  if (other.find !== writeParts(parts).find)
    yield guess('other-quotes', 'with the other kind of quotes', 'Swap the quotes', { rule: { ...rule, ...other } })
}

export function* aboutWildcards(rule: Rule): Generator<Guess> {
  if (rule.kind === 'wildcards') {
    yield* withOtherQuotes(rule)
    yield* withoutSemicolon(rule)
    yield* withWiderKinds(rule)
  }
  if (rule.kind !== 'find' || rule.regex || wildcardsIn(rule.find).length === 0) return
  const { id, find, replace, ignoreCase, files, scope, places, awaitsReplacement } = rule
  yield guess('wildcards', 'with wildcards. Now it is plain text', 'Use wildcards', {
    rule: newRule('wildcards', { id, find, replace, ignoreCase, files, scope, places, awaitsReplacement })
  })
}
