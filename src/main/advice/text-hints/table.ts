/** What a spreadsheet may have left in a table: a header, spaces around a cell, accents stored apart from their letters. */
import { looksLikeHeader, tidyPair, withHeaderAt, withoutEdgeSpaces } from '@shared/inputs/table-tidying'
import type { Hint } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import type { Pair, TableRule } from '@shared/rules/table'
import type { TextHintContext } from './index'
import { anyText, readChosenFiles, textSeenBy } from './project-files'
import { spellingHints } from './spellings'

const mostRows = 200
const patienceMs = 2000

function hintOf(rule: TableRule, recipe: Recipe, code: string, message: string, fix: PairsFix): Hint {
  const rules = recipe.rules.map((each) => (each.id === rule.id ? { ...rule, pairs: fix.pairs } : each))
  return {
    code,
    ruleId: rule.id,
    message,
    fix: { label: fix.label, recipe: { ...recipe, rules }, ...(fix.flags && { flags: fix.flags }) }
  }
}

interface PairsFix {
  readonly label: string
  readonly pairs: readonly Pair[]
  readonly flags?: string
}

function headerHints(rule: TableRule, recipe: Recipe): Hint[] {
  // Lower down, where a second file was added, only capitals tell a header from a pair such as before,after.
  const index = rule.pairs.findIndex(
    (pair, at) => (at === 0 || pair.every((cell) => /^\p{Lu}\p{Ll}/u.test(cell))) && looksLikeHeader(pair)
  )
  const [old, replacement] = rule.pairs[index] ?? []
  if (old === undefined || index === rule.pairs.length - 1) return []
  const message = `${index === 0 ? 'The first row' : `Row ${index + 1}`} looks like a header, but is used as a pair: “${old}” becomes “${replacement}”.`
  const fix = { label: 'Treat it as a header', pairs: withHeaderAt(rule.pairs, index) }
  return [hintOf(rule, recipe, 'table-header', message, { ...fix, ...(index === 0 && { flags: '--header' }) })]
}

/** A row, and the way that it may have been meant. */
interface Doubt {
  readonly index: number
  readonly old: string
  readonly meant: Pair
}

function doubtsAbout(pairs: readonly Pair[]): Doubt[] {
  const olds = new Set(pairs.map(([old]) => old))
  const doubts = (meantBy: (pair: Pair) => Pair): Doubt[] =>
    pairs
      .map((pair, index) => ({ index, old: pair[0], meant: meantBy(pair) }))
      .filter(({ meant }) => !olds.has(meant[0]))
      .slice(0, mostRows)
  // It may also be the project's files that store their accents apart.
  return [...doubts(tidyPair), ...doubts(([old, replacement]) => [old.normalize('NFD'), replacement])]
}

/** The doubts that the project bears out, each with a file that shows it. */
async function provedDoubts(rule: TableRule, context: TextHintContext): Promise<Map<Doubt, string>> {
  const { plan, signal } = context
  const { ignoreCase } = rule
  const testOf = (text: string) => anyText([text], ignoreCase)
  const open = new Map(doubtsAbout(rule.pairs).map((doubt) => [doubt, [doubt.old, doubt.meant[0]].map(testOf)]))
  const proved = new Map<Doubt, string>()
  if (open.size === 0) return proved
  const any = anyText(
    [...open.keys()].flatMap(({ old, meant }) => [old, meant[0]]),
    ignoreCase
  )

  await readChosenFiles(plan, { milliseconds: patienceMs, signal }, (path, bytes) => {
    const text = textSeenBy(rule, context, path, bytes)
    if (text.search(any) < 0) return true
    for (const [doubt, tests] of open) {
      const [asWritten, asMeant] = tests.map((test) => text.search(test) >= 0)
      if (asWritten) for (const settled of [open, proved]) settled.delete(doubt)
      else if (asMeant && !proved.has(doubt)) proved.set(doubt, path)
    }
    return open.size > 0
  })
  return proved
}

const andOthers = (others: number): string => (others > 0 ? ` The same goes for ${count(others, 'other row')}.` : '')

function tidying(rule: TableRule, label: string, meant: ReadonlyMap<number, Pair>): PairsFix {
  const pairs = rule.pairs.map((pair, index) => meant.get(index) ?? pair)
  const isTidy = [...meant.values()].every((pair) => tidyPair(pair)[0] === pair[0])
  return { label, pairs, ...(isTidy && { flags: '--tidy-cells' }) }
}

async function unmatchedHints(rule: TableRule, context: TextHintContext): Promise<Hint[]> {
  const proved = [...(await provedDoubts(rule, context))].sort(([one], [other]) => one.index - other.index)
  const hint = (spaces: boolean, code: string, fault: string, label: string): Hint[] => {
    const found = proved.filter(([{ old }]) => (withoutEdgeSpaces(old) !== old) === spaces)
    if (!found[0]) return []
    const [{ old }, path] = found[0]
    const message = `The table’s “${old}” matches nothing: ${fault} ${path}.${andOthers(found.length - 1)}`
    const meant = new Map(found.map(([{ index, meant: pair }]) => [index, pair]))
    return [hintOf(rule, context.plan.recipe, code, message, tidying(rule, label, meant))]
  }
  return [
    ...hint(true, 'table-spaces', 'it has a stray space at its edge, and without that it is in', 'Remove the spaces'),
    ...hint(
      false,
      'table-accents',
      'its accents look the same as, but are stored otherwise than, those in',
      'Store them alike'
    )
  ]
}

/** `cat, dog` among rows that have no space after the comma would write that space. */
function writtenSpaceHints(rule: TableRule, recipe: Recipe): Hint[] {
  const found = [...rule.pairs.entries()].filter(
    ([, [old, replacement]]) =>
      /^[\p{L}\p{N}](?:.*[\p{L}\p{N}])?$/u.test(old) &&
      /^[ \t\xa0]+[\p{L}\p{N}]|[\p{L}\p{N}][ \t\xa0]+$/u.test(replacement)
  )
  if (!found[0]) return []
  const [old, replacement] = found[0][1]
  const message = `The table turns “${old}” into “${replacement}”, with a space at its edge.${andOthers(found.length - 1)}`
  const meant = new Map(found.map(([index, pair]) => [index, tidyPair(pair)]))
  return [hintOf(rule, recipe, 'table-written-space', message, tidying(rule, 'Remove the spaces', meant))]
}

export async function tableHints(rule: TableRule, context: TextHintContext): Promise<Hint[]> {
  const { recipe } = context.plan
  // A table that keeps case reads its cells as names, whatever spaces they have.
  if (rule.keepCase) return [...headerHints(rule, recipe), ...(await spellingHints(rule, context))]
  return [...headerHints(rule, recipe), ...(await unmatchedHints(rule, context)), ...writtenSpaceHints(rule, recipe)]
}
