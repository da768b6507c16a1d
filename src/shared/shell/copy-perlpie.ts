/** A recipe as a `perlpie` command line. */
import { activeRules, type Recipe, type Rule } from '../model/recipe'
import { flagText, needsRecipeFile, ruleFlags, settingFlags } from '../rules/to-flags'
import { pathWord } from './copy-files'
import { quoteWord } from './word'

/** Only `-e` is repeated for several rules, and the flags after it then hold for them all. */
function flagsForAll(rules: readonly Rule[]): string[] | null {
  const each = rules.map((rule) => ruleFlags(rule).map(flagText))
  const [first] = each
  if (!first || rules.length === 1) return first ?? null
  const shared = first.slice(1)
  const areAlike =
    rules.every(({ kind }) => kind === 'perl') && each.every((own) => own.slice(1).join() === shared.join())
  return areAlike ? [...each.flatMap((own) => own.slice(0, 1)), ...shared] : null
}

export function perlpieLine(recipe: Recipe, variables: readonly string[]): string {
  const rules = activeRules(recipe)
  const start = ['perlpie', recipe.printOnly ? 'preview' : 'apply']
  const values = variables.flatMap((assignment) => ['--var', assignment])
  const flags = needsRecipeFile(recipe) || recipe.filters.exact ? null : flagsForAll(rules)
  if (!flags)
    return [...start, '--recipe', 'recipe.perlpie', ...values, '# save the recipe under that name first'].join(' ')

  const rows = rules.flatMap(ruleFlags).flatMap(({ input = [] }) => input.map(quoteWord))
  return [
    ...(rows.length > 0 ? ["printf '%s\\n'", ...rows, '|'] : []),
    ...start,
    ...flags,
    ...values,
    ...settingFlags(recipe).map(flagText),
    ...recipe.filters.paths.map(pathWord)
  ].join(' ')
}
