/** Chooses files by what their text or their path holds. Perl does the looking, so a pattern means what it does in Find. */
import { UserError } from '@shared/model/errors'
import type { Filters, TextTest } from '@shared/model/filters'
import { newRule, type Recipe } from '@shared/model/recipe'
import { programOf } from '@shared/rules/compile'
import type { Program } from '@shared/rules/program'
import type { PreviewRequest } from '../plan/plan'
import type { TaskRunner } from './task-runner'
import type { FileTest, SeenAs } from './workers/protocol'

/** A line is tried without its ending, as grep tries it. */
const chomp = 'chomp; '

/** A pattern is data: between single quotes, Perl reads no variable in it. */
function patternCode({ text, word, ignoreCase }: TextTest): string {
  const pattern = text.replace(/\\[^]?|'/g, (found) => {
    if (found === '\\')
      throw new UserError(`Files cannot be chosen by “${text}”. Write \\\\ for a backslash at its end.`)
    return found.endsWith("'") ? '\\x27' : found
  })
  return `s'${word ? `(?<!\\w)(?:${pattern})(?!\\w)` : pattern}''${ignoreCase ? 'i' : ''}`
}

function programFor(test: TextTest, recipe: Recipe, rule: number): Program {
  const { text, regex, word, ignoreCase } = test
  const finder = regex
    ? newRule('perl', { program: patternCode(test) })
    : newRule('find', { find: text, word, ignoreCase })
  const { source, substitution, ...program } = programOf(finder, recipe)
  return {
    ...program,
    rule,
    source: chomp + source,
    substitution: substitution && { ...substitution, at: chomp.length + substitution.at }
  }
}

/** `rule` answers for a test that makes no sense. Throws a UserError for such a test. */
export function testsOf(filters: Filters | undefined, recipe: Recipe, rule: number, isOwn: boolean): FileTest[] {
  const made = (of: FileTest['of'], tests: readonly TextTest[] = []): FileTest[] =>
    tests
      .filter(({ text }) => text !== '')
      .map((test) => ({
        of,
        text: test.text,
        absent: test.absent,
        program: programFor(of === 'path' ? { ...test, text: test.text.normalize() } : test, recipe, rule),
        own: isOwn ? { rule, asOfRule: rule - (filters?.rulesBack ?? 0) } : undefined
      }))
  return [...made('path', filters?.pathTests), ...made('text', filters?.contentTests)]
}

/** Whether the recipe's filters, which hold for every rule, have any test. */
export const hasSharedTests = ({ recipe, within }: PreviewRequest): boolean =>
  [recipe.filters, within].some((filters) => filters?.pathTests?.length || filters?.contentTests?.length)

interface Asked {
  /** Whose tests: an index into `recipe.rules`, or undefined for those that hold for every rule. */
  readonly rule?: number
  readonly of: FileTest['of']
  /** The path that a test of paths sees. */
  readonly pathNow?: (path: string) => string
  /** The programs that change a file before a test of its text. */
  readonly seenAs?: (path: string) => SeenAs | undefined
  /** Hears of each file that those programs leave as it is. */
  readonly onUnchanged?: (path: string) => void
}

/** The files that pass, in the order given. */
export async function passing(runner: TaskRunner, paths: readonly string[], asked: Asked): Promise<readonly string[]> {
  const { rule, of, pathNow = String, seenAs } = asked
  const tests = runner.setup.tests.flatMap((test, index) => (test.of === of && test.own?.rule === rule ? [index] : []))
  if (tests.length === 0) return paths
  const items = paths.map((path) =>
    of === 'path' ? { path, tests, text: pathNow(path).normalize() } : { path, tests, seenAs: seenAs?.(path) }
  )
  const results = await runner.all('tests', items)
  for (const path of results.flatMap(({ unchanged }) => unchanged)) asked.onUnchanged?.(path)
  const passed = new Set(results.flatMap((result) => result.passed))
  return paths.filter((path) => passed.has(path))
}

/** The files that pass the tests that hold for every rule. Those see the project as it is on the disk. */
export const passingSharedTests = async (runner: TaskRunner, paths: readonly string[]): Promise<readonly string[]> =>
  passing(runner, await passing(runner, paths, { of: 'path' }), { of: 'text' })
