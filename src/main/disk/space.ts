import { dirname } from 'node:path'
import { fs } from './fs'

export interface FreeSpace {
  /** Folders with the same number share the space. */
  readonly disk: number
  readonly bytes: number
}

/** On the disk where this folder is, or would be made. Undefined if the disk does not say. */
export function freeSpace(folder: string): FreeSpace | undefined {
  if (!fs.existsSync(folder)) return dirname(folder) === folder ? undefined : freeSpace(dirname(folder))
  try {
    const { bavail, bsize, blocks } = fs.statfsSync(folder)
    return blocks === 0 ? undefined : { disk: fs.statSync(folder).dev, bytes: bavail * bsize }
  } catch {
    return undefined
  }
}
