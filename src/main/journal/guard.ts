/** Where a batch may write, and what it may write over. Plans and journals can be edited, so neither is trusted. */
import type { BigIntStats } from 'node:fs'
import { join } from 'node:path'
import { inMegabytes, limits } from '@shared/model/limits'
import { fs } from '../disk/fs'
import { inVersionControl } from '../files/exclusions'
import { hashOf } from '../disk/hash'
import { pathFrom } from '../disk/paths'
import { hasCode, statOf } from '../disk/durable'
import { Refusal } from './refusal'
import { realPath } from '../disk/real-path'
import { onWindows } from '../disk/system'

/** Names that are equal this way are one name on some disk. */
export const folded = (name: string): string => name.normalize('NFC').toLowerCase()

export const isVersionControl = (path: string): boolean => inVersionControl(path) || inVersionControl(folded(path))

export const contains = (folder: string, absolute: string): boolean => pathFrom(folder, absolute) !== null

/** The path leads down from a folder by names alone. */
export const isPlainPath = (path: string): boolean =>
  !(onWindows ? /[\0\\:]/ : /\0/).test(path) &&
  path.split('/').every((name) => name !== '' && name !== '.' && name !== '..')

/** Where `path` really leads, as a path from `base`. */
export function resolveInside(base: string, path: string): string {
  const resolved = isPlainPath(path) ? pathFrom(base, realPath(join(base, path))) : null
  if (resolved === null) throw new Refusal('outside', 'It leads outside the folder, and nothing is written there.')
  if (isVersionControl(path) || isVersionControl(resolved)) {
    throw new Refusal('outside', 'It belongs to version control, and nothing is written there.')
  }
  return resolved
}

/** The absolute form of a path that was resolved earlier, provided that no link has come into it since. */
export function confirmed(base: string, path: string): string {
  if (folded(resolveInside(base, path)) === folded(path)) return join(base, path)
  throw new Refusal('stale', 'It, or a folder above it, has been replaced by a link.')
}

export interface Snapshot {
  readonly stats: BigIntStats
  readonly bytes: Buffer
  readonly hash: string
}

/** Undefined if nothing has that name. */
export function snapshot(path: string, maxBytes: number = limits.fileBytes): Snapshot | undefined {
  const stats = statOf(path)
  if (!stats) return undefined
  if (!stats.isFile()) throw new Refusal('write-failed', 'It is not an ordinary file.')
  if (stats.size > maxBytes) throw new Refusal('too-large', `It is larger than ${inMegabytes(maxBytes)} MB.`)
  const bytes = fs.readFileSync(path)
  return { stats, bytes, hash: hashOf(bytes) }
}

/** The file, if it is an ordinary one of at most this size. */
export function snapshotUpTo(path: string, size: number): Snapshot | undefined {
  const stats = statOf(path)
  return stats?.isFile() && stats.size <= size ? snapshot(path, size) : undefined
}

/** A rename would get past a file's own permissions, and so would root, so they are looked at here. */
export function requireWritable(path: string, stats: BigIntStats): void {
  const refusal = () => new Refusal('read-only', 'It is read-only. Allow writing to it and try again.')
  if ((stats.mode & 0o222n) === 0n) throw refusal()
  try {
    fs.accessSync(path, fs.constants.W_OK)
  } catch (error) {
    throw hasCode(error, 'EACCES') ? refusal() : error
  }
}
