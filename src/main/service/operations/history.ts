/** The history, undo and redo, as every host does them. */
import { type BatchResult, lastUndone, type UndoNotes, type UndoRequest } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import type { Skip } from '@shared/model/plan'
import { refusedRenames } from '../../commit/apply'
import type { Watch } from '../../commit/run'
import { latestToUndo, undoBatch } from '../../commit/undo/plain'
import { planUndo, type UndoPlan } from '../../commit/undo/plan'
import { openFor, targetsOf } from '../../commit/undo/targets'
import { writeUndo } from '../../commit/undo/write'
import { byPath } from '../../disk/paths'
import type { Engine } from '../../engine/engine'
import { listBatches } from '../../journal/history'
import { explained } from '../../journal/refusal'
import { batchFolder, isUnfinished, readHeader } from '../../journal/store'
import { acceptAll, type Decisions, type Plan } from '../../plan/plan'
import { othersSince, planWithLeftovers } from './undo-preview'

export { deleteBackups, dropOverdue } from '../../commit/retention'
export { finishBatch, undoBatch } from '../../commit/undo/plain'
export { batchDetail, listBatches } from '../../journal/history'
export { takeHistoryAlong } from '../../journal/moved-project'
export { movedHistory } from './batches'
export { batchDiffs } from './batch-diff'

/** The batch that is meant when none is named. */
export async function latestFor(home: string, root: string, direction: UndoRequest['direction'], isMerge: boolean) {
  if (direction === 'undo') return explained(home, () => latestToUndo(home, root, isMerge))
  const batches = await listBatches(home, root)
  // A batch that keeps no new text is still named, so that the redo can say why it is refused.
  const batch = lastUndone(batches) ?? batches.find(({ status }) => status === 'undone')
  if (!batch) throw new UserError('There is no undo to take back in this project.')
  return batch.id
}

/** What an undo or a redo does when nobody reviews it. */
export interface Unreviewed {
  readonly plan: Plan
  readonly decisions: Decisions
  /** What it leaves whole, and why. */
  readonly skipped: readonly Skip[]
  /** How many of those files a merge would get further with. */
  readonly mergeable: number
  write(watch: Watch): Promise<BatchResult>
}

function reasonsToLeave({ files, names, request }: UndoPlan, isMerge: boolean) {
  const since = request.direction === 'undo' ? 'since this batch' : 'since the undo'
  const [texts, paths] = [new Map<string, string>(), new Map<string, string>()]
  let mergeable = 0
  for (const { path, hunks, planFile, isExact, isPlain } of files) {
    const lines = hunks.flatMap(({ conflict }, index) =>
      conflict === undefined ? [] : (planFile?.hunks.at(index).line ?? [])
    )
    const where = `line ${lines[0]}${lines.length > 1 ? ` and ${lines.length - 1} more` : ''}`
    const needsMerge = request.direction === 'undo' ? !isPlain : !isExact
    if (lines.length > 0)
      texts.set(path, `Work done ${since} changed the same words, in ${where}. The window can settle that.`)
    else if (needsMerge && !isMerge)
      texts.set(path, `It has been ${isExact ? 'moved' : 'edited'} ${since}, and that work is kept.`)
    if (lines.length === 0 && needsMerge) mergeable++
  }
  for (const { rename, isConflict, isPlain } of names) {
    const needsMerge = request.direction === 'undo' && !isPlain
    if (isConflict || (needsMerge && !isMerge))
      paths.set(rename.from, `It has been renamed or moved ${since}, and keeps that name.`)
    if (!isConflict && needsMerge) mergeable++
  }
  return { texts, paths, mergeable }
}

/** A file with a conflict is left whole, with its name. Without `isMerge`, so is every file that has changed since. */
function unreviewed(home: string, undoPlan: UndoPlan, isMerge: boolean): Unreviewed {
  const { texts, paths, mergeable } = reasonsToLeave(undoPlan, isMerge)
  const { plan } = undoPlan
  const unplanned = new Set(plan.skipped.map(({ path }) => path))
  const decisions: Decisions = {
    ...acceptAll,
    accepts: ({ path }) => !texts.has(path),
    acceptsRename: ({ from }) => !texts.has(from) && !paths.has(from) && !unplanned.has(from)
  }
  // A rename that is left out can be in the way of the next.
  for (let refused; (refused = refusedRenames(plan, decisions, { home })).length > 0;)
    for (const { from, to, message } of refused) paths.set(from, `It could not become “${to}”. ${message}`)
  const left = [...new Map([...paths, ...texts])].map(([path, message]): Skip => ({ path, reason: 'stale', message }))
  const skipped = [...plan.skipped, ...left].sort(byPath)
  const chosen = { ...undoPlan, files: undoPlan.files.filter(({ path }) => !texts.has(path)) }
  async function write(watch: Watch): Promise<BatchResult> {
    const result = await writeUndo(home, chosen, decisions, watch)
    return { ...result, skipped: [...skipped, ...result.skipped].sort(byPath) }
  }
  return { plan, decisions, skipped, mergeable, write }
}

export const planUnreviewed = (
  home: string,
  root: string,
  request: UndoRequest,
  isMerge: boolean,
  signal?: AbortSignal
) =>
  explained(home, async () => {
    const journal = openFor(home, root, request)
    return unreviewed(home, await planUndo(journal, request, await targetsOf(journal, request), { signal }), isMerge)
  })

/** Takes back the batch's latest undo. With `isMerge`, in files that were edited since as well. */
export const redoBatch = async (home: string, root: string, id: string, isMerge: boolean, watch: Watch = {}) =>
  (await planUnreviewed(home, root, { id, direction: 'redo' }, isMerge, watch.signal)).write(watch)

/** An undo that goes through later changes wherever there is no conflict. */
export async function mergeBatch(
  engine: Engine,
  home: string,
  root: string,
  { id, paths }: Pick<UndoRequest, 'id' | 'paths'>,
  watch: Watch = {}
): Promise<BatchResult & Pick<UndoNotes, 'leftovers'>> {
  const header = () => readHeader(batchFolder(home, root, id))
  // An interrupted batch is first brought to rest, and a copy has nothing to merge.
  if (isUnfinished(header()) || header().out !== null) {
    const first = await undoBatch(home, root, id, { ...watch, paths })
    if (first.stopped || header().out !== null || header().status === 'undone') return { ...first, leftovers: [] }
  }
  const { undoPlan, leftovers } = await planWithLeftovers(
    engine,
    home,
    root,
    { id, direction: 'undo', paths },
    watch.signal
  )
  return { ...(await unreviewed(home, undoPlan, true).write(watch)), leftovers }
}

/**
 * Whether the user has to see an undo or a redo before it is written: anything that it is about has changed since, or
 * the batch's new names have been used. A copy cannot be reviewed, so for that it gives the files that would be left.
 */
export async function changesSince(engine: Engine, home: string, root: string, request: UndoRequest) {
  const none = { needsReview: false, leftInCopy: [] as string[] }
  if (isUnfinished(readHeader(batchFolder(home, root, request.id)))) return none
  const journal = openFor(home, root, request)
  const { files, names, skipped, isDisplaced } = await targetsOf(journal, request)
  const changed = [...files.filter(({ isExact }) => !isExact), ...skipped].map(({ path }) => path)
  if (journal.header.out !== null) return { ...none, leftInCopy: changed }
  const review = { ...none, needsReview: true }
  if (changed.length > 0 || isDisplaced || request.hunk !== undefined) return review
  const { plan } = await planUndo(journal, request, { files: [], names, skipped, isDisplaced })
  const backups = files.flatMap(({ backup }) => backup ?? [])
  if (
    names.some(({ isConflict }) => isConflict) ||
    refusedRenames({ ...plan, backups }, acceptAll, { home }).length > 0
  )
    return review
  if (request.direction === 'redo' || request.paths || (await othersSince(engine, home, journal)).length === 0)
    return none
  return (await planWithLeftovers(engine, home, root, request)).leftovers.length > 0 ? review : none
}
