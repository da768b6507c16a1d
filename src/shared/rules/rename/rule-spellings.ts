/** The spellings of one rule: those of its name and its plural, with the user's switches and choices. */
import type { OwnFields } from '../kind'
import { anyCaseRegExp } from './any-case'
import type { RenameRule } from './index'
import { pluralOf, pluralRespellings, usualOldPlural } from './plurals'
import { distinct, inEveryStyle, respellings, runTogether, type Respelling } from './spellings'
import { isName, lowerCase } from './words'

type Rule = OwnFields<RenameRule>

/** One row of the window's list. */
export interface Spelling {
  readonly spelling: string
  /** What it becomes on its own. Inside a longer name, that name's style decides. */
  readonly becomes: string
  /** What the user may choose instead; empty unless one word becomes several. */
  readonly choices: readonly string[]
  readonly enabled: boolean
  /** No style gives it, so nothing says what it should become: `MySQL` for `mysql`. */
  readonly irregular: boolean
}

/** Whether or not they are switched on. Null if the old name has no plural. */
export function pluralsOf(rule: Rule): { readonly from: string; readonly to: string } | null {
  const [from, to] = [rule.from.trim(), rule.to.trim()]
  const plural = {
    from: rule.pluralFrom?.trim() || usualOldPlural(from, to),
    to: rule.pluralTo?.trim() || pluralOf(to)
  }
  return plural.from === '' || to === '' ? null : plural
}

/** What the rule looks for, and lists where it stays. */
export const oldNamesOf = (rule: Rule): string[] => [rule.from.trim(), pluralsOf(rule)?.from ?? ''].filter(Boolean)

export const holdsOldName = (rule: Rule, text: string): boolean => anyCaseRegExp(oldNamesOf(rule)).test(text)

const isOldName = (rule: Rule, text: string): boolean => anyCaseRegExp(oldNamesOf(rule)).exec(text)?.[0] === text

/** Spellings that are counted, but changed only once they have an entry in `choices`. */
function doubtful(from: string, to: string): Respelling[] {
  const styled = [...inEveryStyle(from, to), ...runTogether(from, to)]
  if (!isName(from)) return []
  const asTyped = !isName(to) || lowerCase(from) === lowerCase(to)
  return asTyped ? styled.map(({ spelling }) => ({ spelling, becomes: to })) : runTogether(from, to)
}

/** A first guess for a spelling in no style: the regular one that starts with the same letter. */
function guessFor(text: string, known: readonly Respelling[], to: string): Respelling {
  const alike = known.filter(({ spelling }) => lowerCase(spelling) === lowerCase(text))
  const guess = alike.find(({ spelling }) => spelling[0] === text[0]) ?? alike[0]
  // Inner capitals that the user typed are the name's own, as in `MariaDB`.
  const isTyped = /^\p{Lu}/u.test(text) && /^\p{Lu}.*\p{Ll}.*\p{Lu}/u.test(to)
  return { spelling: text, becomes: guess && !isTyped ? guess.becomes : to }
}

type Resolved = Respelling & Pick<Spelling, 'enabled' | 'irregular'>

/** `met` are the spellings that a preview counted: those in no style are known only from there. */
export function resolveSpellings(rule: Rule, met: readonly string[] = []): Resolved[] {
  const [from, to] = [rule.from.trim(), rule.to.trim()]
  if (from === '' || to === '') return []
  const plural = pluralsOf(rule)
  const plurals = plural ? pluralRespellings(plural.from, plural.to) : []
  const isUnwanted = ({ spelling }: Respelling) => rule.skipSpaced && spelling.includes(' ') && !from.includes(' ')
  const usual = [...respellings(from, to), ...(rule.plurals ? plurals : [])].filter((entry) => !isUnwanted(entry))
  const known = distinct([
    ...usual,
    ...respellings(from, to),
    ...doubtful(from, to),
    ...plurals,
    ...(plural ? doubtful(plural.from, plural.to) : [])
  ])
  const chosen = new Map(Object.entries(rule.choices))
  const others = [...chosen.keys(), ...met].filter((text) => isOldName(rule, text))
  return distinct([...known, ...others.map((text) => guessFor(text, known, to))]).map((entry) => {
    const choice = chosen.get(entry.spelling)
    return {
      ...entry,
      becomes: choice ?? entry.becomes,
      amongSmallLetters: choice === undefined || entry.several ? entry.amongSmallLetters : undefined,
      enabled: !rule.skip.includes(entry.spelling) && (usual.includes(entry) || choice !== undefined),
      irregular: !known.includes(entry)
    }
  })
}

/** Every spelling that the rule looks for, the usual ones first. Most projects hold only a few of them. */
export const spellingsOf = (rule: Rule, met: readonly string[] = []): Spelling[] =>
  resolveSpellings(rule, met).map(({ spelling, becomes, several, enabled, irregular }) => ({
    spelling,
    becomes,
    choices: several?.choices ?? [],
    enabled,
    irregular
  }))

/** The rule with one spelling switched on or off. */
export function switchSpelling(rule: RenameRule, spelling: string, enabled: boolean): RenameRule {
  if (!enabled) return { ...rule, skip: [...new Set([...rule.skip, spelling])] }
  const unskipped = { ...rule, skip: rule.skip.filter((other) => other !== spelling) }
  const off = resolveSpellings(unskipped, [spelling]).find((entry) => entry.spelling === spelling && !entry.enabled)
  return off ? { ...unskipped, choices: { ...rule.choices, [spelling]: off.becomes } } : unskipped
}
