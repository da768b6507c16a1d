/** After a failure or a crash: finds out from the disk how far a step got, and clears up after it. */
import { dirname, join } from 'node:path'
import { removeBackup } from './backup'
import { breathe, isSameFile, overwrite, remove, statOf, syncFolders, unless } from '../disk/durable'
import type { Position, Side } from '../journal/format'
import { confirmed, snapshotUpTo } from '../journal/guard'
import { type Journal, sizeOfNew } from '../journal/journal'
import type { FileState, RenameState } from '../journal/state'
import { Refusal } from '../journal/refusal'

/** Only a write that stopped half way leaves this; anything else is someone's later work. Power loss can add NULs. */
const isTorn = (bytes: Buffer, old: Buffer, next: Buffer) =>
  bytes.length >= Math.min(old.length, next.length) &&
  bytes.every((byte, at) => byte === old[at] || byte === next[at] || byte === 0)

/** The side that the file is on, or undefined if someone else has changed it. A torn file is made old again. */
async function sideOnDisk(journal: Journal, { entry, overwriting }: FileState, path: string) {
  if (!statOf(path)) return entry.old ? undefined : 'old'
  const now = snapshotUpTo(path, Math.max(entry.old?.size ?? 0, sizeOfNew(entry)))
  if (!now) return undefined
  if (now.hash === entry.new.hash) return 'new'
  if (now.hash === entry.old?.hash) return 'old'
  if (!overwriting) return undefined
  const old = journal.oldBytes(entry)
  const next = overwriting === true ? journal.newBytes(entry, old) : journal.newSpan(overwriting)
  if (!isTorn(now.bytes, old, next)) return undefined
  await overwrite(path, old)
  return 'old'
}

/** The side of a file that someone changed after a crash. In doubt it is new, which keeps its backup. */
function likelySide(journal: Journal, file: FileState, path: string): Side {
  if (file.side === 'new' || file.backup === null) return 'new'
  const backup = statOf(join(journal.base, journal.beside(file, file.backup)))
  return backup && !isSameFile(backup, statOf(path)) ? 'new' : 'old'
}

/** `known` is the side to go by if the file is neither old nor new, where the caller saw what happened. */
export async function settleFile(journal: Journal, file: FileState, known?: Side): Promise<Side> {
  let path: string
  try {
    path = confirmed(journal.base, journal.locate(file.entry.path))
  } catch (error) {
    if (error instanceof Refusal) return known ?? 'new'
    throw error
  }
  const side = (await sideOnDisk(journal, file, path)) ?? known ?? likelySide(journal, file, path)
  for (const role of ['new', 'backup'] as const) {
    const temporary = join(dirname(path), journal.temporaryName(role, file.index))
    if (statOf(temporary)) await remove(temporary)
  }
  // A backup that is a second name of a held file is held too. It does no harm, and must not stop the other files.
  if (side === 'old') await unless(['EBUSY', 'EPERM'], () => removeBackup(journal, file))
  return side
}

/** The moves of one step share no name, so the names on the disk show which of them were made. */
function positionOnDisk(journal: Journal, rename: RenameState, movingTo: Position): Position {
  const source = join(journal.base, journal.locate(rename.from))
  const target = join(journal.base, journal.pathAt(rename, movingTo))
  return statOf(target) && !statOf(source) ? movingTo : rename.position
}

/** Leaves the log with no step open. */
export async function reconcile(journal: Journal): Promise<void> {
  const renames = journal.renames.flatMap((rename) =>
    rename.movingTo ? [[rename.index, positionOnDisk(journal, rename, rename.movingTo)] as const] : []
  )
  if (renames.length > 0) await journal.log({ type: 'moved', renames })

  const open = journal.files.filter((file) => file.writing)
  const files: [number, Side][] = []
  for (const file of open) {
    await breathe()
    files.push([file.index, await settleFile(journal, file)])
  }
  await syncFolders(open.map((file) => dirname(join(journal.base, journal.locate(file.entry.path)))))
  if (files.length > 0) await journal.log({ type: 'written', files })
}
