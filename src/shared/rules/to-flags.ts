/** From rules and recipes to the flags that give them. */
import type { Filters, Recipe, Rule } from '../model/recipe'
import { quoteWord } from '../shell/word'
import { switchFlag, valueFlag, type WrittenFlag } from './flags'
import { kindOf } from './kinds'

/** On the command line these hold for every rule. */
const commonFlags = (rule: Rule): WrittenFlag[] => [
  ...valueFlag('--mode', rule.mode, 'line'),
  ...(rule.rawEndings === undefined ? [] : [{ flag: rule.rawEndings ? '--raw-endings' : '--no-raw-endings' }]),
  ...valueFlag('--in', rule.places?.join(','))
]

export const ruleFlags = (rule: Rule): WrittenFlag[] => [...kindOf(rule).toFlags(rule), ...commonFlags(rule)]

const filterFlags = (filters: Filters): WrittenFlag[] => [
  ...switchFlag('--no-ignore', filters.ignored),
  ...switchFlag('--tracked', filters.tracked),
  ...valueFlag('--skip-role', filters.skipRoles?.join(',')),
  ...valueFlag('--names', filters.renames),
  ...(filters.contentTests ?? []).flatMap(({ text, absent }) =>
    valueFlag(absent ? '--unless-contains' : '--if-contains', text)
  ),
  ...filters.globs.flatMap((glob) => valueFlag('--glob', glob))
]

/** All but the rules, the variables and the paths. */
export const settingFlags = (recipe: Recipe): WrittenFlag[] => [
  ...valueFlag('--scope', recipe.scope, 'contents'),
  ...valueFlag('--encoding', recipe.encoding),
  ...switchFlag('--bytes', recipe.bytes),
  ...switchFlag('--carry', recipe.carry),
  ...filterFlags(recipe.filters)
]

/** Some choices of files can be made only in a recipe file. */
export const needsRecipeFile = ({ rules, filters }: Recipe): boolean =>
  rules.some((rule) => rule.files ?? rule.scope) ||
  Boolean(filters.pathTests?.length) ||
  (filters.contentTests ?? []).some(({ regex, word, ignoreCase }) => regex || word || ignoreCase)

/** For a POSIX shell. */
export const flagText = ({ flag, value }: WrittenFlag): string =>
  value === undefined ? flag : `${flag} ${quoteWord(value)}`
