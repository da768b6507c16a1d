/** The tests of `find` as file filters. */
import type { Filters } from '../../model/filters'
import { refuse } from '../word'
import type { Case, FindExpression, Test } from './find-expression'
import { filtersFrom, type Start } from './operands'
import {
  anyMatch,
  crossing,
  globStart,
  inFolder,
  inFolderNamed,
  named,
  narrowed,
  onlyFile,
  regexStart,
  type PathMatch
} from './path-match'
import { fitsPattern, nameOf, patternRegex, patternsAfter } from './patterns'
import type { Tree } from './tree'

const same = (a: Test, b: Test): boolean => a.on === b.on && a.glob === b.glob && a.ignoreCase === b.ignoreCase

/** The cases that a file, or a folder, can meet, without their tests of type. */
function possible(cases: readonly Case[], isFile: boolean): Case[] {
  const contradicts = (tests: Case): boolean => tests.some((a) => tests.some((b) => same(a, b) && a.holds !== b.holds))
  return cases
    .filter((tests) => !contradicts(tests) && tests.every((test) => test.on !== 'file' || test.holds === isFile))
    .map((tests) => tests.filter((test) => test.on !== 'file' && !(test.holds && test.glob === '*')))
}

/** "a, or else b and not a" is "a or b". */
function simplified(cases: readonly Case[]): Case[] {
  const done: Case[] = []
  for (const tests of cases) {
    const isCovered = (test: Test): boolean =>
      done.some(
        (other) =>
          other.some((a) => same(a, test) && a.holds) &&
          other.every((a) => same(a, test) || tests.some((b) => same(a, b) && a.holds === b.holds))
      )
    done.push(tests.filter((test) => test.holds || !isCovered(test)))
  }
  return done
}

const printedStart = ({ prefix }: Start): string => prefix.replace(/(?<=.)\/$/, '')

/** Whether the test holds for what find prints as this name. */
const fits = ({ on, glob, ignoreCase }: Test, printed: string): boolean =>
  fitsPattern(glob, on === 'name' ? nameOf(printed) : printed, { slashes: true, ignoreCase })

const meets = (cases: readonly Case[], printed: string): boolean =>
  cases.some((tests) => tests.every((test) => fits(test, printed) === test.holds))

/** `-path` sees the start as it was written, which is no part of a path in the project. */
function pathMatch({ glob, ignoreCase }: Pick<Test, 'glob' | 'ignoreCase'>, start: Start): PathMatch {
  const rests = patternsAfter(glob, start.prefix, ignoreCase)
  const [, folder] = /^\*\/([^*/]+)\/\*$/.exec(glob) ?? []
  if (folder && !/[?[]/.test(folder) && rests.join() === [glob, glob.slice(2)].join())
    return inFolderNamed(start.path, folder, ignoreCase)
  return anyMatch(rests.map((rest) => crossing(start.path, rest, ignoreCase)))
}

function fileMatch(test: Test, starts: readonly Start[]): PathMatch {
  if (test.on === 'name') return named(test.glob, test.ignoreCase)
  return anyMatch(
    starts.flatMap((start) =>
      !start.isFile ? [pathMatch(test, start)] : fits(test, start.prefix) ? [onlyFile(start.path)] : []
    )
  )
}

/** All that is in the folders that `-prune` keeps find out of. */
function prunedBy([test, other]: Case, start: Start, { min }: FindExpression['depth']): PathMatch {
  if (!test?.holds || other || min > 1)
    return refuse('This -prune cannot be turned into file filters. Give it one -name or -path, or several with -o.')
  if (min === 0 && fits(test, printedStart(start))) return inFolder(start.path)
  if (test.on === 'name') return inFolderNamed(start.path, test.glob, test.ignoreCase)
  const rests = patternsAfter(test.glob, start.prefix, test.ignoreCase)
  return anyMatch(rests.map((rest) => crossing(start.path, `${rest}/*`, test.ignoreCase)))
}

function depthMatch(
  { min, max }: FindExpression['depth'],
  starts: readonly Start[],
  name: Test | undefined
): PathMatch {
  const [least, most] = [Math.max(min, 1) - 1, max === Infinity ? '' : max - 1]
  const own = name ? named(name.glob, name.ignoreCase).globs : ['*']
  const regex = `(?:[^/]+/){${least},${most}}${name ? patternRegex(name.glob, name) : '[^/]+'}$`
  const matches = starts.flatMap((start): PathMatch[] => {
    if (start.isFile) return min === 0 && (!name || fits(name, start.prefix)) ? [onlyFile(start.path)] : []
    const globs = max === 1 && own ? own.map((glob) => globStart(start.path) + glob) : null
    return max > least ? [{ regex: regexStart(start.path) + regex, globs }] : []
  })
  return anyMatch(matches)
}

/** The files that reach an action in these cases. */
export function findFilters(
  reaching: readonly Case[],
  { prunes, depth }: FindExpression,
  starts: readonly Start[]
): Filters {
  const cases = simplified(possible(reaching, true))
  if (cases.length === 0) refuse('This find command would give no files: Perlpie changes files, not folders.')
  const matchOf = (test: Test): PathMatch => fileMatch(test, starts)
  const [held, failed] = [true, false].map((holds) =>
    cases.map((tests) => tests.filter((test) => test.holds === holds))
  )
  const [firstHeld = [], firstFailed = []] = [held?.[0], failed?.[0]]
  const isLimited = depth.min > 0 || depth.max < Infinity
  const pruned = simplified(possible(prunes, false)).flatMap((tests) =>
    starts.flatMap((start) => (start.isFile ? [] : [prunedBy(tests, start, depth)]))
  )
  const choose = (wanted: PathMatch[], unwanted: readonly Test[]): Filters =>
    narrowed(filtersFrom(starts), wanted, [...unwanted.map(matchOf), ...pruned])
  const inDepth = isLimited ? [depthMatch(depth, starts, undefined)] : []

  if (cases.length === 1 && (firstHeld.length !== 1 || firstHeld[0]?.on !== 'name'))
    return choose([...firstHeld.map(matchOf), ...inDepth], firstFailed)
  const shareExclusions = new Set(failed?.map((tests) => JSON.stringify(tests))).size === 1
  if (shareExclusions && held?.every((tests) => tests.length === 1)) {
    const either = held.flat()
    if (isLimited && either.every(({ on }) => on === 'name'))
      return choose([anyMatch(either.map((name) => depthMatch(depth, starts, name)))], firstFailed)
    return choose([anyMatch(either.map(matchOf)), ...inDepth], firstFailed)
  }
  const lookAhead = (test: Test): string => `(?${test.holds ? '=' : '!'}.*?(?:${matchOf(test).regex}))`
  return choose(
    [{ regex: `^(?:${cases.map((tests) => tests.map(lookAhead).join('')).join('|')})`, globs: null }, ...inDepth],
    []
  )
}

/** The folders that reach the action too, as they do without `-type f`. */
export function foundFolders(
  reaching: readonly Case[],
  { prunes, depth }: FindExpression,
  starts: readonly Start[],
  tree: Tree
): string[] {
  const [cases, stops] = [possible(reaching, false), possible(prunes, false)]
  const walk = (path: string, printed: string, level: number): string[] => {
    if (tree.kindOf(path) !== 'folder' || nameOf(path) === '.git') return []
    const isTested = level >= depth.min
    const names = level < depth.max && !(isTested && meets(stops, printed)) ? tree.foldersIn(path) : []
    const inside = names.flatMap((name) =>
      walk(path === '' ? name : `${path}/${name}`, `${printed}/${name}`, level + 1)
    )
    return isTested && meets(cases, printed) ? [path, ...inside] : inside
  }
  return cases.length === 0 ? [] : starts.flatMap((start) => walk(start.path, printedStart(start), 0))
}
