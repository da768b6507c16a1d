/** A name in all its spellings. */
import { addedIn2, flag, listOf, mapping, requiredText, text } from '../../model/fields'
import type { RuleBase } from '../base'
import type { RuleKind } from '../kind'
import { renameCode } from './code'
import { readRenameFlags, renameFlags, writeRenameFlags } from './flags'

export interface RenameRule extends RuleBase {
  readonly kind: 'rename'
  readonly from: string
  readonly to: string
  /** Spellings of `from` to leave alone. */
  readonly skip: readonly string[]
  /** What a spelling of `from` becomes. An entry also switches on a spelling that would stay. */
  readonly choices: Readonly<Record<string, string>>
  readonly plurals?: boolean
  /** These take the place of the plurals that English usually has. */
  readonly pluralFrom?: string
  readonly pluralTo?: string
  /** Leaves `User id` alone in a rename of `userId`. */
  readonly skipSpaced?: boolean
  /** Whole names to leave alone. */
  readonly skipNames?: readonly string[]
  /** Whole names to change although the old name is no word of theirs: `subcategory`. */
  readonly addNames?: readonly string[]
  /** What a whole name becomes, where the user has typed that. */
  readonly newNames?: Readonly<Record<string, string>>
  /** Makes the rule a search, with a hunk wherever the old name stands in any case. It lists the names that stay. */
  readonly surveys?: boolean
}

export const renameKind: RuleKind<RenameRule> = {
  title: 'Rename everywhere',
  description: 'userId, UserId and USER_ID at once',
  fields: {
    from: { ...requiredText, key: 'rename' },
    to: requiredText,
    skip: listOf(text),
    choices: mapping,
    plurals: addedIn2(flag),
    pluralFrom: addedIn2(text),
    pluralTo: addedIn2(text),
    skipSpaced: addedIn2(flag),
    skipNames: addedIn2(listOf(text)),
    addNames: addedIn2(listOf(text)),
    newNames: addedIn2(mapping),
    surveys: { type: 'flag', key: null }
  },
  isBlank: (rule) => rule.from === '' || rule.to === '',
  summary: (rule) => `Rename ${rule.from} → ${rule.to}`,
  code: renameCode,

  flags: renameFlags,
  fromFlags: [
    {
      chosenBy: ['find', 'keep-case'],
      takes: ['replace', 'ignore-case', ...renameFlags.slice(1).map(({ usage }) => usage.replace(/^--| .*/g, ''))],
      read: readRenameFlags
    }
  ],
  toFlags: writeRenameFlags
}
