/** Whether a batch fits on its disks. It counts only what is sure to be needed, so a warning is never a false alarm. */
import { join, resolve } from 'node:path'
import { breathe, statOf } from '../disk/durable'
import { freeSpace } from '../disk/space'
import type { ApplyOptions } from './apply'

function inWords(bytes: number): string {
  const [unit, size] = bytes >= 1e9 ? ['GB', 1e9] : bytes >= 1e6 ? ['MB', 1e6] : ['kB', 1e3]
  return `${Number((bytes / size).toPrecision(2))} ${unit}`
}

function sizeOf(path: string): number {
  try {
    return Number(statOf(path)?.size ?? 0)
  } catch {
    return 0
  }
}

/** `paths` are the files to write. Their new texts are taken to be about as long as the old. */
export async function lackOfRoom(root: string, paths: readonly string[], { home, backup, out }: ApplyOptions) {
  let [total, largest] = [0, 0]
  for (const path of paths) {
    await breathe()
    const size = sizeOf(join(root, path))
    ;[total, largest] = [total + size, Math.max(largest, size)]
  }
  const [target, history] = [freeSpace(resolve(root, out ?? '')), freeSpace(home)]
  const forHistory = out === undefined ? total : 0
  const forFiles = backup === null && out === undefined ? largest : total
  const isShared = target?.disk === history?.disk
  const needed = forFiles + (isShared ? forHistory : 0)
  const wayOut = backup !== null && out === undefined ? 'Free some space, or switch backups off.' : 'Free some space.'
  if (target && needed > target.bytes)
    return `The disk has ${inWords(target.bytes)} free, and these changes need about ${inWords(needed)}. ${wayOut}`
  if (history && !isShared && forHistory > history.bytes)
    return `The disk of Perlpie’s history, ${home}, has ${inWords(history.bytes)} free, and needs about ${inWords(forHistory)}. Free some space.`
  return null
}
