/** Names that do not survive the way from a list to a command: those with spaces, quotes, wildcards or accents. */
import type { Filters } from '../../model/filters'
import type { Whereabouts } from '../commands/call'
import { refuse, someNames, type NameReader } from '../word'
import { narrowed, onlyFile } from './path-match'

/** The paths whose names would not arrive as they are. If something else would then be hit, the step is refused. */
export function misreadPaths(
  paths: readonly string[],
  nameFor: (path: string) => string,
  readBy: NameReader | undefined,
  { draft, state }: Whereabouts
): string[] {
  const advice = 'Pass the names with -z and xargs -0.'
  return paths.filter((path) => {
    const name = nameFor(path)
    if (/^[\w./][\w./-]*$/.test(name)) return false
    const names = readBy ? readBy(name) : [name]
    const reached = names?.map((one) => draft.pathOf(state.folder, one)) ?? []
    if (reached.length === 1 && reached[0] === path && !name.startsWith('-')) return false
    if (draft.isLenient) return true
    if (!names) refuse(`xargs would stop at the quote in the name “${path}”. ${advice}`)
    if (names.some((one) => one.startsWith('-')))
      refuse(`The name “${path}” would be taken for an option. Leave that file out.`)
    if (reached.some((other) => other !== null && draft.tree.kindOf(other)))
      refuse(`A shell would read the name “${path}” as ${someNames(names)}, and so work on something else. ${advice}`)
    return true
  })
}

export const misreadProblem = (paths: readonly string[]): string =>
  `A shell would split or misread the name ${someNames(paths)}, and miss ${paths.length > 1 ? 'those files' : 'that file'}`

export function withoutPaths(files: Filters, paths: readonly string[]): Filters {
  // Only exact globs hold for a file that is named outright.
  const areNamed = paths.some((path) => files.paths.includes(path))
  return paths.length === 0 ? files : narrowed(areNamed ? { ...files, exact: true } : files, [], paths.map(onlyFile))
}
