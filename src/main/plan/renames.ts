import { join } from 'node:path'
import type { Rename } from '@shared/model/plan'
import { entriesIn } from '../disk/folder'
import { fs } from '../disk/fs'
import { childOf } from '../disk/paths'

type Paths = Pick<Rename, 'from' | 'to'>

/** A rename of `from` within its folder. */
export const renamedTo = (from: string, name: string): Paths => ({
  from,
  to: from.slice(0, from.lastIndexOf('/') + 1) + name
})

/** The inverse of `renamedTo`. A name that the rules gave may be empty, or hold a slash. */
export const newNameOf = ({ from, to }: Paths): string => to.slice(from.lastIndexOf('/') + 1)

/** Where each path ends up once these renames are done. */
export function pathAfter(renames: readonly Rename[]): (path: string) => string {
  const byPath = new Map(renames.map((rename) => [rename.from, rename]))
  const after = (path: string): string => {
    const rename = byPath.get(path)
    if (rename?.kind === 'move') return rename.to
    const nameAt = path.lastIndexOf('/') + 1
    const name = rename ? newNameOf(rename) : path.slice(nameAt)
    return nameAt === 0 ? name : `${after(path.slice(0, nameAt - 1))}/${name}`
  }
  return byPath.size === 0 ? (path) => path : after
}

/** Everything but folders that lies in these folders at any depth, ignored or not. It all goes where its folder goes. */
export function filesBelow(root: string, folders: readonly string[]): string[] {
  const [files, all] = [[] as string[], new Set(folders)]
  for (const folder of all) {
    if (!fs.lstatSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory()) continue
    for (const entry of entriesIn(join(root, folder))) {
      if (entry.isDirectory()) all.add(childOf(folder, entry.name))
      else files.push(childOf(folder, entry.name))
    }
  }
  return files
}
