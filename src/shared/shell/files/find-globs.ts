/** The tests of `find` as globs: some that a file must match one of, and some that exclude it. */
import { escapeGlob, refuse } from '../word'
import { anchored } from './operands'

export interface Test {
  /** `file` is `-type f`. */
  readonly on: 'name' | 'path' | 'file'
  readonly glob: string
  readonly ignoreCase: boolean
  readonly holds: boolean
}

/** Tests that all come out as they say. */
export type Case = readonly Test[]

interface Depth {
  readonly min: number
  readonly max: number
  readonly paths: readonly string[]
}

const maxWildcards = 4
const same = (a: Test, b: Test): boolean => a.on === b.on && a.glob === b.glob && a.ignoreCase === b.ignoreCase
const tooTangled = (): never =>
  refuse(
    'The tests of this find command cannot be turned into file filters. Paste it with fewer tests, and add filters afterwards.'
  )

/** To find, braces and parentheses are plain characters. */
function globOf({ glob, ignoreCase }: Test): string {
  return glob.replace(/\\.|\[[!^]?\]?[^\]]*\]|\*+|./gsu, (part) => {
    const [lower, upper] = [part.toLowerCase(), part.toUpperCase()]
    if (part.startsWith('*')) return '*'
    if (/^\[./.test(part))
      return (ignoreCase ? lower.slice(0, -1) + upper.replace(/^\[[!^]?/, '') : part).replace(/^\[!/, '[^')
    if (part === '?' || part.startsWith('\\')) return part
    return ignoreCase && lower !== upper ? `[${lower}${upper}]` : escapeGlob(part)
  })
}

/** In `-path`, a star also matches slashes. */
function pathGlobs(test: Test): string[] {
  const glob = globOf(test).replace(/^\.\//, '')
  const [, start = '', middle = '', end = ''] = /^(\*\/)?(.*?)(\/\*)?$/s.exec(glob) ?? []
  const [first = '', ...others] = middle.split('*')
  if (others.length > maxWildcards) tooTangled()
  const middles = others.reduce(
    (heads, text) => heads.flatMap((head) => [`${head}*${text}`, `${head}*/**/*${text}`]),
    [first]
  )
  return middles.map((text) => (start ? `**/${text}` : anchored(text)) + (end && '/**'))
}

export const matching = (test: Test): string[] => (test.on === 'name' ? [globOf(test)] : pathGlobs(test))

/** Everything in the folders that the test matches. */
export const below = (test: Test): string[] =>
  matching(test).map((glob) => (test.on === 'name' ? `**/${glob}` : glob).replace(/(?:\/\*\*)?$/, '/**'))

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

function included(tests: Case, depth: Depth): string[] {
  const [name, otherName] = tests.filter((test) => test.holds && test.on === 'name').map(globOf)
  const [path, otherPath] = tests.filter((test) => test.holds && test.on === 'path').map(pathGlobs)
  const limited = depth.min > 1 || depth.max < Infinity
  if (otherName || otherPath || (path && limited)) tooTangled()
  if (path) return path.map((glob) => (!name ? glob : glob.endsWith('/**') ? `${glob}/${name}` : tooTangled()))
  if (!limited) return [name ?? '*']
  const min = Math.max(depth.min, 1)
  const folders =
    depth.max === Infinity
      ? [`${'*/'.repeat(min - 1)}**/`]
      : Array.from({ length: Math.max(0, depth.max - min + 1) }, (_, extra) => '*/'.repeat(min - 1 + extra))
  const starts = depth.paths.length > 0 ? depth.paths.map((start) => `${escapeGlob(start)}/`) : ['']
  return starts.flatMap((start) => folders.map((folder) => anchored(start + folder + (name ?? '*'))))
}

export function globsOf(acts: readonly Case[], prunes: readonly Case[], depth: Depth): string[] {
  const cases = simplified(possible(acts, true))
  const wanted = cases.flatMap((tests) => included(tests, depth))
  if (wanted.length === 0) refuse('This find command would give no files: Perlpie changes files, not folders.')
  const exclusions = cases.map((tests) => [...new Set(tests.filter((test) => !test.holds).flatMap(matching))].sort())
  // What -o keeps from a later test is an exclusion only for that test.
  if (new Set(exclusions.map(String)).size > 1) tooTangled()
  const pruned = simplified(possible(prunes, false)).flatMap(([test, other]) =>
    test?.holds && !other ? below(test) : tooTangled()
  )
  const excluded = [...(exclusions[0] ?? []), ...pruned].map((glob) => `!${glob}`)
  return [...new Set([...(wanted.includes('*') ? [] : wanted), ...excluded])]
}
