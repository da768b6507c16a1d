/**
 * Writes what was accepted of an undo's plan. What is as the batch left it goes through the batch's own journal. The
 * rest gets a journal of its own, a merge, which runs first. The batch's header names both before either begins.
 */
import { join } from 'node:path'
import type { BatchResult } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { count } from '@shared/model/words'
import { remove, statOf, syncFolder } from '../../disk/durable'
import { fs } from '../../disk/fs'
import { type Choice, type Direction, type Header, journalVersion, type Merge } from '../../journal/format'
import type { Journal } from '../../journal/journal'
import { causeOf } from '../../journal/refusal'
import type { FileState } from '../../journal/state'
import { nextOrder, removeBatch } from '../../journal/store'
import { Timeline } from '../../journal/timeline'
import type { Decisions } from '../../plan/plan'
import { refusedRenames } from '../apply'
import { writeContents } from '../contents'
import { applyNames, goBack, goForward, nothingWritten, undoStopped } from '../execute'
import { reconcile } from '../reconcile'
import { record, type Task } from '../record'
import { removeBackups } from '../retention'
import { Run, type Watch } from '../run'
import { withBatch } from '../with-project'
import { type PlannedFile, type UndoPlan, wholeFile } from './plan'

/** Notes in the journal that an undo or a redo is under way, so that it can be finished after a crash. */
export async function begin(journal: Journal, direction: Direction, order: number, changes: Partial<Header>) {
  await journal.log({ type: 'began', order, direction })
  const status = direction === 'undo' ? 'undoing' : 'applying'
  await journal.save({ status, lastOrder: order, undoing: null, only: null, held: 0, ...changes })
}

/** What the decisions make of one file. */
function choiceOf(planned: PlannedFile, decisions: Decisions) {
  const { file, path, planFile, hunks, done, write } = planned
  const accepted = hunks.filter((_, index) => planFile && decisions.accepts(planFile, index))
  const isWhole = accepted.length === hunks.length && !planned.isPart
  const isAsKept =
    isWhole && planned.isExact && !hunks.some((_, index) => planFile && decisions.edited(planFile, index) !== undefined)
  const ids = accepted.flatMap((hunk) => hunk.ids)
  const known = isAsKept && write && !planned.isDone ? wholeFile(write) : undefined
  return {
    file: file.index,
    isChosen: isWhole || accepted.length + done.length > 0,
    isPlain: isAsKept && planned.isPlain,
    takenBack: isWhole ? ('all' as const) : [...file.takenBack, ...done, ...ids],
    task: accepted.length > 0 || known ? ({ path, file: planFile, known, hunks: ids.length } satisfies Task) : undefined
  }
}

function divide({ files, names, request }: UndoPlan, decisions: Decisions) {
  const chosenFiles = files.map((file) => choiceOf(file, decisions)).filter(({ isChosen }) => isChosen)
  const chosenNames = names.filter(({ rename }) => rename.from === rename.to || decisions.acceptsRename(rename))
  // Once a merge has renamed something, the batch's own journal may no longer find its files.
  const isAllMerged = chosenNames.some(({ isPlain }) => !isPlain)
  const mergedFiles = chosenFiles.filter(({ isPlain }) => isAllMerged || !isPlain)
  const mergedNames = isAllMerged ? chosenNames : []
  const only: Choice = {
    files: chosenFiles.filter(({ isPlain }) => isPlain && !isAllMerged).map(({ file }) => file),
    renames: isAllMerged ? [] : chosenNames.map(({ state }) => state.index)
  }
  const merge: Merge = {
    direction: request.direction,
    files: mergedFiles.map(({ file, task, takenBack }) => ({ file, path: task?.path ?? null, takenBack })),
    renames: mergedNames.map(({ state, rename: { from, to } }) => ({
      rename: state.index,
      from: from === to ? null : from
    }))
  }
  const renames = mergedNames.map(({ rename }) => rename).filter(({ from, to }) => from !== to)
  return { only, merge, renames, tasks: mergedFiles.flatMap(({ task }) => task ?? []) }
}

/** False if that failed, and then nothing has been written. */
async function recordMerge(
  home: string,
  journal: Journal,
  order: number,
  parts: ReturnType<typeof divide> & { decisions: Decisions },
  run: Run
) {
  const folder = journal.mergeFolder(order)
  const { id, root, title, confidential } = journal.header
  const none = { files: 0, hunks: 0, renames: 0 }
  const header = {
    version: journalVersion,
    id: `${id}m`,
    root,
    out: null,
    time: new Date().toISOString(),
    order,
    title,
    confidential
  }
  const fresh = { backup: null, status: 'applying', undoing: null, standing: none, backups: 0, overdue: false } as const
  try {
    fs.mkdirSync(folder, { mode: 0o700 })
    const merge = await record(
      home,
      folder,
      { ...parts, header: { ...header, ...fresh }, recipe: journal.intent.recipe },
      run
    )
    await merge?.save()
    await syncFolder(journal.folder)
    if (merge) return true
  } catch (error) {
    run.fail(`The history in ${home} could not be written. ${causeOf(error)}`)
  }
  await removeBatch(folder).catch(() => undefined)
  return false
}

/** Runs the merge's own journal, and notes in the batch's what came of it. */
async function runMerge(journal: Journal, merge: Journal, order: number, run: Run): Promise<void> {
  const { direction, files, renames } = merge.intent.merge!
  await reconcile(merge)
  // A backup would keep its folder from being cleared, or from becoming a file again.
  const undone = files.filter(({ takenBack }) => direction === 'undo' && takenBack === 'all')
  if (merge.intent.moves)
    await removeBackups(
      journal,
      undone.map(({ file }) => journal.files[file]!),
      Timeline.of(journal)
    )
  if (merge.renames.length > 0) await applyNames(merge, merge.renames, run)
  if (run.refused.length > 0) return
  const batchFiles = new Map(files.map(({ path, file }) => [path, journal.files[file]!]))
  const makeRoom = (waiting: readonly FileState[]) =>
    removeBackups(
      journal,
      waiting.flatMap(({ entry }) => batchFiles.get(entry.path) ?? []),
      Timeline.of(journal)
    )
  await writeContents(
    merge,
    merge.files.filter(({ side }) => side === 'old'),
    'new',
    run,
    makeRoom
  )
  if (run.stopped) return
  const written = new Set(merge.files.filter(({ side }) => side === 'new').map(({ entry }) => entry.path))
  const made = files.filter(({ path }) => path === null || written.has(path))
  await journal.log({
    type: 'merged',
    order,
    direction,
    files: made.map(({ file, takenBack }) => [file, takenBack]),
    renames: renames.map(({ rename }) => rename)
  })
}

/** Takes the merge that is under way, if there is one, to its end from wherever it stands. */
export async function finishMerge(journal: Journal, run: Run): Promise<void> {
  const { merging: order, only } = journal.header
  if (!order) return
  const merge = journal.openMerge(order)
  if (!journal.merges.includes(order)) await runMerge(journal, merge, order, run)
  if (run.stopped) return
  if (run.refused.length > 0) return journal.save({ merging: null, only: { files: [], renames: [] } })

  const { direction, files } = merge.intent.merge!
  const states = files.map(({ file }) => journal.files[file]!)
  const { removed } = await removeBackups(
    journal,
    states.filter(({ side }) => side === 'old'),
    Timeline.of(journal)
  )
  for (const backup of removed) run.backups.push(backup)
  if (journal.header.confidential) for (const name of ['old.bin', 'new.bin']) await remove(join(merge.folder, name))
  // A file whose text could not be put back keeps its name as well.
  const failed = direction === 'undo' ? states.filter(({ undos }) => undos.at(-1)?.order !== order) : []
  const kept = new Set(failed.map(({ entry }) => journal.renameOf(entry.path)?.index))
  await journal.save({
    merging: null,
    only: only && { ...only, renames: only.renames.filter((index) => !kept.has(index)) }
  })
}

/** Does whatever the header says is under way: the batch, an undo or a redo. */
export async function carryOn(journal: Journal, run: Run): Promise<BatchResult> {
  const isUndo = journal.header.status === 'undoing'
  await finishMerge(journal, run).catch((error: unknown) => run.fail(causeOf(error)))
  if (run.stopped)
    return run.result(
      journal.header.id,
      isUndo ? undoStopped : 'The redo stopped part way and nothing is lost. You can finish it.'
    )
  return isUndo ? goBack(journal, run) : goForward(journal, run)
}

/** Clears away merges that were recorded and never begun. */
async function removeAbandonedMerges(journal: Journal): Promise<void> {
  const finished = new Set(journal.merges.map((order) => journal.mergeFolder(order)))
  for (const folder of fs.readdirSync(journal.folder).map((name) => join(journal.folder, name)))
    if (!finished.has(folder) && statOf(folder)?.isDirectory()) await removeBatch(folder)
}

/**
 * A merge makes no backup. The batch knows its backups by the text from before it, so one that held later work would
 * never be removed, and one without that work would lose it when restored.
 */
function backupNotes(journal: Journal, { direction, files }: Merge): string[] {
  if (direction === 'undo' || journal.header.backup === null) return []
  const [first, ...others] = files
    .map(({ file }) => journal.files[file]!)
    .filter(({ side, backup, entry }) => side === 'new' && backup === null && entry.old)
  if (!first) return []
  const more = others.length > 0 ? ` and ${count(others.length, 'other file')}` : ''
  return [`No backup was made of ${Timeline.of(journal).follow(journal, first.entry.path)}${more}. Undo still works.`]
}

export function writeUndo(home: string, undoPlan: UndoPlan, decisions: Decisions, watch: Watch): Promise<BatchResult> {
  const { request, plan, journal: seen } = undoPlan
  return withBatch(home, seen.header.root, request.id, async (journal) => {
    if (journal.header.lastOrder !== seen.header.lastOrder || journal.header.status !== seen.header.status)
      throw new UserError('That batch has been worked on in the meantime. Nothing was written. Look at it again.')
    const run = new Run(watch)
    run.refused = refusedRenames(plan, decisions, { home })
    const parts = divide(undoPlan, decisions)
    const needsMerge = parts.merge.files.length + parts.merge.renames.length > 0
    const { only } = parts
    if (run.refused.length > 0 || (!needsMerge && only.files.length + only.renames.length === 0))
      return run.result(null, nothingWritten)

    const order = nextOrder(home, journal.header.root)
    await removeAbandonedMerges(journal)
    if (needsMerge && !(await recordMerge(home, journal, order, { ...parts, decisions }, run)))
      return run.result(null, nothingWritten)
    await begin(journal, request.direction, order, {
      only,
      ...(needsMerge && { merging: order, version: journalVersion })
    })
    const result = await carryOn(journal, run)
    return { ...result, notes: [...result.notes, ...backupNotes(journal, parts.merge)] }
  })
}
