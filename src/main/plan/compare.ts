import type { Plan } from './plan'

function onlyIn(these: readonly string[], those: readonly string[]): string[] {
  const others = new Set(those)
  return these.filter((path) => !others.has(path))
}

/**
 * The paths that `plan` misses or should no longer touch, going by a `fresh` preview of the same recipe. A file whose
 * hunks are out of date is not among them: Apply finds that by its hash.
 */
export function differingPaths(plan: Plan, fresh: Plan, copying: boolean): string[] {
  const edited = ({ files }: Plan): string[] => files.map(({ path }) => path)
  const renames = ({ renames: all }: Plan): string[] => all.map(({ from, to }) => `${from}\0${to}`)
  const inOneOnly = (of: (either: Plan) => readonly string[]): string[] => [
    ...onlyIn(of(plan), of(fresh)),
    ...onlyIn(of(fresh), of(plan))
  ]
  const paths = [
    ...onlyIn(edited(fresh), edited(plan)),
    ...onlyIn(edited(plan), fresh.selected),
    ...inOneOnly(renames).map((rename) => rename.slice(0, rename.indexOf('\0'))),
    ...(copying ? inOneOnly(({ selected }) => selected) : [])
  ]
  return [...new Set(paths)].sort()
}
