/** Takes files from their old text to their new, or back. A group at a time, so that their fsyncs overlap. */
import { dirname, join } from 'node:path'
import { fs } from '../disk/fs'
import { backUp, freeBackupName, removeBackup } from './backup'
import { breathe, create, overwrite, publish, remove, replace, statOf, syncFolder, syncFolders } from '../disk/durable'
import type { Ownership } from '../disk/durable'
import type { Side } from '../journal/format'
import { confirmed, requireWritable, type Snapshot, snapshot, snapshotUpTo } from '../journal/guard'
import { type FileState, type Journal, sizeOfNew } from '../journal/journal'
import { causeOf, isDiskFull, Refusal, skipFor } from '../journal/refusal'
import type { Run } from './run'
import { settleFile } from './reconcile'

const groupFiles = 64
const groupBytes = 16 * 1024 * 1024

interface Job {
  readonly file: FileState
  readonly path: string
  readonly backup: string | null
  /** Undefined where there is no file. */
  readonly now: Snapshot | undefined
  /** What to put there: a text, no file at all, or what is there already. */
  readonly next: { readonly bytes: Buffer; readonly ownership: Ownership } | 'nothing' | 'same'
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

const changedSince = (goal: Side) =>
  new Refusal(
    'stale',
    goal === 'new'
      ? 'It has changed since the preview. Preview it again.'
      : 'It has changed since this batch, and undoing would lose that work. Undo any later batch first.'
  )

/** The file as it is, which must be one side or the other. */
function look(journal: Journal, file: FileState, goal: Side) {
  const { entry } = file
  const path = confirmed(journal.base, journal.locate(entry.path))
  const now = snapshotUpTo(path, Math.max(entry.old?.size ?? 0, sizeOfNew(entry)))
  if (!now && statOf(path)) throw changedSince(goal)
  if (!now && entry.old) throw new Refusal('missing', 'It has been moved or deleted.')
  const side = now?.hash === entry.old?.hash ? 'old' : now?.hash === entry.new.hash ? 'new' : undefined
  if (!side) throw changedSince(goal)
  if (now && side !== goal && entry.old) requireWritable(path, now.stats)
  return { path, now, side }
}

function forwardJob(journal: Journal, file: FileState, promised: Set<string>): Job | undefined {
  const { entry } = file
  const { root, backup: extension } = journal.header
  const { path, now, side } = look(journal, file, 'new')
  // Someone else made the same change, so it is not this batch's to undo.
  if (side === 'new') return undefined
  const base = entry.source === undefined ? now : snapshot(confirmed(root, entry.source.path))
  if (!base || (entry.source && base.hash !== entry.source.hash)) throw changedSince('new')
  const ownership = now?.stats ?? { mode: base.stats.mode & 0o777n }
  const backup = now && extension && freeBackupName(journal.base, journal.locate(entry.path), extension, promised)
  return { file, path, now, backup: backup || null, next: { bytes: journal.newBytes(entry, base.bytes), ownership } }
}

function backwardJob(journal: Journal, file: FileState): Job {
  const { path, now, side } = look(journal, file, 'old')
  const job = { file, path, now, backup: file.backup }
  if (!now || side === 'old') return { ...job, next: 'same' }
  return { ...job, next: file.entry.old ? { bytes: journal.oldBytes(file.entry), ownership: now.stats } : 'nothing' }
}

const temporaryOf = (journal: Journal, { file, path }: Job) =>
  join(dirname(path), journal.temporaryName('new', file.index))

/** Puts the text in a durable file beside its place. False if replacing the file would lose its links or its owner. */
async function stage(journal: Journal, job: Job): Promise<boolean> {
  if (typeof job.next === 'string') return true
  if (job.now && job.now.stats.nlink > 1) return false
  if (!job.now) fs.mkdirSync(dirname(job.path), { recursive: true })
  if (await create(temporaryOf(journal, job), job.next.bytes, job.next.ownership)) return true
  await remove(temporaryOf(journal, job))
  return false
}

/** The last look before the write: an editor may have saved the file while its group was being made ready. */
function requireUntouched({ path, now }: Job, goal: Side): void {
  const stats = statOf(path)
  const same = (['ino', 'size', 'mtimeNs', 'ctimeNs'] as const).every((key) => stats?.[key] === now?.stats[key])
  if (!same) throw changedSince(goal)
}

async function put(journal: Journal, job: Job, staged: boolean, goal: Side): Promise<void> {
  const { file, path, now, next } = job
  if (next === 'same') return
  requireUntouched(job, goal)
  if (next === 'nothing') return void (await remove(path))
  if (!now) return publish(temporaryOf(journal, job), path)
  if (goal === 'new') await backUp(journal, file, path, now, !staged)
  if (staged) return replace(temporaryOf(journal, job), path)

  await syncFolder(dirname(path))
  const kept = await journal.keepNew(goal === 'new' ? next.bytes : now.bytes)
  await journal.log({ type: 'overwriting', file: file.index, new: kept })
  requireUntouched(job, goal)
  await overwrite(path, next.bytes)
}

async function prepare(journal: Journal, group: FileState[], goal: Side, run: Run): Promise<Job[]> {
  const promised = new Set<string>()
  const jobs: Job[] = []
  for (const file of group) {
    await breathe()
    try {
      const job = goal === 'new' ? forwardJob(journal, file, promised) : backwardJob(journal, file)
      if (job) jobs.push(job)
    } catch (error) {
      run.skipped.push(skipFor(file.entry.path, error))
    }
  }
  return jobs
}

/** Resolves to the side that the file ends on. It rejects only if a failure could not be cleared up. */
async function complete(journal: Journal, job: Job, staging: Promise<boolean>, goal: Side, run: Run): Promise<Side> {
  const { file, backup } = job
  try {
    await put(journal, job, await staging, goal)
    const hasBackup = backup !== null && (goal === 'new' || (await removeBackup(journal, file)))
    if (hasBackup) run.backups.push(journal.beside(file, backup))
    return goal
  } catch (error) {
    const side = await settleFile(journal, file, file.side)
    if (side !== goal) run.skipped.push(skipFor(file.entry.path, error))
    else if (backup !== null) run.backups.push(journal.beside(file, backup))
    if (isDiskFull(error)) run.fail(causeOf(error))
    return side
  }
}

async function writeGroup(journal: Journal, jobs: readonly Job[], goal: Side, run: Run): Promise<void> {
  await journal.log({ type: 'writing', files: jobs.map(({ file, backup }) => [file.index, backup]) })
  const stagings = jobs.map((job) => ({ job, staging: stage(journal, job) }))
  await Promise.allSettled(stagings.map(({ staging }) => staging))
  const files: [number, Side][] = []
  for (const { job, staging } of stagings) {
    await breathe()
    const side = await complete(journal, job, staging, goal, run)
    files.push([job.file.index, side])
    if (side !== goal) continue
    run.files++
    run.hunks += job.file.entry.hunks
  }
  await syncFolders(jobs.map(({ path }) => dirname(path)))
  await journal.log({ type: 'written', files })
}

export async function writeContents(journal: Journal, files: readonly FileState[], goal: Side, run: Run) {
  let done = 0
  for (const group of groupsOf(files)) {
    if (run.shouldStop()) return
    const jobs = await prepare(journal, group, goal, run)
    if (jobs.length > 0) await writeGroup(journal, jobs, goal, run)
    run.progress((done += group.length), files.length)
  }
}
