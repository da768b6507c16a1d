/** Paths within a project run from its root, with `/`. The root itself is the empty path. */
import { isAbsolute, relative, sep } from 'node:path'

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')))
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
export const childOf = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`)
export const isWithin = (folder: string, path: string): boolean =>
  folder === '' || path === folder || path.startsWith(`${folder}/`)

/** The folders above a path, outermost first, without the root. */
export const foldersAbove = (path: string): string[] =>
  [...path.matchAll(/\//g)].map((slash) => path.slice(0, slash.index))

/** Null if `absolute` is outside the project. */
export function pathFrom(root: string, absolute: string): string | null {
  const path = relative(root, absolute)
  return isAbsolute(path) || path.split(sep)[0] === '..' ? null : path.split(sep).join('/')
}

/** Path order: by code unit, the same on every machine. */
export const byPath = (one: { readonly path: string }, other: { readonly path: string }): number =>
  one.path < other.path ? -1 : Number(one.path > other.path)
