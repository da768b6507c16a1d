/** Files that one program keeps from all others. The system lets go of them when that program ends. */
import { hasCode, retried } from './durable'
import { fs } from './fs'
import { onMac, onWindows } from './system'

/** Node names neither: libuv's UV_FS_O_EXLOCK, and O_EXLOCK from macOS's fcntl.h. Linux has no such flag. */
const exclusive = onWindows ? 0x10000000 : onMac ? 0x20 | fs.constants.O_NONBLOCK : undefined

const probe = (path: string, flag: number) => fs.closeSync(fs.openSync(path, fs.constants.O_RDWR | flag))

/** Windows cannot replace a file that is open elsewhere. This waits a second for it, and then fails with EBUSY. */
export async function requireNotOpen(path: string): Promise<void> {
  if (onWindows && exclusive) await retried(() => probe(path, exclusive))
}

/** Makes a file and keeps it until the descriptor is closed. Undefined where that cannot be done. */
export function hold(path: string): number | undefined {
  try {
    return exclusive && fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT | exclusive, 0o600)
  } catch {
    return undefined
  }
}

/** Whether a running program has the file through `hold`. */
export function isHeld(path: string): boolean {
  try {
    if (exclusive) probe(path, exclusive)
    return false
  } catch (error) {
    return !hasCode(error, 'ENOENT')
  }
}
