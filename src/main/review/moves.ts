/** Moves are shown as the tree that they make. */
import type { Rename } from '@shared/model/plan'
import type { Branch } from './branches'

export const areMoves = (renames: readonly Rename[]): boolean => renames.some(({ kind }) => kind === 'move')

/** In the order in which they are shown: moves by where they go, renames by what they rename. */
export const inShownOrder = (renames: readonly Rename[]): readonly Rename[] =>
  areMoves(renames) ? [...renames].sort((one, other) => (one.to < other.to ? -1 : Number(one.to > other.to))) : renames

/** The one folder that all of a branch's files come from, if each keeps its path within it. The root is ''. */
export function originOf(moves: readonly Rename[], { path, from, to }: Branch): string | null {
  const origins = new Set<string | null>()
  for (const move of moves.slice(from, to)) {
    const inner = move.to.slice(path.length)
    origins.add(`/${move.from}`.endsWith(inner) ? move.from.slice(0, -inner.length) : null)
    if (origins.size > 1) return null
  }
  return [...origins][0] ?? null
}
