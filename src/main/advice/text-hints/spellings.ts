/** A table that keeps case has no list of spellings, so one that it would pass over, such as `MySQL`, gets a hint. */
import type { Hint } from '@shared/model/plan'
import { respellings } from '@shared/rules/rename/spellings'
import { isName, lowerCase } from '@shared/rules/rename/words'
import type { TableRule } from '@shared/rules/table'
import type { TextHintContext } from './index'
import { anyText, readChosenFiles, textSeenBy } from './project-files'

const mostRows = 200
const mostShown = 3
const patienceMs = 1000
const innerCapitals = /\p{Ll}.*\p{Lu}|\p{Lu}.*\p{Lu}.*\p{Ll}/u

export async function spellingHints(rule: TableRule, context: TextHintContext): Promise<Hint[]> {
  // A row that changes only capitals means just the spelling that was typed.
  const pairs = rule.pairs
    .filter(([old, replacement]) => isName(old) && lowerCase(old) !== lowerCase(replacement))
    .slice(0, mostRows)
  if (pairs.length === 0) return []
  const known = new Set(pairs.flatMap((pair) => respellings(...pair)).map(({ spelling }) => spelling))
  const olds = pairs.map(([old]) => old).sort((one, other) => other.length - one.length)
  const pattern = anyText(olds, true)
  const missed = new Map<string, string>()
  await readChosenFiles(context.plan, { milliseconds: patienceMs, signal: context.signal }, (path, bytes) => {
    const text = textSeenBy(rule, context, path, bytes)
    for (const { 0: found, index } of text.matchAll(pattern)) {
      if (known.has(found) || missed.has(found) || !innerCapitals.test(found)) continue
      const [before, after] = [text[index - 1] ?? '', text[index + found.length] ?? '']
      const isInWord = rule.word
        ? /[\p{L}\p{N}_]/u.test(before + after)
        : /\p{Ll}/u.test(after) || /^\p{L}\p{Ll}/u.test(before + found[0])
      if (!isInWord) missed.set(found, path)
    }
    return missed.size < mostShown
  })
  if (missed.size === 0) return []
  const found = [...missed].slice(0, mostShown).map(([spelling, path]) => `${spelling} (in ${path})`)
  const [stays, it] = found.length === 1 ? ['stays', 'it'] : ['stay', 'each']
  const message = `${new Intl.ListFormat('en').format(found)} ${stays}: no usual spelling has those capitals. To change ${it}, give ${it} a pair of its own.`
  return [{ code: 'table-spelling', ruleId: rule.id, message }]
}
