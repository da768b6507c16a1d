import { dirname, join, posix } from 'node:path'
import { create, isSameFile, link, publish, remove, statOf } from '../disk/durable'
import { confirmed, folded, type Snapshot, snapshotUpTo } from '../journal/guard'
import type { Journal } from '../journal/journal'
import type { FileState } from '../journal/state'
import { ignoresCase } from '../disk/folder'

/** `name.bak`, `name.2.bak` and so on: the first that is neither on the disk nor in `promised`, which it joins. */
export function freeBackupName(base: string, path: string, extension: string, promised: Map<string, string[]>): string {
  for (let serial = 1; ; serial++) {
    const backup = serial === 1 ? path + extension : `${path}.${serial}${extension}`
    // No disk takes a longer name, and Windows would only say that there is no such file.
    if (posix.basename(backup).length > 255) throw Object.assign(new Error(backup), { code: 'ENAMETOOLONG' })
    const alike = promised.get(folded(backup)) ?? []
    const isPromised = alike.includes(backup) || (alike.length > 0 && ignoresCase(dirname(join(base, backup))))
    if (isPromised || statOf(join(base, backup))) continue
    promised.set(folded(backup), [...alike, backup])
    return posix.basename(backup)
  }
}

/**
 * Where the file is about to be replaced, the backup is a second name for the old file itself: whole at once, with
 * its mode, owner, times and attributes. Where the file is to be written over, it is a copy.
 */
export async function backUp(journal: Journal, file: FileState, path: string, old: Snapshot, inPlace: boolean) {
  if (file.backup === null) return
  const backup = join(dirname(path), file.backup)
  if (!inPlace && (await link(path, backup))) return
  const temporary = join(dirname(path), journal.temporaryName('backup', file.index))
  await create(temporary, old.bytes, old.stats)
  await publish(temporary, backup)
}

/** The backup at `path` still holds the file's old text. */
export const isIntact = ({ entry: { old } }: FileState, path: string): boolean =>
  old !== null && snapshotUpTo(path, old.size)?.hash === old.hash

/** Removes the backup that this batch made, unless someone has changed it. False if none was removed. */
export async function removeBackup(journal: Journal, file: FileState): Promise<boolean> {
  if (file.backup === null) return false
  const path = confirmed(journal.base, journal.locate(file.entry.path))
  const backup = join(journal.base, journal.beside(file, file.backup))
  if (backup === path) return false
  return (isSameFile(statOf(backup), statOf(path)) || isIntact(file, backup)) && remove(backup)
}
