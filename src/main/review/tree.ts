/** The rows of the tree of changed files. */
import { keyOf } from '@shared/model/review'
import type { TreeRow } from '@shared/model/review-rows'
import type { Branch } from './branches'
import { tally } from './decisions'
import type { RowContext } from './rows'

export function renamesTreeRow({ shown, state, problems }: RowContext): TreeRow {
  return {
    target: { type: 'renames' },
    name: 'Renames',
    depth: 0,
    ...tally(state, { renames: shown.renames }),
    folded: false,
    role: null,
    warning: problems.size > 0 ? 'refused' : null
  }
}

export function treeRowOf({ shown, state, folds, stale, tags }: RowContext, branch: Branch): TreeRow {
  const { isFolder, path, name, depth, from, to } = branch
  const target = { type: isFolder ? 'folder' : 'file', path } as const
  const parts = shown.parts.slice(from, to)
  const folded = folds.foldedInTree.has(keyOf(target))
  const role = parts[0]?.file.role
  // An open folder leaves the warning to the files in it.
  const broken = isFolder && !folded ? [] : parts.flatMap(({ file }) => tags.partOf('breaks', file) ?? [])
  return {
    target,
    name,
    depth,
    ...tally(state, { parts }),
    folded,
    role: role && parts.every(({ file }) => file.role === role) ? role : null,
    warning: stale.has(path) ? 'stale' : tally(state, { parts: broken }).accepted > 0 ? 'breaks' : null
  }
}
