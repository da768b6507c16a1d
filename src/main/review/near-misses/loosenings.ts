/** The ways in which a rule could be made to take more. Each is only a guess until a preview has tried it. */
import { places, type Place } from '@shared/model/places'
import type { NearMiss } from '@shared/model/plan'
import type { Rule, RuleOf } from '@shared/model/recipe'
import type { NearMissGroup } from '@shared/model/review-rows'
import { noConditions } from '@shared/rules/find'
import { asWildcards } from './as-wildcards'
import { fixedPartsOf, hasOtherCapitals, isInLongerName } from './obstacles'

export interface Loosening {
  /** What stands in the way of the lines that it takes in. */
  readonly title: string
  readonly fix: NonNullable<NearMissGroup['fix']>
  /** A quick test, which spares the preview the files that it cannot help. */
  mayTake(miss: NearMiss, place: Place | undefined): boolean
}

export const placeWords: Readonly<Record<Place, { title: string; label: string }>> = {
  code: { title: 'In code', label: 'Include code' },
  comment: { title: 'In a comment', label: 'Include comments' },
  string: { title: 'In a string', label: 'Include strings' },
  text: { title: 'In plain text', label: 'Include plain text' }
}

/** Where the rule's matches may start. Null is anywhere. */
export const placesOfRule = (rule: Rule): readonly Place[] | null =>
  rule.places?.length ? rule.places : rule.kind === 'wildcards' ? ['code'] : null

function ofPlaces(rule: Rule): Loosening[] {
  const own = placesOfRule(rule) ?? places
  return places
    .filter((added) => !own.includes(added))
    .map((added) => ({
      title: placeWords[added].title,
      fix: {
        label: placeWords[added].label,
        rule: { ...rule, places: places.filter((place) => place === added || own.includes(place)) }
      },
      mayTake: (_, place) => place === added
    }))
}

function ofCapitals(rule: RuleOf<'find' | 'wildcards'>): Loosening[] {
  const parts = fixedPartsOf(rule)
  const fix = { label: 'Ignore case', rule: { ...rule, ignoreCase: true } }
  const mayTake = (miss: NearMiss) => parts.length === 0 || hasOtherCapitals(miss, parts)
  return rule.ignoreCase ? [] : [{ title: 'In other capitals', fix, mayTake }]
}

function ofFindRule(rule: RuleOf<'find'>): Loosening[] {
  const found: Loosening[] = []
  const isWhole = (miss: NearMiss) => !isInLongerName(miss)
  if (rule.word) {
    const fix = { label: 'Match inside words', rule: { ...rule, word: false } }
    found.push({ title: 'Part of a longer name', fix, mayTake: isInLongerName })
  }
  if (Object.entries(noConditions).some(([name, usual]) => rule.only[name as keyof typeof rule.only] !== usual)) {
    const fix = { label: 'Drop the conditions', rule: { ...rule, only: noConditions } }
    return [...found, { title: 'Left out by the rule’s conditions', fix, mayTake: () => true }]
  }
  const title = 'Spaced differently, or on several lines'
  const wildcards = /\W/.test(rule.find) && asWildcards(rule)
  if (wildcards) {
    const note = 'Wildcards take any spacing and whole brackets. They match whole words, in code.'
    found.push({ title, fix: { label: 'Use wildcards', note, rule: wildcards }, mayTake: isWhole })
  } else if (rule.regex && rule.mode === 'line' && !/(?<![[\\])\^|(?<!\\)\$/.test(rule.find)) {
    const fix = { label: 'Match across lines', rule: { ...rule, mode: 'file' as const } }
    found.push({ title: 'On several lines', fix, mayTake: isWhole })
  }
  return found
}

/** The smallest first: a line that two of them take is counted for the earlier. */
export const looseningsOf = (rule: Rule): Loosening[] => [
  ...ofPlaces(rule),
  ...(rule.kind === 'find' || rule.kind === 'wildcards' ? ofCapitals(rule) : []),
  ...(rule.kind === 'find' ? ofFindRule(rule) : [])
]
