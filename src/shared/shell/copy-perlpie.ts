/** A recipe as a `perlpie` command line. */
import { activeRules, type Recipe, type Rule } from '../model/recipe'
import { pathWord } from './copy-files'
import { quoteWord } from './word'

const flag = (name: string, on: boolean): string[] => (on ? [name] : [])
const option = (name: string, value: string | undefined, usual = ''): string[] =>
  value === undefined || value === usual ? [] : [name, quoteWord(value)]
const csv = (cell: string): string => `"${cell.replaceAll('"', '""')}"`

function ruleWords(rule: Rule): string[] {
  switch (rule.kind) {
    case 'perl':
      return ['-e', quoteWord(rule.program)]
    case 'placeholder':
      return ['--placeholder', quoteWord(rule.shape), ...option('--escape', rule.escape, 'none')]
    case 'rename':
      return [
        ...['--find', quoteWord(rule.from), '--replace', quoteWord(rule.to), '--keep-case'],
        ...rule.skip.flatMap((spelling) => option('--skip-spelling', spelling)),
        ...Object.entries(rule.choices).flatMap((pair) => option('--spelling', pair.join('=')))
      ]
    case 'table':
      return [
        '--table',
        '-',
        ...flag('--word', rule.word),
        ...flag('--ignore-case', rule.ignoreCase),
        ...flag('--keep-case', rule.keepCase)
      ]
    case 'find':
      return [
        ...['--find', quoteWord(rule.find), '--replace', quoteWord(rule.replace)],
        ...[flag('--regex', rule.regex), flag('--word', rule.word), flag('--ignore-case', rule.ignoreCase)].flat(),
        ...(['containing', 'lacking', 'from', 'to'] as const).flatMap((name) => option(`--${name}`, rule.only[name])),
        ...option('--pick', rule.only.pick, 'all')
      ]
  }
}

/** On the command line these hold for every rule. */
const sharedWords = (rule: Rule): string[] => [
  ...option('--mode', rule.mode, 'line'),
  ...(rule.rawEndings === undefined ? [] : [rule.rawEndings ? '--raw-endings' : '--no-raw-endings']),
  ...(rule.kind === 'perl' ? [...flag('-n', !rule.autoPrint), ...flag('--squeeze', rule.squeeze)] : [])
]

export function perlpieLine(recipe: Recipe, variables: readonly string[]): string {
  const rules = activeRules(recipe)
  const [first] = rules
  const start = ['perlpie', recipe.printOnly ? 'preview' : 'apply']
  const values = variables.flatMap((assignment) => ['--var', assignment])
  const areAlike = rules.every(
    (rule) => rule.kind === 'perl' && first && sharedWords(rule).join() === sharedWords(first).join()
  )
  if (!first || (rules.length > 1 && !areAlike))
    return [...start, '--recipe', 'recipe.perlpie', ...values, '# save the recipe under that name first'].join(' ')

  const rows =
    first.kind === 'table' ? [['old', 'new'], ...first.pairs].map((pair) => quoteWord(pair.map(csv).join(','))) : []
  return [
    ...(rows.length > 0 ? ["printf '%s\\n'", ...rows, '|'] : []),
    ...[start, rules.flatMap(ruleWords), sharedWords(first), values].flat(),
    ...[option('--scope', recipe.scope, 'contents'), option('--encoding', recipe.encoding)].flat(),
    ...[
      flag('--bytes', recipe.bytes),
      flag('--carry', recipe.carry),
      flag('--no-ignore', recipe.filters.ignored)
    ].flat(),
    ...recipe.filters.globs.flatMap((glob) => option('--glob', glob)),
    ...recipe.filters.paths.map(pathWord)
  ].join(' ')
}
