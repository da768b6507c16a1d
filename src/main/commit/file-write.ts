/** Putting one file's text in place: by a new file that takes its name, or else by writing over it. */
import { dirname, join } from 'node:path'
import { begin, copyAttributes, fill, mayHideExecutableBit, type Pair } from '../disk/attributes'
import {
  create,
  overwrite,
  type Ownership,
  publish,
  remove,
  replace,
  statOf,
  syncFolder,
  unless
} from '../disk/durable'
import { requireNotOpen } from '../disk/exclusive'
import { fs } from '../disk/fs'
import type { Side } from '../journal/format'
import type { Snapshot } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { isDiskFull, Refusal } from '../journal/refusal'
import type { FileState } from '../journal/state'
import { backUp, isIntact } from './backup'
import type { Run } from './run'

export interface FileWrite {
  readonly file: FileState
  readonly path: string
  readonly backup: string | null
  /** Undefined where there is no file. */
  readonly now: Snapshot | undefined
  /** What to put there: a text, no file at all, or what is there already. */
  readonly next: { readonly bytes: Buffer; readonly ownership: Ownership } | 'nothing' | 'same'
}

/** `staged` means that the text is ready in a temporary file. With `no-room`, the disk could not hold that. */
export type Method = 'staged' | 'in-place' | 'no-room'

export function changedSince({ intent, header }: Journal, goal: Side): Refusal {
  if (goal === 'old') return new Refusal('stale', 'It has been edited since this batch, and that work is kept.')
  if (header.only && !intent.merge)
    return new Refusal('stale', 'It has been edited since the undo, and that work is kept.')
  return new Refusal('stale', 'It has changed since the preview. Preview it again.')
}

const temporaryOf = (journal: Journal, { file, path }: FileWrite) =>
  join(dirname(path), journal.temporaryName('new', file.index))

/** Undefined where replacing the file would lose its other names or its executable bit, and where there is none. */
function beginReplacement(journal: Journal, write: FileWrite): Pair | undefined {
  const { path, now, next } = write
  if (typeof next === 'string' || !now || now.stats.nlink > 1) return undefined
  const pair = { path, temporary: temporaryOf(journal, write) }
  begin(pair)
  return mayHideExecutableBit(pair, now.bytes) ? undefined : pair
}

async function stage(journal: Journal, write: FileWrite, isBegun: boolean): Promise<Method> {
  const { path, now, next } = write
  if (typeof next === 'string') return 'staged'
  const temporary = temporaryOf(journal, write)
  if (!now) {
    fs.mkdirSync(dirname(path), { recursive: true })
    await create(temporary, next.bytes, next.ownership)
    return 'staged'
  }
  let isAlike = false
  if (isBegun) await unless(['EACCES'], async () => (isAlike = await fill(temporary, next.bytes, next.ownership)))
  if (isAlike) return 'staged'
  if (statOf(temporary)) await remove(temporary)
  return 'in-place'
}

/** Makes a group's texts ready beside their files. An undo goes on where there is no room for that. */
export async function stageAll(journal: Journal, writes: readonly FileWrite[], isUndo: boolean, run: Run) {
  const begun = writes.map(
    (write) => new Promise<Pair | undefined>((resolve) => resolve(beginReplacement(journal, write)))
  )
  const pairs = (await Promise.allSettled(begun)).flatMap((pair) => (pair.status === 'fulfilled' && pair.value) || [])
  const { failed, note } = await copyAttributes(pairs)
  if (note) run.notes.add(note)
  const stagings = writes.map(async (write, index): Promise<Method> => {
    try {
      const pair = await begun[index]
      return await stage(journal, write, pair !== undefined && !failed.has(pair))
    } catch (error) {
      if (!isUndo || !write.now || !isDiskFull(error)) throw error
      await remove(temporaryOf(journal, write))
      return 'no-room'
    }
  })
  await Promise.allSettled(stagings)
  return stagings
}

/** The last look before the write: an editor may have saved the file while its group was being made ready. */
function requireUntouched(journal: Journal, { path, now }: FileWrite, goal: Side): void {
  const stats = statOf(path)
  const same = (['ino', 'size', 'mtimeNs', 'ctimeNs'] as const).every((key) => stats?.[key] === now?.stats[key])
  if (!same) throw changedSince(journal, goal)
}

/** The backup itself takes the file's name, which needs no room at all. False if it would not be the same. */
async function restoreBackup({ file, path, backup }: FileWrite, { stats }: Snapshot): Promise<boolean> {
  const from = backup === null ? undefined : join(dirname(path), backup)
  const own = from && statOf(from)
  if (!own || !(['mode', 'uid', 'gid', 'nlink'] as const).every((key) => own[key] === stats[key])) return false
  if (!isIntact(file, from)) return false
  // Build tools go by the time, and must see a change.
  await unless(['EPERM', 'EACCES'], () => fs.utimesSync(from, new Date(), new Date()))
  await replace(from, path)
  return true
}

export async function put(journal: Journal, write: FileWrite, method: Method, goal: Side): Promise<void> {
  const { file, path, now, next } = write
  if (next === 'same') return
  // Asked before the backup is made: that is a second name for the file, and could not be removed either.
  if (now && method !== 'in-place') await requireNotOpen(path)
  requireUntouched(journal, write, goal)
  if (next === 'nothing') return void (await remove(path))
  if (!now) return publish(temporaryOf(journal, write), path)
  if (goal === 'new') await backUp(journal, file, path, now, method !== 'staged')
  if (method === 'staged') return replace(temporaryOf(journal, write), path)
  if (method === 'no-room' && goal === 'old' && (await restoreBackup(write, now))) return

  await syncFolder(dirname(path))
  const isKept = method === 'no-room' && !file.entry.source && !(journal.header.confidential && goal === 'old')
  const kept = isKept ? undefined : await journal.keepNew(goal === 'new' ? next.bytes : now.bytes)
  await journal.log({ type: 'overwriting', file: file.index, new: kept })
  requireUntouched(journal, write, goal)
  await overwrite(path, next.bytes)
}
