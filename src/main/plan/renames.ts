import type { Rename } from '@shared/model/plan'
import { childOf } from '../disk/paths'

/** Where each path ends up once these renames are done. */
export function pathAfter(renames: ReadonlyArray<Pick<Rename, 'from' | 'name'>>): (path: string) => string {
  const names = new Map(renames.map(({ from, name }) => [from, name]))
  if (names.size === 0) return (path) => path
  return (path) => {
    let from = ''
    return path
      .split('/')
      .map((name) => names.get((from = childOf(from, name))) ?? name)
      .join('/')
  }
}
