/** From the flags of `preview` and `apply` to a request that the engine can run. */
import { backupProblem } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { allFiles, isExclusion, textTest } from '@shared/model/filters'
import type { Filters, Recipe, Variable } from '@shared/model/recipe'
import { variableProblems, withValues } from '@shared/inputs/variables'
import { bestRealPath } from '../../disk/real-path'
import { dataFolder } from '../../disk/data-folder'
import { fs } from '../../disk/fs'
import { isEncoding } from '../../text'
import type { Engine } from '../../engine/engine'
import type { PreviewRequest } from '../../plan/plan'
import { checkExamples } from '../../recipes/examples'
import { previewRequest } from '../../service/operations/request'
import { projectPath, projectRoot, readInput, readPathList } from './inputs'
import type { FileOptions, JobOptions, WriteOptions } from './options'
import { recipeFromFlags, type RecipeFromFlags } from './rule-flags'

export interface CliJob extends Pick<RecipeFromFlags, 'backup' | 'notices'> {
  readonly request: PreviewRequest
}

/** These add to the recipe's own filters. One that was not given is left out, so that it asks for no newer format. */
function narrowings(options: FileOptions, base: Filters): Partial<Filters> {
  const { tracked, skipRole, names, ifContains = [], unlessContains = [] } = options
  if ([...ifContains, ...unlessContains].includes('')) throw new UserError('The text to look for in files is empty.')
  const tests = [
    ...ifContains.map((text) => textTest(text)),
    ...unlessContains.map((text) => textTest(text, { absent: true }))
  ]
  return {
    ...(tracked && { tracked }),
    ...(names && { renames: names }),
    ...(skipRole && { skipRoles: [...new Set([...(base.skipRoles ?? []), ...skipRole])] }),
    ...(tests.length > 0 && { contentTests: [...(base.contentTests ?? []), ...tests] })
  }
}

/** Paths and globs on the command line take the place of a recipe's own; its exclusions stay. */
export function filtersOf(root: string, typed: readonly string[], options: FileOptions, base: Filters): Filters {
  const { glob = [], filesFrom } = options
  const named = [...typed, ...(filesFrom === undefined ? [] : readPathList(filesFrom))]
  const paths = [...new Set((named.length > 0 ? named : base.paths).map((path) => projectPath(root, path)))]
  // An empty list means no files, where no paths at all would mean every file.
  const nothing = filesFrom !== undefined && named.length === 0 ? ['!**'] : []
  return {
    ...base,
    ...narrowings(options, base),
    globs: [...(glob.every(isExclusion) ? base.globs : base.globs.filter(isExclusion)), ...glob, ...nothing],
    paths: paths.join() === '.' ? [] : paths,
    ignored: base.ignored || !options.ignore
  }
}

/** What the user typed also narrows the rules that have files of their own. */
function typedFiles(
  filters: Filters,
  typed: readonly string[],
  { glob = [], filesFrom, ignore }: FileOptions
): Filters {
  return {
    ...allFiles,
    globs: glob,
    paths: typed.length > 0 || filesFrom !== undefined ? filters.paths : [],
    ignored: !ignore
  }
}

/** The more specific flag wins: --var over --var-file over --vars. */
async function valuesOf({ vars = [], varFile = [], var: typed = [], rawEndings }: JobOptions): Promise<Variable[]> {
  const reader = vars.length > 0 && (await import('@shared/inputs/variables-file'))
  // A rule writes \n, and each file turns that into its own ending.
  const asRuleText = (text: string) => (rawEndings ? text : text.replaceAll('\r\n', '\n'))
  return [
    ...(reader ? vars.flatMap((file) => readInput(file, reader.parseVariables)) : []),
    ...varFile.map(([name, file]) => ({ name, value: readInput(file, asRuleText), external: true })),
    ...typed.map(([name, value]) => ({ name, value }))
  ]
}

function knownEncoding(name: string): string {
  if (isEncoding(name)) return name
  throw new UserError(`There is no encoding called "${name}". Try utf-8, utf-16le, windows-1252 or shift_jis.`)
}

function withFlags(recipe: Recipe, options: JobOptions): Recipe {
  const { mode, rawEndings, encoding } = options
  if (options.bytes && encoding !== undefined) throw new UserError('Give --bytes or --encoding, not both.')
  const forEachRule = {
    ...(mode && { mode }),
    ...(rawEndings !== undefined && { rawEndings }),
    ...(options.in && { places: options.in })
  }
  const result: Recipe = {
    ...recipe,
    title: options.title ?? recipe.title,
    description: options.description ?? recipe.description,
    rules: recipe.rules.map((rule) => ({ ...rule, ...forEachRule })),
    scope: options.scope ?? recipe.scope,
    ...(encoding !== undefined && { encoding: knownEncoding(encoding) }),
    bytes: options.bytes ?? recipe.bytes,
    carry: options.carry ?? recipe.carry
  }
  const problems = variableProblems(result)
  if (problems.length > 0) throw new UserError(problems.map(({ message }) => message).join('\n'))
  return result
}

/** Includes the file that the output is redirected to, where the system tells. */
function ownFilesOf(options: JobOptions, inputFiles: readonly string[]): string[] {
  const { filesFrom, saveRecipe, out, vars = [], varFile = [] } = options
  const redirected = fs.fstatSync(1).isFile() ? '/dev/stdout' : undefined
  const files = [...inputFiles, filesFrom, saveRecipe, out, redirected, ...vars, ...varFile.map(([, file]) => file)]
  return files.flatMap((file) => (file === undefined || file === '-' ? [] : [bestRealPath(file)]))
}

export function backupOf({ backup }: WriteOptions, pasted?: string): string | null {
  if (backup === false) return null
  const extension = backup ?? (pasted || '.bak')
  const problem = backupProblem(extension)
  if (problem) throw new UserError(problem)
  return extension
}

export async function prepareJob(engine: Engine, paths: readonly string[], options: JobOptions): Promise<CliJob> {
  const root = projectRoot()
  const { recipe: opened, inputFiles, ...pasted } = await recipeFromFlags(options, engine)
  const filters = filtersOf(root, paths, options, opened.filters)
  const recipe = { ...withFlags(withValues(opened, await valuesOf(options)), options), filters }
  const failed = await checkExamples(engine, opened)
  if (failed.length > 0)
    throw new UserError([...failed.map(({ message }) => message), "Correct the recipe's rules or examples."].join('\n'))

  const encodings = (options.fileEncoding ?? []).map(
    ([path, name]) => [projectPath(root, path), knownEncoding(name)] as const
  )
  const request = await previewRequest({
    root,
    home: dataFolder(),
    recipe,
    within: recipe.rules.some((rule) => rule.files) ? typedFiles(filters, paths, options) : undefined,
    // Whoever types a rule knows what it reads. A file may come from anyone.
    allowedEnv: options.recipe === undefined ? 'any' : [...(options.allowEnv ?? [])],
    ownFiles: ownFilesOf(options, inputFiles),
    encodings: Object.fromEntries(encodings),
    timeoutSeconds: options.timeout
  })
  if (!options.before) return { request, ...pasted }
  const rule = await (await import('./suggest')).firstProposal(engine, options)
  return { request: { ...request, recipe: withFlags({ ...recipe, rules: [rule] }, options) } }
}
