import { hasCode } from './durable'
import { fs } from './fs'
import { onLinux } from './system'

/** Undefined if the file, or the process that it tells of, is gone. */
export function textOf(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8')
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ESRCH')) return undefined
    throw error
  }
}

/** When a process started, on Linux. One that was killed and not yet reaped has no birth. */
export function birthOf(pid: number): string | undefined {
  if (!onLinux) return undefined
  const fields = textOf(`/proc/${pid}/stat`)?.split(') ').at(-1)?.split(' ')
  return fields?.[0] === 'Z' ? undefined : fields?.[19]
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return hasCode(error, 'EPERM')
  }
}
