/** Code with wildcards in it, for people who write no regex: `echo ...;` becomes `custom_echo(...);`. */
import { flag, requiredText } from '../../model/fields'
import type { RuleBase } from '../base'
import { findAndReplace, findPairs, switchFlag } from '../flags'
import type { RuleKind } from '../kind'
import { wildcardsCode } from './code'
import { sidesInWords } from './labels'
import { partsOfRule } from './parts'

export interface WildcardsRule extends RuleBase {
  readonly kind: 'wildcards'
  readonly find: string
  readonly replace: string
  readonly ignoreCase: boolean
}

export const wildcardsKind: RuleKind<WildcardsRule> = {
  title: 'Find with wildcards',
  description: 'echo ...; becomes custom_echo(...);',
  since: 2,
  fields: { find: { ...requiredText, key: 'wildcards' }, replace: requiredText, ignoreCase: flag },
  isBlank: (rule) => rule.find === '',
  summary(rule) {
    const { find, replace } = sidesInWords(partsOfRule(rule))
    return `${find} → ${replace || '(nothing)'}`
  },
  code: wildcardsCode,

  flags: [{ usage: '--wildcards', help: '--find and --replace hold wildcards: ... and :[name]' }],
  fromFlags: [
    {
      chosenBy: ['find', 'wildcards'],
      takes: ['replace', 'ignore-case'],
      read: (given) =>
        findPairs(given).map(([find, replace]) => ({ find, replace, ignoreCase: given.has('ignore-case') }))
    }
  ],
  toFlags: (rule) => [
    ...findAndReplace(rule.find, rule.replace),
    { flag: '--wildcards' },
    ...switchFlag('--ignore-case', rule.ignoreCase)
  ]
}
