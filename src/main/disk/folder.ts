/** Reading folders, the same way on every system and disk. */
import type { Dirent } from 'node:fs'
import { dirname, join } from 'node:path'
import { hasCode, statOf } from './durable'
import { fs } from './fs'
import { onLinux } from './system'

/** None, if there is no such folder. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder)
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return []
    throw error
  }
}

/** Windows lists every reparse point as a link, and files that OneDrive or Dropbox keep are such. `lstat` knows better. */
function withTrueKind(folder: string, entry: Dirent): Dirent {
  try {
    const stats = fs.lstatSync(join(folder, entry.name))
    if (stats.isSymbolicLink()) return entry
    const [isFile, isDirectory] = [stats.isFile(), stats.isDirectory()]
    return Object.assign(entry, { isSymbolicLink: () => false, isFile: () => isFile, isDirectory: () => isDirectory })
  } catch {
    return entry
  }
}

/** As `readdirSync` with file types, but only a real link or junction counts as a link. */
export const entriesIn = (folder: string): Dirent[] =>
  fs
    .readdirSync(folder, { withFileTypes: true })
    .map((entry) => (entry.isSymbolicLink() ? withTrueKind(folder, entry) : entry))

/** Whether the disk answers to a name in this folder in another case. It writes nothing, and never throws. */
export function ignoresCase(folder: string, known?: readonly string[]): boolean {
  try {
    const names = known ?? namesIn(folder)
    const name = names.find((candidate) => /[a-z]/i.test(candidate))
    if (name === undefined) return dirname(folder) === folder ? !onLinux : ignoresCase(dirname(folder))
    const other = name.replace(/[a-z]/i, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()))
    return !names.includes(other) && statOf(join(folder, other)) !== undefined
  } catch {
    return !onLinux
  }
}
