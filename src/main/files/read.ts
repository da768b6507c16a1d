import { join } from 'node:path'
import { codeOf, messageOf } from '@shared/model/errors'
import { inMegabytes, limits } from '@shared/model/limits'
import type { Skip } from '@shared/model/plan'
import { fs } from '../disk/fs'
import { onWindows } from '../disk/system'
import { binary } from '../text'

// A file that has become a pipe since the walk must not hang the reader.
const flags = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0)

export const specialFile = (path: string): Skip => ({
  path,
  reason: 'special',
  message: 'It is a pipe, socket or device.'
})

export const binaryFile = (path: string): Skip => ({ path, ...binary })

/** Why a file or folder could not be read. */
export function unreadable(path: string, error: unknown): Skip {
  const code = codeOf(error)
  const skip = (reason: Skip['reason'], message: string): Skip => ({ path, reason, message })
  if (code === 'ENOENT' && path.includes('\uFFFD'))
    return skip('bad-name', 'Its name is not valid UTF-8. Rename it to include it.')
  if (code === 'ENOENT' || code === 'ENOTDIR') return skip('missing', 'It does not exist, or no longer does.')
  if (code === 'ENAMETOOLONG')
    return skip('bad-name', 'Its path is too long for this system. Shorten it to include it.')
  if (code === 'ELOOP') return skip('unreadable', 'It is a link that leads round in a loop.')
  if (code === 'EACCES' || code === 'EPERM')
    return skip('unreadable', 'You are not allowed to read it. Check its permissions.')
  return skip('unreadable', `It could not be read: ${messageOf(error)}.`)
}

/** Reads into `into` until it is full or the file ends. */
function fill(fd: number, into: Buffer): number {
  let length = 0
  for (let got = -1; got !== 0 && length < into.length; length += got)
    got = fs.readSync(fd, into, length, into.length - length, length)
  return length
}

function readOpen(fd: number, path: string, room: (size: number) => Buffer): Buffer | Skip {
  // Most files fit the room at hand, which saves asking for their size.
  const atHand = room(0)
  const length = fill(fd, atHand)
  if (length < atHand.length) return atHand.subarray(0, length)

  const stat = fs.fstatSync(fd)
  if (!stat.isFile()) return specialFile(path)
  if (stat.size > limits.fileBytes) {
    const start = Buffer.alloc(4096)
    if (start.subarray(0, fill(fd, start)).includes('\0\0\0\0')) return binaryFile(path)
    return {
      path,
      reason: 'too-large',
      message: `It is larger than the limit of ${inMegabytes(limits.fileBytes)} MB. Split it to include it.`
    }
  }
  const enough = room(stat.size + 1)
  const whole = fill(fd, enough)
  return whole < enough.length
    ? enough.subarray(0, whole)
    : { path, reason: 'stale', message: 'It is being written to. Try again later.' }
}

/** The file's bytes. `room` lends a buffer of at least that size, for callers that reuse one. */
export function readFile(
  root: string,
  path: string,
  room = (size: number): Buffer => Buffer.allocUnsafe(size)
): Buffer | Skip {
  let fd: number | undefined
  try {
    fd = fs.openSync(onWindows ? join(root, path) : `${root}/${path}`, flags)
    return readOpen(fd, path, room)
  } catch (error) {
    return unreadable(path, error)
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}

/** Up to `size` bytes of the file's start, and none if it cannot be read. */
export function readStart(root: string, path: string, size: number): Buffer {
  const start = Buffer.allocUnsafe(size)
  let fd: number | undefined
  try {
    fd = fs.openSync(join(root, path), flags)
    return start.subarray(0, fill(fd, start))
  } catch {
    return start.subarray(0, 0)
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}
