/** A rename on the command line. */
import { UserError } from '../../model/errors'
import { findAndReplace, namePairs, switchFlag, valueFlag, type FlagSpec, type GivenFlags } from '../flags'
import type { WrittenFlag } from '../flags'
import type { OwnFields } from '../kind'
import type { RenameRule } from './index'
import { holdsOldName, pluralsOf, spellingsOf } from './rule-spellings'

type Rule = OwnFields<RenameRule>

export const renameFlags: readonly FlagSpec[] = [
  { usage: '--keep-case', help: 'a name in all its spellings: userId, UserId, user_id, USER_ID' },
  { usage: '--plurals', help: 'rename the plural of the name too' },
  { usage: '--plural <old=new>', help: 'the same, with these plurals in place of the usual ones', value: 'pairs' },
  { usage: '--skip-spaced', help: 'leave spellings with spaces alone: User id' },
  { usage: '--skip-spelling <spelling>', help: 'leave this spelling of the name alone', value: 'texts' },
  { usage: '--spelling <old=new>', help: 'choose what one spelling becomes', value: 'pairs' },
  { usage: '--skip-name <name>', help: 'leave this whole name alone: sort_order', value: 'texts' },
  { usage: '--add-name <name>', help: 'change this whole name too: reorder', value: 'texts' },
  { usage: '--new-name <old=new>', help: 'choose what one whole name becomes', value: 'pairs' }
]

/** Each rule gets the names that hold its old name. One that holds none is a slip, and would decide nothing. */
function withNames(rules: readonly Rule[], given: GivenFlags): Rule[] {
  const [skipped, added, edited] = [given.texts('skip-name'), given.texts('add-name'), given.pairs('new-name')]
  const all = [...skipped, ...added, ...edited.map(([name]) => name)]
  const stray = all.find((name) => !rules.some((rule) => holdsOldName(rule, name)))
  if (stray !== undefined)
    throw new UserError(
      `"${stray}" does not hold ${rules.map(({ from }) => from).join(' or ')}. Give one whole name, as the files spell it.`
    )
  return rules.map((rule) => {
    const holds = (name: string) => holdsOldName(rule, name)
    const [skipNames, addNames] = [skipped.filter(holds), added.filter(holds)]
    const newNames = edited.filter(([name]) => holds(name))
    return {
      ...rule,
      ...(skipNames.length > 0 && { skipNames }),
      ...(addNames.length > 0 && { addNames }),
      ...(newNames.length > 0 && { newNames: Object.fromEntries(newNames) })
    }
  })
}

export function readRenameFlags(given: GivenFlags): Rule[] {
  const [skip, choices] = [given.texts('skip-spelling'), Object.fromEntries(given.pairs('spelling'))]
  const [pairs, plurals] = [namePairs(given), given.pairs('plural')]
  if (plurals.length > 0 && plurals.length !== pairs.length)
    throw new UserError('Give one --plural for each --find, or use --plurals for the usual ones.')
  const rules = pairs.map(([from, to], index): Rule => {
    const plural = plurals[index]
    return {
      ...{ from, to, skip, choices },
      ...((given.has('plurals') || plural) && { plurals: true }),
      ...(plural && { pluralFrom: plural[0], pluralTo: plural[1] }),
      ...(given.has('skip-spaced') && { skipSpaced: true })
    }
  })
  const named = [...skip, ...Object.keys(choices)]
  const known = rules.flatMap((rule) => spellingsOf(rule, named))
  const unknown = named.find((name) => !known.some(({ spelling }) => spelling === name))
  if (unknown !== undefined) {
    const usual = known.filter(({ enabled, spelling }) => enabled || skip.includes(spelling))
    throw new UserError(`"${unknown}" is none of the spellings: ${usual.map(({ spelling }) => spelling).join(', ')}.`)
  }
  return withNames(rules, given)
}

function pluralFlags(rule: Rule): WrittenFlag[] {
  const plural = rule.plurals && (rule.pluralFrom || rule.pluralTo) && pluralsOf(rule)
  return plural ? valueFlag('--plural', `${plural.from}=${plural.to}`) : switchFlag('--plurals', rule.plurals)
}

const each = (flag: string, values: readonly string[] = []) => values.flatMap((value) => valueFlag(flag, value))
const pairsOf = (mapping: Readonly<Record<string, string>> = {}) =>
  Object.entries(mapping).map((pair) => pair.join('='))

export const writeRenameFlags = (rule: Rule): WrittenFlag[] => [
  ...findAndReplace(rule.from, rule.to),
  { flag: '--keep-case' },
  ...pluralFlags(rule),
  ...switchFlag('--skip-spaced', rule.skipSpaced),
  ...each('--skip-spelling', rule.skip),
  ...each('--spelling', pairsOf(rule.choices)),
  ...each('--skip-name', rule.skipNames),
  ...each('--add-name', rule.addNames),
  ...each('--new-name', pairsOf(rule.newNames))
]
