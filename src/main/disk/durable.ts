/**
 * The file-system steps of a commit. Small calls are synchronous, which is several times faster than a trip through
 * the thread pool; `breathe` keeps the event loop turning between them. Only fsync really waits, and it is concurrent.
 */
import type { BigIntStats } from 'node:fs'
import { basename, dirname } from 'node:path'
import { setImmediate, setTimeout as sleep } from 'node:timers/promises'
import { codeOf } from '@shared/model/errors'
import { fs } from './fs'
import { onWindows } from './system'

export const hasCode = (error: unknown, ...codes: string[]): boolean => codes.includes(codeOf(error) ?? '')

let lastBreath = 0

export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < 8) return
  await setImmediate()
  lastBreath = performance.now()
}

/** Of the name itself, not of what it links to. */
export function statOf(path: string): BigIntStats | undefined {
  try {
    return fs.lstatSync(path, { bigint: true, throwIfNoEntry: false })
  } catch (error) {
    if (hasCode(error, 'ENOTDIR')) return undefined
    throw error
  }
}

export const isSameFile = (a?: BigIntStats, b?: BigIntStats): boolean =>
  a !== undefined && b !== undefined && a.ino !== 0n && a.ino === b.ino && a.dev === b.dev

export function writeAt(fd: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done, bytes.length - done, position + done)
}

/** Opens a file, lets `use` write to it, and makes it durable. A new file is its owner's alone. */
export async function durably<T>(path: string, flags: string, use: (fd: number) => T | Promise<T>): Promise<T> {
  const fd = fs.openSync(path, flags, 0o600)
  try {
    const result = await use(fd)
    await new Promise<void>((resolve, reject) => fs.fsync(fd, (error) => (error ? reject(error) : resolve())))
    return result
  } finally {
    fs.closeSync(fd)
  }
}

/** Makes the names in a folder durable, where the system offers that. */
export async function syncFolder(path: string): Promise<void> {
  if (onWindows) return
  await unless(['EINVAL', 'ENOTSUP', 'EACCES', 'ENOENT'], () => durably(path, 'r', () => undefined))
}

export async function syncFolders(paths: readonly string[]): Promise<void> {
  const folders = [...new Set(paths)]
  for (let at = 0; at < folders.length; at += 64) {
    const results = await Promise.allSettled(folders.slice(at, at + 64).map(syncFolder))
    for (const result of results) if (result.status === 'rejected') throw result.reason
  }
}

/** False if the step failed with one of these codes. */
export async function unless(codes: string[], step: () => unknown): Promise<boolean> {
  try {
    await step()
    return true
  } catch (error) {
    if (hasCode(error, ...codes)) return false
    throw error
  }
}

/** A virus scanner or an indexer may hold a file for a moment. */
export async function retried(step: () => void): Promise<void> {
  const busy = onWindows ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY']
  for (let wait = 10; wait < 1000; wait *= 2) {
    if (await unless(busy, step)) return
    await sleep(wait)
  }
  step()
}

export const replace = (from: string, to: string): Promise<void> => retried(() => fs.renameSync(from, to))

export const remove = (path: string): Promise<boolean> =>
  unless(['ENOENT', 'ENOTDIR'], () => retried(() => fs.unlinkSync(path)))

/** Some disks that ignore case go on answering to a name for a second after it has gone. Their listing knows better. */
async function waitUntilForgotten(path: string): Promise<void> {
  const isIt = (name: string) => name.toLowerCase() === basename(path).toLowerCase()
  if (statOf(path) && !fs.readdirSync(dirname(path)).some(isIt)) await sleep(1100)
}

/** Renames, but never over something else. */
export async function move(from: string, to: string): Promise<void> {
  await waitUntilForgotten(to)
  await retried(() => {
    if (statOf(to)) throw Object.assign(new Error(`${to} exists`), { code: 'EEXIST' })
    fs.renameSync(from, to)
  })
}

/** Shares and synced folders on Windows refuse a hard link with errors that have no name. */
const noHardLinks = ['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EISDIR', 'EINVAL', 'EMLINK', 'EXDEV', 'UNKNOWN']

/** Gives a file a second name, which must be free. False on a disk that has no hard links. */
export const link = (from: string, to: string): Promise<boolean> => unless(noHardLinks, () => fs.linkSync(from, to))

/** Puts a finished temporary file under a name that must be free. Unlike a rename, a link cannot overwrite. */
export async function publish(temporary: string, path: string): Promise<void> {
  if (await link(temporary, path)) await remove(temporary)
  else await move(temporary, path)
}

export interface Ownership {
  readonly mode: number | bigint
  readonly uid?: bigint
  readonly gid?: bigint
}

export const notAllowed = ['EPERM', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EACCES']

/** False if the owner could not be set. The mode comes last, because writing and chown both clear setuid. */
export async function own(fd: number, { mode, uid, gid }: Ownership): Promise<boolean> {
  const now = fs.fstatSync(fd, { bigint: true })
  const same = uid === undefined || (now.uid === uid && now.gid === gid)
  const owned = same || (await unless(notAllowed, () => fs.fchownSync(fd, Number(uid), Number(gid))))
  const grouped = owned || (await unless(notAllowed, () => fs.fchownSync(fd, -1, Number(gid))))
  // What was granted to one owner and group is not handed to another.
  const bits = Number(mode) & (owned ? 0o7777 : grouped ? 0o777 : 0o707)
  if (!same || Number(now.mode & 0o7777n) !== bits) await unless(notAllowed, () => fs.fchmodSync(fd, bits))
  return owned
}

/** A new, durable file. False if it could not be given that owner. */
export const create = (path: string, bytes: Buffer, ownership: Ownership): Promise<boolean> =>
  durably(path, 'wx', (fd) => {
    writeAt(fd, bytes, 0)
    return own(fd, ownership)
  })

/**
 * Writes over a file, which stays the same file. It is cut last, so a tear leaves only old bytes and new ones. What it
 * grows by is written first, so a disk that has no room for that leaves it whole.
 */
export const overwrite = (path: string, bytes: Buffer): Promise<void> =>
  durably(path, 'r+', async (fd) => {
    const before = fs.fstatSync(fd, { bigint: true })
    const size = Number(before.size)
    try {
      writeAt(fd, bytes.subarray(size), size)
    } catch (error) {
      fs.ftruncateSync(fd, size)
      throw error
    }
    writeAt(fd, bytes.subarray(0, size), 0)
    fs.ftruncateSync(fd, bytes.length)
    await own(fd, before)
  })
