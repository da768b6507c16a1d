/** How a file or folder looks from outside. Any write to it, or to a folder's list of names, changes that. */
import { fs } from './fs'

/** The change time, which no program can set back; the time of writing; the size; the inode. */
export type Stamp = ArrayLike<number>
const stampLength = 4

/** Some file systems keep time in steps of two seconds. */
const coarsestClockMs = 2000

/** One stamp after the other. What cannot be looked at has a stamp that equals none. */
export function stampsOf(root: string, paths: readonly string[]): Float64Array {
  const stamps = new Float64Array(paths.length * stampLength).fill(NaN)
  for (const [index, path] of paths.entries()) {
    try {
      const { ctimeMs, mtimeMs, size, ino } = fs.statSync(`${root}/${path}`)
      stamps.set([ctimeMs, mtimeMs, size, ino], index * stampLength)
    } catch {
      // It keeps its NaN.
    }
  }
  return stamps
}

export const stampAt = (stamps: Float64Array, index: number): Stamp =>
  stamps.subarray(index * stampLength, (index + 1) * stampLength)

export function hasStampAt(stamps: Float64Array, index: number, stamp: Stamp): boolean {
  for (let part = 0; part < stampLength; part++) if (stamps[index * stampLength + part] !== stamp[part]) return false
  return true
}

/** Only then is a change after that time sure to give another stamp. */
export const wasSettled = (stamp: Stamp, at: number): boolean =>
  Math.max(stamp[0] ?? NaN, stamp[1] ?? NaN) < at - coarsestClockMs
