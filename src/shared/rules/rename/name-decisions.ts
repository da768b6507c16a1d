/** What the user has decided about whole names. It is part of the rule, so a saved recipe gives the same result. */
import type { OwnFields } from '../kind'
import { anyCaseRegExp } from './any-case'
import type { RenameRule } from './index'
import { oldNamesOf, resolveSpellings } from './rule-spellings'

/** Gives the new form of a name that the rule would leave, such as `subcategory`. */
export function proposer(rule: OwnFields<RenameRule>): (name: string) => string {
  const pattern = anyCaseRegExp(oldNamesOf(rule))
  const known = new Map(resolveSpellings(rule).map(({ spelling, becomes }) => [spelling, becomes]))
  const respell = (text: string): string => {
    if (!known.has(text))
      known.set(text, resolveSpellings(rule, [text]).find(({ spelling }) => spelling === text)?.becomes ?? text)
    return known.get(text) ?? text
  }
  return (name) => name.replace(pattern, respell)
}

/** What each decided name becomes. Leaving a name alone counts for more than any new form. */
export function wholeNamesOf(rule: RenameRule): Map<string, string> {
  const propose = proposer(rule)
  return new Map([
    ...(rule.addNames ?? []).map((name) => [name, propose(name)] as const),
    ...Object.entries(rule.newNames ?? {}),
    ...(rule.skipNames ?? []).map((name) => [name, name] as const)
  ])
}

function without(list: readonly string[] = [], names: readonly string[]): string[] {
  const gone = new Set(names)
  return list.filter((name) => !gone.has(name))
}

/** The rule with these names left alone. One that had been taken in only goes back out. */
export function keepNames(rule: RenameRule, names: readonly string[]): RenameRule {
  const added = new Set(rule.addNames)
  const leaving = new Set(names.filter((name) => added.has(name)))
  return {
    ...rule,
    skipNames: [...new Set([...(rule.skipNames ?? []), ...names.filter((name) => !added.has(name))])],
    addNames: without(rule.addNames, names),
    newNames: Object.fromEntries(Object.entries(rule.newNames ?? {}).filter(([name]) => !leaving.has(name)))
  }
}

/** The rule with these names changed. `added` are those that it would not change by itself. */
export const changeNames = (rule: RenameRule, names: readonly string[], added: readonly string[]): RenameRule => ({
  ...rule,
  skipNames: without(rule.skipNames, names),
  addNames: [...new Set([...(rule.addNames ?? []), ...added])]
})

/** Null goes back to what the rule makes of the name. */
export function withNewName(rule: RenameRule, name: string, becomes: string | null): RenameRule {
  const others = Object.entries(rule.newNames ?? {}).filter(([other]) => other !== name)
  const newNames = Object.fromEntries(becomes === null ? others : [...others, [name, becomes] as const])
  return { ...rule, newNames, skipNames: without(rule.skipNames, [name]) }
}
