/** A name in all its spellings. */
import { UserError } from '../../model/errors'
import { listOf, mapping, requiredText, text } from '../../model/fields'
import type { RuleBase } from '../base'
import { findAndReplace, namePairs, valueFlag, type GivenFlags } from '../flags'
import type { OwnFields, RuleKind } from '../kind'
import { renameCode, spellingsOf } from './code'

export interface RenameRule extends RuleBase {
  readonly kind: 'rename'
  readonly from: string
  readonly to: string
  /** Spellings of `from` to leave alone. */
  readonly skip: readonly string[]
  /** For a spelling of `from` that could become several of `to`, the one to write. */
  readonly choices: Readonly<Record<string, string>>
}

function readFlags(given: GivenFlags): Array<OwnFields<RenameRule>> {
  const [skip, choices] = [given.texts('skip-spelling'), Object.fromEntries(given.pairs('spelling'))]
  const rules = namePairs(given).map(([from, to]) => ({ from, to, skip, choices }))
  const known = rules.flatMap(spellingsOf).map(({ spelling }) => spelling)
  const unknown = [...skip, ...Object.keys(choices)].find((name) => !known.includes(name))
  if (unknown !== undefined) throw new UserError(`"${unknown}" is none of the spellings: ${known.join(', ')}.`)
  return rules
}

export const renameKind: RuleKind<RenameRule> = {
  title: 'Rename everywhere',
  description: 'userId, UserId and USER_ID at once',
  fields: { from: { ...requiredText, key: 'rename' }, to: requiredText, skip: listOf(text), choices: mapping },
  isBlank: (rule) => rule.from === '' || rule.to === '',
  summary: (rule) => `Rename ${rule.from} → ${rule.to}`,
  code: renameCode,

  flags: [
    { usage: '--keep-case', help: 'a name in all its spellings: userId, UserId, user_id, USER_ID' },
    { usage: '--skip-spelling <spelling>', help: 'leave this spelling of the name alone', value: 'texts' },
    { usage: '--spelling <old=new>', help: 'choose what one spelling becomes', value: 'pairs' }
  ],
  fromFlags: [
    { chosenBy: ['find', 'keep-case'], takes: ['replace', 'ignore-case', 'skip-spelling', 'spelling'], read: readFlags }
  ],
  toFlags: (rule) => [
    ...findAndReplace(rule.from, rule.to),
    { flag: '--keep-case' },
    ...rule.skip.flatMap((spelling) => valueFlag('--skip-spelling', spelling)),
    ...Object.entries(rule.choices).flatMap((pair) => valueFlag('--spelling', pair.join('=')))
  ]
}
