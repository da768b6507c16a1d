/** One text for another: plain text, or a Perl pattern and its replacement. */
import { choice, flag, requiredText, section, text, usualValues, type Fields } from '../../model/fields'
import type { RuleBase } from '../base'
import { findAndReplace, findPairs, switchFlag, valueFlag, type GivenFlags } from '../flags'
import type { RuleKind } from '../kind'
import { findCode } from './code'

export const picks = ['all', 'first', 'last'] as const

/** The form's conditions. All are plain text, and an empty one does not apply. */
export interface Conditions {
  readonly containing: string
  readonly lacking: string
  /** Only from a line holding `from` to the next one holding `to`, both included. */
  readonly from: string
  readonly to: string
  /** Which matches of each file to change. */
  readonly pick: (typeof picks)[number]
}

export interface FindRule extends RuleBase {
  readonly kind: 'find'
  readonly find: string
  readonly replace: string
  /** Both sides are Perl: a pattern and its replacement. */
  readonly regex: boolean
  readonly word: boolean
  readonly ignoreCase: boolean
  readonly only: Conditions
}

const lineConditions = ['containing', 'lacking', 'from', 'to'] as const
const conditionFields: Fields<Conditions> = {
  containing: text,
  lacking: text,
  from: text,
  to: text,
  pick: choice(picks, 'all')
}

export const noConditions: Conditions = usualValues(conditionFields)

const conditionsOf = (given: GivenFlags): Conditions => ({
  ...noConditions,
  ...Object.fromEntries(lineConditions.map((name) => [name, given.text(name)])),
  pick: picks.find((pick) => pick === given.text('pick')) ?? 'all'
})

export const findKind: RuleKind<FindRule> = {
  title: 'Find and replace',
  description: 'One text for another',
  fields: {
    find: requiredText,
    replace: requiredText,
    regex: flag,
    word: flag,
    ignoreCase: flag,
    only: section(conditionFields)
  },
  isBlank: (rule) => rule.find === '',
  summary(rule) {
    const how = [rule.regex && 'pattern', rule.word && 'whole words', rule.ignoreCase && 'any case'].filter(Boolean)
    return `${rule.find} → ${rule.replace || '(nothing)'}${how.length > 0 ? ` (${how.join(', ')})` : ''}`
  },
  code: findCode,
  typedPerl: (rule) => (rule.regex ? `${rule.find}\n${rule.replace}` : ''),
  soughtTexts: (rule) => (rule.regex ? [] : [rule.find]),

  flags: [
    { usage: '--find <text>', help: 'plain text to find', value: 'texts', main: true },
    { usage: '--replace <text>', help: 'what to put in its place', value: 'texts', main: true },
    { usage: '--regex', help: '--find is a Perl pattern, and --replace its replacement' },
    { usage: '--word', help: 'whole words only' },
    { usage: '--ignore-case', help: 'capital and small letters are alike' },
    { usage: '--containing <text>', help: 'only on lines that contain this', value: 'once' },
    { usage: '--lacking <text>', help: 'only on lines that lack this', value: 'once' },
    { usage: '--from <text>', help: 'only from a line that holds this', value: 'once' },
    { usage: '--to <text>', help: 'only up to a line that holds this', value: 'once' },
    { usage: '--pick <which>', help: 'which matches of each file', value: picks }
  ],
  fromFlags: [
    {
      chosenBy: ['find'],
      takes: ['replace', 'regex', 'word', 'ignore-case', ...lineConditions, 'pick'],
      read: (given) =>
        findPairs(given).map(([find, replace]) => ({
          find,
          replace,
          regex: given.has('regex'),
          word: given.has('word'),
          ignoreCase: given.has('ignore-case'),
          only: conditionsOf(given)
        }))
    }
  ],
  toFlags: (rule) => [
    ...findAndReplace(rule.find, rule.replace),
    ...switchFlag('--regex', rule.regex),
    ...switchFlag('--word', rule.word),
    ...switchFlag('--ignore-case', rule.ignoreCase),
    ...lineConditions.flatMap((name) => valueFlag(`--${name}`, rule.only[name])),
    ...valueFlag('--pick', rule.only.pick, 'all')
  ]
}
