/** From the rule flags to the recipe that they stand for. Each source loads only the parser that it needs. */
import { UserError } from '@shared/model/errors'
import { kebabCase } from '@shared/model/fields'
import type { Hint } from '@shared/model/plan'
import { newRecipe, newRule, type Recipe } from '@shared/model/recipe'
import type { FlagSyntax, GivenFlags } from '@shared/rules/flags'
import { kindNames, kindOf } from '@shared/rules/kinds'
import { dataFolder } from '../../disk/data-folder'
import type { Engine } from '../../engine/engine'
import { projectRoot, readInput } from './inputs'
import type { Assignment, RuleOptions } from './options'
import { say } from './terminal'

export interface RecipeFromFlags {
  readonly recipe: Recipe
  /** What a pasted command asked for, or had to be told. */
  readonly backup?: string
  readonly notices?: readonly Hint[]
  /** The files that it was read from. */
  readonly inputFiles: readonly string[]
}

/** One way to give the recipe with flags. */
interface RecipeSource extends Omit<FlagSyntax<never>, 'read'> {
  read(given: GivenFlags, engine: Engine): Promise<Omit<RecipeFromFlags, 'inputFiles'>>
}

const recipeParser = async () => (await import('../../recipes/recipe-file')).parseRecipe

const ruleSources = kindNames.flatMap((kind) =>
  kindOf({ kind }).fromFlags.map((syntax): RecipeSource => ({
    ...syntax,
    read: async (given) => ({
      recipe: newRecipe({ rules: (await syntax.read(given)).map((fields) => newRule(kind, fields)) })
    })
  }))
)

const sources: readonly RecipeSource[] = [
  ...ruleSources,
  {
    chosenBy: ['command'],
    takes: [],
    read: async (given, engine) =>
      (await import('../../service/operations/script')).readScript(engine, {
        root: projectRoot(),
        home: dataFolder(),
        text: given.text('command')
      })
  },
  {
    chosenBy: ['recipe'],
    takes: [],
    read: async (given) => ({ recipe: given.file('recipe', await recipeParser()) })
  },
  {
    chosenBy: ['gallery'],
    takes: [],
    read: async (given) => ({
      recipe: (await recipeParser())((await import('./gallery')).galleryText(given.text('gallery')))
    })
  },
  // The rule is found later, once the files are known.
  { chosenBy: ['before'], takes: ['after'], read: () => Promise.resolve({ recipe: newRecipe() }) }
]

const written = (flag: string): string => (flag === 'perl' ? '-e' : `--${flag}`)

function strayFlag(stray: string, source: RecipeSource): UserError {
  const wider = sources.find(
    ({ chosenBy, takes }) => takes.includes(stray) && source.chosenBy.every((flag) => chosenBy.includes(flag))
  )
  const where = `${wider ? 'without' : 'with'} ${written((wider ?? source).chosenBy.at(-1) ?? '')}`
  return new UserError(`${written(stray)} means nothing ${where}. Leave it out.`)
}

function chosenSource(given: GivenFlags): RecipeSource {
  const has = (flag: string) => given.has(flag)
  const fitting = sources.filter(({ chosenBy }) => chosenBy.every(has))
  const [first, other] = [...new Set(fitting.map(({ chosenBy }) => written(chosenBy[0] ?? '')))].sort().reverse()
  if (other) throw new UserError(`Give ${first} or ${other}, not both. A recipe can hold rules of any kinds.`)
  const [source] = fitting.sort((one, another) => another.chosenBy.length - one.chosenBy.length)
  if (!source)
    throw new UserError('Give a rule: -e, --find with --replace, --table, --placeholder, --command or --recipe.')
  const flagsOf = ({ chosenBy, takes }: RecipeSource) => [...chosenBy, ...takes]
  const stray = sources.flatMap(flagsOf).find((flag) => has(flag) && !flagsOf(source).includes(flag))
  if (stray) throw strayFlag(stray, source)
  return source
}

export async function recipeFromFlags(options: RuleOptions, engine: Engine): Promise<RecipeFromFlags> {
  const values = new Map<string, unknown>(Object.entries(options).map(([name, value]) => [kebabCase(name), value]))
  const inputFiles: string[] = []
  const given: GivenFlags = {
    has: (name) => values.get(name) !== undefined,
    text: (name) => (values.get(name) ?? '') as string,
    texts: (name) => (values.get(name) ?? []) as string[],
    pairs: (name) => (values.get(name) ?? []) as Assignment[],
    file(name, parse) {
      inputFiles.push(given.text(name))
      return readInput(given.text(name), parse)
    },
    warn: (message) => say(message, 'yellow')
  }
  return { ...(await chosenSource(given).read(given, engine)), inputFiles }
}
