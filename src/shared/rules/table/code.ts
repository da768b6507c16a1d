import { UserError } from '../../model/errors'
import type { Pair, TableRule } from './index'
import type { Recipe } from '../../model/recipe'
import { foldLetters, letterByLetter } from '../find/any-case'
import { lookupCode, wordEdge, wordEdgeBefore } from '../lookup'
import { anyOf } from '../prefix-tree'
import type { Code } from '../program'
import { respellingCode } from '../rename/pattern'
import { respellings } from '../rename/spellings'
import { nameKey } from '../rename/words'
import anyCaseSource from './table-any-case.pl?raw'
import { refuseConflicts } from './conflicts'
import source from './table.pl?raw'

const foldAscii = (text: string): string => text.replace(/[A-Z]/g, (char) => char.toLowerCase())

/** The rows to use. One that is wholly empty has not been filled in yet. */
function filledRows(pairs: readonly Pair[]): Pair[] {
  const halfFilled = pairs.findIndex(([old, replacement]) => old === '' && replacement !== '')
  if (halfFilled >= 0) throw new UserError(`Row ${halfFilled + 1} has nothing to find. Fill it in, or remove the row.`)
  return pairs.filter(([old]) => old !== '')
}

const rowNumber = (index: number) => index + 1

export function tableCode(rule: TableRule, recipe: Recipe): Code {
  const pairs = filledRows(rule.pairs)
  if (rule.keepCase) {
    refuseConflicts(rule.pairs, rowNumber, { old: nameKey, replacement: nameKey })
    const names = pairs.map(([old, replacement]) => respellings(old, replacement))
    return respellingCode(names, { word: rule.word, bytes: recipe.bytes })
  }

  const fold = !rule.ignoreCase ? String : recipe.bytes ? foldAscii : foldLetters
  refuseConflicts(rule.pairs, rowNumber, { old: fold })
  const olds = pairs.map(([old]) => fold(old))
  const data = new Map(pairs.map(([old, replacement]) => [`=${fold(old)}`, replacement]))
  const pattern = fold === foldLetters ? letterByLetter(anyOf(olds)) : anyOf(olds)
  data.set('pattern', rule.word ? wordEdgeBefore(olds) + pattern + wordEdge : pattern)
  return lookupCode(rule.ignoreCase ? anyCaseSource : source, data, olds, rule.ignoreCase)
}
