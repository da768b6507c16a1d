import { basename, dirname, join, resolve } from 'node:path'
import { hasCode, statOf } from './durable'
import { fs } from './fs'

/** The system's own call also gives each name's true case, but RAM disks and some network drives cannot answer it. */
function resolved(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch (error) {
    if (hasCode(error, 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG')) throw error
    return fs.realpathSync(path)
  }
}

/** Absolute, with links resolved. Its last parts need not exist yet, but a link that leads nowhere is an error. */
export function realPath(path: string): string {
  try {
    return resolved(path)
  } catch (error) {
    if (!hasCode(error, 'ENOENT') || dirname(path) === path || statOf(path)?.isSymbolicLink()) throw error
    return join(realPath(dirname(path)), basename(path))
  }
}

/** The same, for a path that is only compared or shown. It never throws: what cannot be resolved stays as it is. */
export function bestRealPath(path: string): string {
  const absolute = resolve(path)
  try {
    return realPath(absolute)
  } catch {
    return dirname(absolute) === absolute ? absolute : join(bestRealPath(dirname(absolute)), basename(absolute))
  }
}
