/** The changed files as a tree. They come in path order, so each folder is one run of them. */
import { keyOf, type TreeRow } from '@shared/model/review'
import type { Folds, Shown } from './layout'
import type { Scene } from './rows'
import { tally } from './decisions'

export interface Branch extends Pick<TreeRow, 'target' | 'name' | 'depth'> {
  /** Its files, as a range of the parts shown. */
  readonly from: number
  readonly to: number
}

/** The tree's rows from top to bottom, without what folded folders hide. */
export function branchesOf({ parts, renames }: Shown, folds: Folds): Branch[] {
  const branches: Branch[] = []
  const pathAt = (index: number) => parts[index]?.file.path ?? ''

  function addFolder(prefixLength: number, from: number, end: number, depth: number): void {
    while (from < end) {
      const path = pathAt(from)
      let slash = path.indexOf('/', prefixLength)
      let to = from + 1
      if (slash < 0) branches.push({ target: { type: 'file', path }, name: path.slice(prefixLength), depth, from, to })
      else {
        const folder = path.slice(0, slash + 1)
        while (to < end && pathAt(to).startsWith(folder)) to++
        const holdsAll = (at: number) => at >= 0 && pathAt(to - 1).startsWith(path.slice(0, at + 1))
        while (holdsAll(path.indexOf('/', slash + 1))) slash = path.indexOf('/', slash + 1)
        const target = { type: 'folder', path: path.slice(0, slash) } as const
        branches.push({ target, name: path.slice(prefixLength, slash), depth, from, to })
        if (!folds.foldedInTree.has(keyOf(target))) addFolder(slash + 1, from, to, depth + 1)
      }
      from = to
    }
  }

  if (renames.length > 0) branches.push({ target: { type: 'renames' }, name: 'Renames', depth: 0, from: 0, to: 0 })
  addFolder(0, 0, parts.length, 0)
  return branches
}

export function treeRowOf({ shown, selection, folds, stale, problems }: Scene, branch: Branch): TreeRow {
  const { target, name, depth, from, to } = branch
  const isRenames = target.type === 'renames'
  return {
    target,
    name,
    depth,
    ...tally(selection, isRenames ? { renames: shown.renames } : { parts: shown.parts.slice(from, to) }),
    folded: folds.foldedInTree.has(keyOf(target)),
    warning: isRenames ? problems.size > 0 : stale.has(target.path)
  }
}
