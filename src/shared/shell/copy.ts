/** Copy as command: a recipe as one line for a POSIX shell. */
import { UserError } from '../model/errors'
import { activeRules, versionOf, type Recipe, type Rule, type Variable } from '../model/recipe'
import { ruleCodeOf, modeOf } from '../rules/compile'
import { withFiles } from './copy-files'
import { perlpieLine } from './copy-perlpie'
import { remembers } from './perl/state'
import { quoteWord } from './word'

const isPerlName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name)
const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text)

/** A value that is missing, or came from a file or the environment, is left to the shell to fill in. */
function assignment({ name, value, external }: Variable): string {
  const isLeftOpen = (value === null || external) && isPerlName(name)
  return isLeftOpen ? `${name}="\${${name}:?}"` : `${quoteWord(name)}=${quoteWord(value ?? '')}`
}

/** The program that plain perl could run for these rules, or null if it takes Perlpie. */
function plainProgram(rules: readonly Rule[], recipe: Recipe): string | null {
  const codes = rules.map((rule) => ruleCodeOf(rule, recipe))
  const needsPerlpie = rules.some((rule, index) => {
    const code = codes[index]
    const keepsBlankLines = rule.mode === 'paragraph' && !(rule.kind === 'perl' && rule.squeeze)
    return (
      code?.data ||
      code?.wildcards ||
      (code?.substitution?.pick ?? 'all') !== 'all' ||
      keepsBlankLines ||
      /Perlpie::/.test(code?.source ?? '')
    )
  })
  // Substitutions that leave line breaks alone can share one pass.
  const canShare = codes.every(
    ({ source, substitution }) => substitution && !/\\[nsRvWDx0]|\[\^|[\n#$]/.test(source.replace(/\$\d/g, ''))
  )
  const sameMode = new Set(rules.map(modeOf)).size === 1
  if (needsPerlpie || (rules.length > 1 && !(canShare && sameMode))) return null
  return codes.map(({ source }) => source).join('; ')
}

function perlLine(recipe: Recipe): string | null {
  const rules = activeRules(recipe)
  const [first] = rules
  const program = plainProgram(rules, recipe)
  if (!first || program === null || recipe.scope !== 'contents' || recipe.encoding || versionOf(recipe) > 1) return null
  // Only Perlpie gives files in path order, and $ARGV without a leading ./
  if (
    recipe.carry ||
    (/\$ARGV/.test(program) && (recipe.filters.paths.length === 0 || recipe.filters.globs.length > 0))
  )
    return null

  const spelled = (before: string) =>
    recipe.variables.filter(({ name }) => isPerlName(name) && new RegExp(`${before}${name}\\b`).test(program))
  const [inEnv, plain] = [spelled(`ENV\\}?\\{\\s*['"]?`), spelled('\\$\\{?')]
  // perl does not decode the environment or the values of -s.
  if (!recipe.bytes && [...inEnv, ...plain].some(({ value }) => !isAscii(value ?? ''))) return null

  const unicode = recipe.bytes ? [] : ['-CSD', '-Mutf8', '-Mfeature=unicode_strings']
  const records = { line: [], paragraph: ['-00'], file: ['-0777'] }[modeOf(first)]
  const loop = first.kind === 'perl' && !first.autoPrint ? 'n' : 'p'
  const switches = `-${plain.length > 0 ? 's' : ''}${loop}${/\b(?:say|state|fc)\b/.test(program) ? 'E' : 'e'}`
  const values = plain.length > 0 ? ['--', ...plain.map((variable) => `-${assignment(variable)}`)] : []
  const command = [
    'perl',
    ...unicode,
    ...records,
    ...(recipe.printOnly ? [] : ['-i.bak']),
    switches,
    quoteWord(program),
    ...values
  ]
  const env = inEnv.map((variable) => `${assignment(variable)} `).join('')
  return withFiles(
    { env, command: command.join(' ') },
    recipe.filters,
    remembers(program) || /\b(?:BEGIN|END)\b/.test(program)
  )
}

/** A `perl` line, or a `perlpie` line where perl alone cannot do it. */
export function toCommand(recipe: Recipe): string {
  if (activeRules(recipe).length === 0) throw new UserError('There is no rule to copy yet. Fill one in first.')
  const variables = recipe.variables.filter(({ name, value }) => name !== '' && (value !== null || isPerlName(name)))
  return perlLine(recipe) ?? perlpieLine(recipe, variables.map(assignment))
}
