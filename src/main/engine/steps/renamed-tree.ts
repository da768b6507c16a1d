/** The project's paths as the rules so far have left them. Each file is known by its path on the disk. */
import type { Rename } from '@shared/model/plan'
import { childOf, foldersAbove, nameOf, parentOf } from '../../disk/paths'
import { pathAfter } from '../../plan/renames'

export class RenamedTree {
  static readonly untouched = new RenamedTree(new Map())
  readonly pathOf: (path: string) => string

  private constructor(readonly renames: ReadonlyMap<string, Rename>) {
    this.pathOf = pathAfter([...renames.values()])
  }

  /** Each takes the place of an earlier rename of the same file or folder. */
  with(more: readonly Rename[]): RenamedTree {
    if (more.length === 0) return this
    const renames = new Map(this.renames)
    for (const rename of more) {
      if (rename.to.normalize() === rename.from.normalize()) renames.delete(rename.from)
      else renames.set(rename.from, rename)
    }
    return new RenamedTree(renames)
  }
}

/**
 * Rules see paths composed. This gives a new path the bytes of the folders that exist among `paths`, and of the parts
 * that it keeps from `from`, so that a move makes no second folder that looks the same.
 */
export function respeller(paths: readonly string[]): (from: string, to: string) => string {
  const decomposed = paths.filter((path) => path !== path.normalize())
  if (decomposed.length === 0) return (_from, to) => to
  const folders = new Map(decomposed.flatMap(foldersAbove).map((folder) => [folder.normalize(), folder]))
  return (from, to) => {
    const kept = new Map(from.split('/').map((part) => [part.normalize(), part]))
    const respelled = (path: string): string => {
      const name = kept.get(nameOf(path)) ?? nameOf(path)
      if (!path.includes('/')) return name
      const folder = parentOf(path)
      const own = from.normalize().startsWith(`${folder}/`) ? undefined : folders.get(folder)
      return folder === '' ? `/${name}` : childOf(own ?? respelled(folder), name)
    }
    return respelled(to)
  }
}
