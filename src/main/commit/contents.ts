/** Takes files from their old text to their new, or back. A group at a time, so that their fsyncs overlap. */
import { dirname } from 'node:path'
import { breathe, statOf, syncFolders } from '../disk/durable'
import type { Side } from '../journal/format'
import { confirmed, requireWritable, snapshot, snapshotUpTo } from '../journal/guard'
import { type Journal, sizeOfNew } from '../journal/journal'
import { causeOf, isDiskFull, Refusal } from '../journal/refusal'
import type { FileState } from '../journal/state'
import { freeBackupName, removeBackup } from './backup'
import { changedSince, type FileWrite, type Method, put, stageAll } from './file-write'
import { settleFile } from './reconcile'
import type { Run } from './run'

const groupFiles = 64
const groupBytes = 16 * 1024 * 1024

/** One go through a list of files. */
interface Pass {
  readonly journal: Journal
  readonly goal: Side
  readonly run: Run
  readonly isUndo: boolean
  /** If it is there, files that found the disk full are put here for another go, and stop nothing. */
  readonly waiting?: FileState[]
}

function* groupsOf(files: readonly FileState[]): Generator<FileState[]> {
  let group: FileState[] = []
  let bytes = 0
  for (const file of files) {
    group.push(file)
    bytes += (file.entry.old?.size ?? 0) + sizeOfNew(file.entry)
    if (group.length < groupFiles && bytes < groupBytes) continue
    yield group
    group = []
    bytes = 0
  }
  if (group.length > 0) yield group
}

/** The file as it is, which must be one side or the other. */
function look(journal: Journal, file: FileState, goal: Side) {
  const { entry } = file
  const path = confirmed(journal.base, journal.locate(entry.path))
  const now = snapshotUpTo(path, Math.max(entry.old?.size ?? 0, sizeOfNew(entry)))
  if (!now && statOf(path)) throw changedSince(journal, goal)
  if (!now && entry.old) throw new Refusal('missing', 'It has been moved or deleted.')
  const side = now?.hash === entry.old?.hash ? 'old' : now?.hash === entry.new.hash ? 'new' : undefined
  if (!side) throw changedSince(journal, goal)
  if (now && side !== goal && entry.old) requireWritable(path, now.stats)
  return { path, now, side }
}

function forwardWrite(journal: Journal, file: FileState, promised: Map<string, string[]>): FileWrite | undefined {
  const { entry } = file
  const { root, backup: extension } = journal.header
  const { path, now, side } = look(journal, file, 'new')
  // Someone else made the same change, so it is not this batch's to undo.
  if (side === 'new') return undefined
  const base = entry.source === undefined ? now : snapshot(confirmed(root, entry.source.path))
  if (!base || (entry.source && base.hash !== entry.source.hash)) throw changedSince(journal, 'new')
  const ownership = now?.stats ?? { mode: base.stats.mode & 0o777n }
  const backup = now && extension && freeBackupName(journal.base, journal.locate(entry.path), extension, promised)
  return { file, path, now, backup: backup || null, next: { bytes: journal.newBytes(entry, base.bytes), ownership } }
}

function backwardWrite(journal: Journal, file: FileState): FileWrite {
  const { path, now, side } = look(journal, file, 'old')
  const write = { file, path, now, backup: file.backup }
  if (!now || side === 'old') return { ...write, next: 'same' }
  return { ...write, next: file.entry.old ? { bytes: journal.oldBytes(file.entry), ownership: now.stats } : 'nothing' }
}

async function prepare({ journal, goal, run }: Pass, group: FileState[]): Promise<FileWrite[]> {
  const promised = new Map<string, string[]>()
  const writes: FileWrite[] = []
  for (const file of group) {
    await breathe()
    try {
      const write = goal === 'new' ? forwardWrite(journal, file, promised) : backwardWrite(journal, file)
      if (write) writes.push(write)
    } catch (error) {
      run.skip(file.entry.path, error)
    }
  }
  return writes
}

/** Resolves to the side that the file ends on. It rejects only if a failure could not be cleared up. */
async function complete({ journal, goal, run, waiting }: Pass, write: FileWrite, staging: Promise<Method>) {
  const { file, backup } = write
  try {
    await put(journal, write, await staging, goal)
    const hasBackup = backup !== null && (goal === 'new' || (await removeBackup(journal, file)))
    if (hasBackup) run.backups.push(journal.beside(file, backup))
    return goal
  } catch (error) {
    const side = await settleFile(journal, file, file.side)
    if (side === goal && backup !== null) run.backups.push(journal.beside(file, backup))
    if (waiting && isDiskFull(error)) {
      if (side !== goal) waiting.push(file)
      return side
    }
    if (side !== goal) run.skip(file.entry.path, error)
    if (isDiskFull(error)) run.fail(causeOf(error))
    return side
  }
}

async function writeGroup(pass: Pass, writes: readonly FileWrite[]): Promise<void> {
  const { journal, goal, run, isUndo } = pass
  await journal.log({ type: 'writing', files: writes.map(({ file, backup }) => [file.index, backup]) })
  const stagings = await stageAll(journal, writes, isUndo, run)
  const files: [number, Side][] = []
  for (const [index, write] of writes.entries()) {
    await breathe()
    const side = await complete(pass, write, stagings[index]!)
    files.push([write.file.index, side])
    if (side !== goal) continue
    run.files++
    run.hunks += write.file.entry.hunks - write.file.takenBack.length
  }
  await syncFolders(writes.map(({ path }) => dirname(path)))
  await journal.log({ type: 'written', files })
}

async function writeAll(pass: Pass, files: readonly FileState[]): Promise<void> {
  let done = 0
  for (const group of groupsOf(files)) {
    if (pass.run.shouldStop()) return
    const writes = await prepare(pass, group)
    if (writes.length > 0) await writeGroup(pass, writes)
    pass.run.progress((done += group.length), files.length)
  }
}

/**
 * `makeRoom` marks the work as an undo, which must get by on a full disk. Files that have no room wait for the others,
 * which free some, and then for whatever `makeRoom` can do for them.
 */
export async function writeContents(
  journal: Journal,
  files: readonly FileState[],
  goal: Side,
  run: Run,
  makeRoom?: (files: readonly FileState[]) => Promise<unknown>
): Promise<void> {
  const pass = { journal, goal, run, isUndo: makeRoom !== undefined }
  const waiting: FileState[] = []
  await writeAll({ ...pass, waiting: makeRoom && waiting }, files)
  if (waiting.length === 0 || run.shouldStop()) return
  await makeRoom?.(waiting)
  await writeAll(pass, waiting)
}
