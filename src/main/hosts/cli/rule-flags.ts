/** From the rule flags to the recipe that they stand for. Each kind loads only the parser that it needs. */
import { UserError } from '@shared/model/errors'
import type { Hint } from '@shared/model/plan'
import { newRecipe, newRule, type Recipe, type Rule } from '@shared/model/recipe'
import { spellingsOf } from '@shared/rules/rename/code'
import { readInput } from './inputs'
import type { RuleOptions } from './options'

export interface Source {
  readonly recipe: Recipe
  /** What a pasted command asked for, or had to be told. */
  readonly backup?: string
  readonly notices?: readonly Hint[]
}

type Flag = keyof RuleOptions
const conditions = ['containing', 'lacking', 'from', 'to', 'pick'] as const
const spellingFlags = ['skipSpelling', 'spelling'] as const

/** The flag that gives each kind of rule, and the flags that mean something only beside it. */
const kinds = {
  perl: ['printedOnly', 'squeeze'],
  find: ['replace', 'regex', 'word', 'ignoreCase', 'keepCase', ...conditions, ...spellingFlags],
  table: ['word', 'ignoreCase', 'keepCase'],
  placeholder: ['escape'],
  command: [],
  recipe: [],
  gallery: []
} satisfies Partial<Record<Flag, Flag[]>>

const written = (flag: Flag): string =>
  flag === 'perl' ? '-e' : `--${flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`

function refuseAny(options: RuleOptions, flags: readonly Flag[], where: string): void {
  const stray = flags.find((flag) => options[flag] !== undefined)
  if (stray) throw new UserError(`${written(stray)} means nothing ${where}. Leave it out.`)
}

function checkFlags(options: RuleOptions): void {
  const [kind, other] = (Object.keys(kinds) as Array<keyof typeof kinds>).filter((flag) => options[flag] !== undefined)
  if (!kind)
    throw new UserError('Give a rule: -e, --find with --replace, --table, --placeholder, --command or --recipe.')
  if (other)
    throw new UserError(`Give ${written(kind)} or ${written(other)}, not both. A recipe can hold rules of any kinds.`)
  const own: readonly Flag[] = kinds[kind]
  const foreign = Object.values(kinds).flatMap((flags) => flags.filter((flag) => !own.includes(flag)))
  refuseAny(options, foreign, `with ${written(kind)}`)
}

function renameRule(from: string, to: string, options: RuleOptions): Rule {
  refuseAny(options, ['regex', ...conditions], 'with --keep-case')
  if (to.trim() === '') throw new UserError('With --keep-case, --replace needs a name.')
  if (options.word) {
    refuseAny(options, spellingFlags, 'with --word')
    return newRule('table', { pairs: [[from, to]], keepCase: true, word: true })
  }
  const choices = Object.fromEntries(options.spelling ?? [])
  return newRule('rename', { from, to, skip: options.skipSpelling ?? [], choices })
}

function findRule(find: string, replace: string, options: RuleOptions): Rule {
  if (find === '') throw new UserError('--find is empty. Give the text to find.')
  if (options.keepCase) return renameRule(find, replace, options)
  refuseAny(options, spellingFlags, 'without --keep-case')
  const { regex = false, word = false, ignoreCase = false } = options
  const { containing = '', lacking = '', from = '', to = '', pick = 'all' } = options
  const only = { containing, lacking, from, to, pick }
  return newRule('find', { find, replace, regex, word, ignoreCase, only })
}

function findRules(options: RuleOptions): Rule[] {
  const { find = [], replace = [], skipSpelling = [], spelling = [] } = options
  if (find.length !== replace.length)
    throw new UserError("Give one --replace for each --find. To delete what is found, use --replace ''.")
  const rules = find.map((text, index) => findRule(text, replace[index] ?? '', options))
  const known = rules.flatMap((rule) => (rule.kind === 'rename' ? spellingsOf(rule) : [])).map((one) => one.spelling)
  const unknown = [...skipSpelling, ...spelling.map(([old]) => old)].find((name) => !known.includes(name))
  if (unknown !== undefined) throw new UserError(`"${unknown}" is none of the spellings: ${known.join(', ')}.`)
  return rules
}

async function rulesOf(options: RuleOptions): Promise<Rule[]> {
  const { perl, placeholder, table, squeeze = false, escape = 'none' } = options
  if (perl) return perl.map((program) => newRule('perl', { program, autoPrint: !options.printedOnly, squeeze }))
  if (placeholder) return placeholder.map((shape) => newRule('placeholder', { shape: shape || ' ', escape }))
  if (table === undefined) return findRules(options)
  const pairs = readInput(table, (await import('@shared/inputs/table')).parseTable)
  const { word = false, ignoreCase = false, keepCase = false } = options
  return [newRule('table', { pairs, word, ignoreCase, keepCase })]
}

async function sourceOf(options: RuleOptions): Promise<Source> {
  if (options.command !== undefined) return (await import('@shared/shell/parse')).parseCommand(options.command)
  if (options.recipe === undefined && options.gallery === undefined)
    return { recipe: newRecipe({ rules: await rulesOf(options) }) }
  const { parseRecipe } = await import('../../recipes/recipe-file')
  if (options.recipe !== undefined) return { recipe: readInput(options.recipe, parseRecipe) }
  return { recipe: parseRecipe((await import('./gallery')).galleryText(options.gallery ?? '')) }
}

export function recipeFromFlags(options: RuleOptions): Promise<Source> {
  checkFlags(options)
  return sourceOf(options)
}
