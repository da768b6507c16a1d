/** An undo has to write a little to the history first, so some room is set aside for when the history's disk is full. */
import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { fs } from '../disk/fs'
import { freeSpace } from '../disk/space'
import { historyFolder } from './store'
import { durably, writeAt } from '../disk/durable'

const reserveBytes = 128 * 1024
const reserveFile = (home: string) => join(historyFolder(home), 'reserve')

export async function keepReserve(home: string): Promise<void> {
  try {
    if (fs.statSync(reserveFile(home), { throwIfNoEntry: false })?.size === reserveBytes) return
    // Random, so that a disk that compresses gives it real room.
    await durably(reserveFile(home), 'w', (fd) => writeAt(fd, randomBytes(reserveBytes), 0))
  } catch {
    // The batch itself will say that the disk is full.
  }
}

export function spendReserveIfFull(home: string): void {
  if ((freeSpace(home)?.bytes ?? Infinity) < reserveBytes) fs.rmSync(reserveFile(home), { force: true })
}
