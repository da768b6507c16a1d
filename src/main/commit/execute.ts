/** Runs a journal forwards or backwards from wherever it stands. The caller holds the lock. */
import { posix } from 'node:path'
import type { BatchResult } from '@shared/model/batch'
import { fs } from '../disk/fs'
import { writeContents } from './contents'
import { unless } from '../disk/durable'
import { contains } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { writeNames } from './names'
import { causeOf } from '../journal/refusal'
import type { Run } from './run'
import { reconcile } from './reconcile'
import { removeBatch } from '../journal/store'
import { realPath } from '../disk/real-path'

export const nothingWritten = 'Nothing was written.'

const isSpent = ({ standing }: Journal) => standing.files + standing.renames === 0

/** Those that the batch made and that hold nothing now, the deepest first. */
async function removeEmptyFolders({ intent, base }: Journal): Promise<void> {
  const own = intent.folders.filter((folder) => contains(base, folder) || contains(folder, base))
  for (const folder of own.sort((a, b) => b.length - a.length)) {
    const kept = ['ENOENT', 'ENOTEMPTY', 'EEXIST', 'ENOTDIR', 'EACCES', 'EPERM', 'EBUSY', 'EROFS']
    await unless(kept, () => realPath(folder) === folder && fs.rmdirSync(folder))
  }
}

/** All or none, and before any contents, since those may refer to the new names. */
async function applyNames(journal: Journal, run: Run): Promise<void> {
  const pending = journal.renames.filter(({ place }) => place !== 'new')
  const failures = await writeNames(journal, pending, 'new')
  if (failures.size === 0) return void (run.renames = pending.length)
  run.refused = [...failures].map(([{ from, name }, message]) => {
    return { from, to: posix.join(posix.dirname(from), name), message }
  })
  const stuck = await writeNames(journal, journal.renames, 'old')
  if (stuck.size > 0) run.fail('A rename failed, and some of the others could not be taken back.')
}

/** A batch that ends up having changed nothing leaves the history. */
export async function goForward(journal: Journal, run: Run): Promise<BatchResult> {
  try {
    if (journal.header.status !== 'applying') await journal.save({ status: 'applying' })
    await reconcile(journal)
    await applyNames(journal, run)
    const pending = journal.files.filter(({ side }) => side === 'old')
    if (run.refused.length === 0) await writeContents(journal, pending, 'new', run)
    if (isSpent(journal)) {
      await removeEmptyFolders(journal)
      await removeBatch(journal.folder)
      return run.result(null, nothingWritten)
    }
    if (run.stopped?.cause !== 'failed') await journal.save({ status: run.stopped ? 'cancelled' : 'applied' })
  } catch (error) {
    run.fail(causeOf(error))
  }
  return run.result(journal.header.id, 'The batch stopped part way and nothing is lost. You can finish or undo it.')
}

/** `paths` are as they were before the batch; null is all of them. */
export async function goBack(journal: Journal, paths: readonly string[] | null, run: Run): Promise<BatchResult> {
  const chosen = paths && new Set(paths)
  const isChosen = (path: string) => chosen?.has(path) ?? true
  try {
    await journal.save({ status: 'undoing', undoing: paths })
    await reconcile(journal)
    const files = journal.files.filter(({ side, entry }) => side === 'new' && isChosen(entry.path))
    await writeContents(journal, files, 'old', run)
    if (!run.stopped) await undoNames(journal, isChosen, run)
    if (!run.stopped) await removeEmptyFolders(journal)
    if (!run.stopped) await journal.save({ status: isSpent(journal) ? 'undone' : 'partly-undone' })
  } catch (error) {
    run.fail(causeOf(error))
  }
  const result = run.result(
    journal.header.id,
    'The undo stopped part way and nothing is lost. Undo again to finish it.'
  )
  // What was left is named by where the user will find it.
  return { ...result, skipped: result.skipped.map((skip) => ({ ...skip, path: journal.locate(skip.path) })) }
}

/** A file whose text could not be put back keeps its name as well. */
async function undoNames(journal: Journal, isChosen: (path: string) => boolean, run: Run): Promise<void> {
  const kept = new Set(journal.files.filter(({ side }) => side === 'new').map(({ entry }) => entry.path))
  const renames = journal.renames.filter(({ from, place }) => place !== 'old' && isChosen(from) && !kept.has(from))
  const failures = await writeNames(journal, renames, 'old')
  run.renames = renames.length - failures.size
  for (const [{ from }, cause] of failures) {
    const message = `It could not get back its name “${posix.basename(from)}”. ${cause}`
    run.skipped.push({ path: from, reason: 'write-failed', message })
  }
  if (journal.renames.some(({ place }) => place === 'parked')) run.fail('Something still has a temporary name.')
}
