import { UserError } from '../../model/errors'
import type { Recipe } from '../../model/recipe'
import type { RenameRule } from './index'
import type { OwnFields } from '../kind'
import type { Code } from '../program'
import { respellingCode } from './pattern'
import { respellings, runTogether, type Respelling } from './spellings'

/** One row of the window's list. The rule's tally has its count, under `spelling`. */
export interface Spelling {
  readonly spelling: string
  /** What it becomes on its own. Inside a longer name, that name's style decides. */
  readonly becomes: string
  /** What the user may choose instead; empty unless one word becomes several. */
  readonly choices: readonly string[]
  readonly enabled: boolean
}

/** Spellings whose words run together are counted, but changed only once they have an entry in `choices`. */
function resolve(rule: OwnFields<RenameRule>): Array<Respelling & { readonly enabled: boolean }> {
  const [from, to] = [rule.from.trim(), rule.to.trim()]
  if (from === '' || to === '') return []
  const chosen = new Map(Object.entries(rule.choices))
  const usual = respellings(from, to)
  const doubtful = runTogether(from, to).filter(({ spelling }) => !usual.some((other) => other.spelling === spelling))
  return [...usual, ...doubtful].map((entry) => ({
    ...entry,
    becomes: chosen.get(entry.spelling) ?? entry.becomes,
    enabled: !rule.skip.includes(entry.spelling) && (usual.includes(entry) || chosen.has(entry.spelling))
  }))
}

/** Every spelling that the rule looks for, the usual ones first. Most projects hold only a few of them. */
export const spellingsOf = (rule: OwnFields<RenameRule>): Spelling[] =>
  resolve(rule).map(({ several, ...entry }) => ({ ...entry, choices: several?.choices ?? [] }))

/** The rule with one spelling switched on or off. */
export function switchSpelling(rule: RenameRule, spelling: string, enabled: boolean): RenameRule {
  if (!enabled) return { ...rule, skip: [...new Set([...rule.skip, spelling])] }
  const unskipped = { ...rule, skip: rule.skip.filter((other) => other !== spelling) }
  const off = resolve(unskipped).find((entry) => entry.spelling === spelling && !entry.enabled)
  return off ? { ...unskipped, choices: { ...rule.choices, [spelling]: off.becomes } } : unskipped
}

export function renameCode(rule: RenameRule, recipe: Recipe): Code {
  const spellings = resolve(rule).map((entry) =>
    entry.enabled ? entry : { spelling: entry.spelling, becomes: entry.spelling }
  )
  if (spellings.length === 0) throw new UserError('A rename needs an old name and a new one, not only spaces.')
  return respellingCode([spellings], { word: false, bytes: recipe.bytes })
}
