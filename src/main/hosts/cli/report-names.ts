/** What there is to say about a rename: the spellings that it met, and what its new names would disturb. */
import type { Mismatch } from '@shared/model/names'
import { count } from '@shared/model/words'
import type { RenameRule } from '@shared/rules/rename'
import { pluralsOf, spellingsOf } from '@shared/rules/rename/rule-spellings'
import { mismatchText } from '@shared/rules/rename/warning-texts'
import { quoteWord } from '@shared/shell/word'
import type { Decisions, Plan } from '../../plan/plan'
import { oneLine, say } from './terminal'

const warningsShown = 5

function saySpellingsOf(rule: RenameRule, counts: ReadonlyMap<string, number>): void {
  const sayCounted = (key: string, text: string) =>
    say(`${(counts.get(key) ?? 0).toLocaleString('en').padStart(7)}  ${text}`, 'dim')
  const plurals = rule.plurals || !pluralsOf(rule) ? [] : spellingsOf({ ...rule, plurals: true })
  for (const { spelling, becomes, choices, enabled } of spellingsOf(rule, [...counts.keys()])) {
    if (!counts.has(spelling)) continue
    const isPlural = plurals.some((other) => other.spelling === spelling && other.enabled)
    const flag = isPlural ? '--plurals' : `--spelling ${quoteWord(`${spelling}=${becomes}`)}`
    const change = `${spelling} → ${becomes}${choices.length > 0 ? ', or as the name around it is written' : ''}`
    const left = `${spelling} is left alone${rule.skip.includes(spelling) ? '' : `; ${flag} changes it`}`
    sayCounted(spelling, enabled ? change : left)
  }
  const decided = new Set([...(rule.skipNames ?? []), ...(rule.addNames ?? []), ...Object.keys(rule.newNames ?? {})])
  const unmet = [...decided].filter((name) => !counts.has(`name:${name}`))
  if (unmet.length > 0)
    say(
      `No file has the whole name ${unmet.slice(0, warningsShown).join(', ')}${unmet.length > warningsShown ? ' and others' : ''}.`,
      'yellow'
    )
  const skipped = (rule.skipNames ?? []).filter((name) => counts.has(`name:${name}`))
  for (const name of skipped.slice(0, warningsShown)) sayCounted(`name:${name}`, `the name ${name} is left alone`)
  if (skipped.length > warningsShown) say(`         and ${count(skipped.length - warningsShown, 'other name')}`, 'dim')
}

export function saySpellings({ recipe, rules }: Plan): void {
  for (const rule of recipe.rules)
    if (rule.kind === 'rename' && rule.enabled) saySpellingsOf(rule, new Map(rules[rule.id]?.tally))
}

/** New names that are not free, and files whose names and references would not agree. */
export async function sayNameWarnings(plan: Plan, decisions: Decisions, verbose = false): Promise<void> {
  // Most previews rename nothing, and should not wait for this code to load.
  if (plan.renames.length === 0 && !plan.recipe.rules.some(({ kind }) => kind === 'rename')) return
  const { nameWarnings } = await import('../../service/operations/name-warnings')
  const { taken, mismatches } = await nameWarnings(plan, decisions, verbose ? Infinity : warningsShown)
  const sayFirst = (lines: readonly string[], total: number) => {
    for (const line of lines) say(oneLine(line), 'yellow')
    if (lines.length < total) say(`  and ${total - lines.length} more; --verbose lists them.`, 'yellow')
  }
  const remedy = ({ rename }: Mismatch) =>
    rename === 'none' && plan.recipe.scope === 'contents' ? ' --scope both renames files too.' : ''
  sayFirst(taken.first, taken.total)
  sayFirst(
    mismatches.first.map((one) => `${mismatchText(one)} See ${one.first.path}:${one.first.line}.${remedy(one)}`),
    mismatches.total
  )
}
