/** What there is to say about a rename: the spellings that it met, and what its new names would disturb. */
import { count } from '@shared/model/words'
import type { RenameRule } from '@shared/rules/rename'
import { pluralsOf, spellingsOf } from '@shared/rules/rename/rule-spellings'
import { mismatchText, takenText } from '@shared/rules/rename/warning-texts'
import { quoteWord } from '@shared/shell/word'
import type { Decisions, Plan } from '../../plan/plan'
import { FileTexts } from '../../review/file-text'
import { changedNames, isTaken, sharedWith, type ChangedName } from '../../review/names/changed-names'
import { findReferences, mismatchesOf } from '../../review/names/references'
import { TimeSlicer } from '../../review/time-slicer'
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

async function takenLine(texts: FileTexts, name: ChangedName, others: readonly string[]): Promise<string> {
  const use = name.uses?.first[0]
  const text = use && (await texts.of(use.file))
  const where = use && text ? ` See ${use.file.path}:${text.lineAt(use.start) + 1}.` : ''
  return `${name.name} → ${name.becomes}: ${takenText(name.becomes, others, name.uses?.count ?? 0)}${where}`
}

/** New names that are not free, and files whose names and references would not agree. */
export async function sayNameWarnings(plan: Plan, decisions: Decisions, verbose = false): Promise<void> {
  const [texts, slicer] = [new FileTexts(plan.root), new TimeSlicer()]
  const changes = ({ parts, renames }: ChangedName) =>
    parts.some(({ file, hunks }) => hunks.some((index) => decisions.accepts(file, index))) ||
    renames.some((rename) => decisions.acceptsRename(rename))
  const sayFirst = async <Item>(items: readonly Item[], lineOf: (item: Item) => string | Promise<string>) => {
    const shown = verbose ? items : items.slice(0, warningsShown)
    for (const item of shown) say(oneLine(await lineOf(item)), 'yellow')
    if (shown.length < items.length) say(`  and ${items.length - shown.length} more; --verbose lists them.`, 'yellow')
  }
  const taken = [...(await changedNames(plan, texts, slicer)).values()].filter((name) => isTaken(name, changes))
  taken.sort((one, other) => other.count - one.count)
  await sayFirst(taken, (name) => takenLine(texts, name, sharedWith(name, changes)))
  await sayFirst(mismatchesOf(await findReferences(plan, texts, slicer), decisions), (mismatch) => {
    const { path, line } = mismatch.first
    const remedy =
      mismatch.rename === 'none' && plan.recipe.scope === 'contents' ? ' --scope both renames files too.' : ''
    return `${mismatchText(mismatch)} See ${path}:${line}.${remedy}`
  })
}
