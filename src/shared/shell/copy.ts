/** Copy as command: a recipe as one line for a POSIX shell. */
import { UserError } from '../model/errors'
import { activeRules, isSearch, versionOf, type Recipe, type Rule, type Variable } from '../model/recipe'
import { nameOfVariable, textAt, usesIn, wordsAmong, type Use } from '../perl/analysis'
import { plainSubstitution } from '../perl/substitution'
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

/** A substitution that neither sees nor writes a line break, and reads no variable, can share one pass with others. */
function leavesLinesAlone(source: string): boolean {
  const found = plainSubstitution(source)
  if (!found || found.from > 0 || found.to < source.length || found.flags.includes('e')) return false
  const readsVariable = usesIn(source).some(
    ({ token }) => token.kind === 'variable' && !/^\d+$/.test(nameOfVariable(token.text))
  )
  return !readsVariable && !/\\[nsRvWDx0]|\[\^|\n|\$(?!\{?\d)/.test(found.pattern.text + ' ' + found.replacement.text)
}

/** The name in `$name` or in `$ENV{name}`. */
function variableAt({ token, tokens, index }: Use): string[] {
  if (token.kind !== 'variable') return []
  const name = nameOfVariable(token.text)
  return [name === 'ENV' ? `ENV ${textAt(tokens, index + 2).replace(/^['"]|['"]$/g, '')}` : name]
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
      usesIn(code?.source ?? '').some(({ token }) => token.kind !== 'quote' && token.text.includes('Perlpie::'))
    )
  })
  const canShare = codes.every(({ source, substitution }) => substitution && leavesLinesAlone(source))
  const sameMode = new Set(rules.map(modeOf)).size === 1
  if (needsPerlpie || (rules.length > 1 && !(canShare && sameMode))) return null
  return codes.map(({ source }) => source).join('; ')
}

function perlLine(recipe: Recipe): string | null {
  const rules = activeRules(recipe)
  const [first] = rules
  const program = plainProgram(rules, recipe)
  if (!first || program === null || recipe.scope !== 'contents' || recipe.encoding || versionOf(recipe) > 1) return null
  const uses = usesIn(program)
  const names = new Set(uses.flatMap(variableAt))
  // Only Perlpie gives files in path order, and $ARGV without a leading ./
  if (recipe.carry || (names.has('ARGV') && (recipe.filters.paths.length === 0 || recipe.filters.globs.length > 0)))
    return null

  const [inEnv = [], plain = []] = ['ENV ', ''].map((start) =>
    recipe.variables.filter(({ name }) => isPerlName(name) && names.has(start + name))
  )
  // perl does not decode the environment or the values of -s.
  if (!recipe.bytes && [...inEnv, ...plain].some(({ value }) => !isAscii(value ?? ''))) return null

  const unicode = recipe.bytes ? [] : ['-CSD', '-Mutf8', '-Mfeature=unicode_strings']
  const records = { line: [], paragraph: ['-00'], file: ['-0777'] }[modeOf(first)]
  const loop = first.kind === 'perl' && !first.autoPrint ? 'n' : 'p'
  const switches = `-${plain.length > 0 ? 's' : ''}${loop}${wordsAmong(uses, /^(?:say|state|fc)$/).length > 0 ? 'E' : 'e'}`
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
    remembers(program) || wordsAmong(uses, /^(?:BEGIN|END)$/).length > 0
  )
}

/** A `perl` line, or a `perlpie` line where perl alone cannot do it. */
export function toCommand(recipe: Recipe): string {
  if (activeRules(recipe).length === 0) throw new UserError('There is no rule to copy yet. Fill one in first.')
  // As a command, an empty replacement deletes.
  if (activeRules(recipe).some(isSearch))
    throw new UserError(
      'A rule only searches so far. Give it a replacement, or choose to delete its matches, and copy again.'
    )
  const variables = recipe.variables.filter(({ name, value }) => name !== '' && (value !== null || isPerlName(name)))
  return perlLine(recipe) ?? perlpieLine(recipe, variables.map(assignment))
}
