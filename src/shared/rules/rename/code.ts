import { UserError } from '../../model/errors'
import type { Recipe } from '../../model/recipe'
import { lookupCode } from '../lookup'
import { anyOf } from '../prefix-tree'
import type { Code } from '../program'
import { anyCasePattern, needlesOf } from './any-case'
import type { RenameRule } from './index'
import { wholeNamesOf } from './name-decisions'
import { respellingCode } from './pattern'
import { oldNamesOf, resolveSpellings } from './rule-spellings'
import surveySource from './survey.pl?raw'

function surveyCode(oldNames: readonly string[], spellings: readonly string[]): Code {
  const needles = needlesOf(oldNames, spellings)
  const data = new Map([['pattern', `${anyCasePattern(oldNames)}|${anyOf(spellings)}`]])
  return { ...lookupCode(surveySource, data, needles.texts, needles.ignoreCase), named: true }
}

export function renameCode(rule: RenameRule, recipe: Recipe): Code {
  const spellings = resolveSpellings(rule).map((entry) =>
    entry.enabled ? entry : { spelling: entry.spelling, becomes: entry.spelling }
  )
  if (spellings.length === 0) throw new UserError('A rename needs an old name and a new one, not only spaces.')
  const oldNames = oldNamesOf(rule)
  if (rule.surveys)
    return surveyCode(
      oldNames,
      spellings.map(({ spelling }) => spelling)
    )
  return respellingCode([spellings], { word: false, bytes: recipe.bytes, oldNames, wholeNames: wholeNamesOf(rule) })
}
