/** Runs a journal forwards or backwards from wherever it stands. The caller holds the lock. */
import { basename } from 'node:path'
import type { BatchResult } from '@shared/model/batch'
import { realPath } from '../disk/real-path'
import type { Choice, Header } from '../journal/format'
import { contains } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { causeOf, isInUse, Refusal } from '../journal/refusal'
import type { FileState, RenameState } from '../journal/state'
import { removeBatch } from '../journal/store'
import { Timeline } from '../journal/timeline'
import { pathAfter } from '../plan/renames'
import { writeContents } from './contents'
import { removeIfEmpty } from './moves'
import { writeNames } from './names'
import { reconcile } from './reconcile'
import { removeBackups } from './retention'
import type { Run } from './run'

export const nothingWritten = 'Nothing was written.'

const isSpent = ({ standing }: Journal) => standing.files + standing.renames === 0

/** Of a batch that no work is under way on. */
const restingStatus = (journal: Journal): Header['status'] =>
  isSpent(journal) ? 'undone' : journal.latestUndo ? 'partly-undone' : 'applied'

function chosenIn(journal: Journal, only: Choice | null | undefined) {
  const pick = <Item>(items: readonly Item[], indices?: readonly number[]) =>
    indices ? indices.flatMap((index) => items[index] ?? []) : items
  return { files: pick(journal.files, only?.files), renames: pick(journal.renames, only?.renames) }
}

/** Those that a copy made and that hold nothing now. */
function removeCopiedFolders({ intent, base }: Journal): Promise<void> {
  const own = intent.folders.filter((folder) => contains(base, folder) || contains(folder, base))
  return removeIfEmpty(own, (folder) => {
    if (realPath(folder) === folder) return folder
    throw new Refusal('stale', 'It has been replaced by a link.')
  })
}

/** All or none, and before any contents, since those may refer to the new names. */
export async function applyNames(journal: Journal, renames: readonly RenameState[], run: Run): Promise<void> {
  const pending = renames.filter(({ position }) => position !== 'new').length
  const failures = await writeNames(journal, renames, 'new')
  if (failures.size === 0) return void (run.renames += pending)
  const after = pathAfter(journal.intent.renames)
  run.refused = [...failures].map(([{ from }, error]) => ({ from, to: after(from), message: causeOf(error) }))
  run.held += [...failures.values()].filter(isInUse).length
  const stuck = await writeNames(journal, renames, 'old')
  if (stuck.size > 0) run.fail('A rename failed, and some of the others could not be taken back.')
}

/** A batch that ends up having changed nothing leaves the history. With `header.only`, this is a redo. */
export async function goForward(journal: Journal, run: Run): Promise<BatchResult> {
  try {
    if (journal.header.status !== 'applying') await journal.save({ status: 'applying' })
    await reconcile(journal)
    const { only } = journal.header
    const { files, renames } = chosenIn(journal, only)
    if (renames.length > 0) await applyNames(journal, renames, run)
    const pending = files.filter(({ side }) => side === 'old')
    if (run.refused.length === 0) await writeContents(journal, pending, 'new', run)
    if (isSpent(journal) && !only) {
      await removeCopiedFolders(journal)
      await removeBatch(journal.folder)
      return run.result(null, nothingWritten)
    }
    const held = only || journal.header.confidential ? 0 : run.held
    if (!run.stopped) await journal.save({ status: restingStatus(journal), only: null, held })
    else if (run.stopped.cause === 'cancelled') await journal.save({ status: 'cancelled' })
  } catch (error) {
    run.fail(causeOf(error))
  }
  return run.result(journal.header.id, 'The batch stopped part way and nothing is lost. You can finish or undo it.')
}

export const undoStopped = 'The undo stopped part way and nothing is lost. Undo again to finish it.'

/** Takes back what the header names: its `only`, or else the paths in its `undoing`, or else everything. */
export async function goBack(journal: Journal, run: Run): Promise<BatchResult> {
  const earlier = run.skipped.splice(0)
  try {
    await reconcile(journal)
    const { only, undoing } = journal.header
    const paths = undoing && new Set(undoing)
    const chosen = chosenIn(journal, only)
    const files = chosen.files.filter(({ side, entry }) => side === 'new' && (paths?.has(entry.path) ?? true))
    const renames = chosen.renames.filter(({ from, position }) => position !== 'old' && (paths?.has(from) ?? true))
    await writeContents(journal, files, 'old', run, (waiting) => removeBackups(journal, waiting, Timeline.of(journal)))
    if (!run.stopped) await undoNames(journal, renames, files, run)
    if (!run.stopped) await removeCopiedFolders(journal)
    if (!run.stopped) await journal.save({ status: isSpent(journal) ? 'undone' : 'partly-undone', only: null })
  } catch (error) {
    run.fail(causeOf(error))
  }
  // What was left is named by where the user will find it.
  const left = run.skipped.splice(0).map((skip) => ({ ...skip, path: journal.locate(skip.path) }))
  for (const skip of [...earlier, ...left]) run.skipped.push(skip)
  return run.result(journal.header.id, undoStopped)
}

/** A file whose text could not be put back keeps its name as well. */
async function undoNames(journal: Journal, chosen: readonly RenameState[], files: readonly FileState[], run: Run) {
  const kept = new Set(files.filter(({ side }) => side === 'new').map(({ entry }) => entry.path))
  const renames = chosen.filter(({ from }) => !kept.has(from))
  const failures = await writeNames(journal, renames, 'old')
  run.renames += renames.length - failures.size
  for (const [{ from, kind }, error] of failures) {
    const goal = kind === 'move' ? `go back to “${from}”` : `get back its name “${basename(from)}”`
    run.skipped.push({ path: from, reason: 'write-failed', message: `It could not ${goal}. ${causeOf(error)}` })
    if (isInUse(error)) run.held++
  }
  if (journal.renames.some(({ position }) => position === 'parked')) run.fail('Something still has a temporary name.')
}
