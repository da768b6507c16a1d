/** The undo that merges nothing, and finishing whatever was cut short. */
import { basename } from 'node:path'
import type { BatchResult } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { causeOf, explained } from '../../journal/refusal'
import { batchFolders, nextOrder, readHeader } from '../../journal/store'
import { goBack, undoStopped } from '../execute'
import { Run, type Watch } from '../run'
import { withBatch } from '../with-project'
import { checkChoice } from './targets'
import { begin, carryOn, finishMerge } from './write'

export interface UndoOptions extends Watch {
  /** Only these files and folders, named as they were before the batch. */
  readonly paths?: readonly string[]
}

/**
 * The latest that no undo has run to its end on. So undoing twice goes back two batches, whatever the first left.
 * A merge can do more than that first undo did, so it takes the latest of which anything is left.
 */
export function latestToUndo(home: string, root: string, isMerge = false): string {
  const folders = batchFolders(home, root)
  const passed = isMerge ? ['undone'] : ['undone', 'partly-undone']
  const latest = folders.find((folder) => !passed.includes(readHeader(folder).status))
  if (latest) return basename(latest)
  const partly = folders.find((folder) => readHeader(folder).status === 'partly-undone')
  const rest = partly ? ` Batch ${basename(partly)} is partly undone: name it to try the rest again.` : ''
  throw new UserError(`There is nothing to undo in this project.${rest}`)
}

/** Puts back every file that is still as the batch left it, and lists the others. */
export async function undoBatch(home: string, root: string, id?: string, options: UndoOptions = {}) {
  const chosen = id ?? (await explained(home, () => latestToUndo(home, root)))
  return withBatch(home, root, chosen, async (journal): Promise<BatchResult> => {
    const { status } = journal.header
    if (status === 'undone') throw new UserError('That batch has already been undone.')
    if (options.paths) checkChoice(journal, options.paths)
    const run = new Run(options)
    // Undoing "the latest" resumes an undo that was cut short, and must not widen it.
    if (id === undefined && status === 'undoing') return carryOn(journal, run)
    try {
      await finishMerge(journal, run)
      if (run.stopped) return run.result(chosen, undoStopped)
      const undoing = options.paths ?? null
      if (status === 'undoing') await journal.save({ undoing, only: null })
      else await begin(journal, 'undo', nextOrder(home, root), { undoing })
    } catch (error) {
      run.fail(causeOf(error))
      return run.result(chosen, undoStopped)
    }
    return goBack(journal, run)
  })
}

/** Carries on with whatever was cut short: the batch, its undo or its redo. Files that were held are tried again. */
export function finishBatch(home: string, root: string, id: string, watch: Watch = {}): Promise<BatchResult> {
  return withBatch(home, root, id, (journal) => {
    const { status, held } = journal.header
    if (['undoing', 'applying', 'cancelled'].includes(status) || held) return carryOn(journal, new Run(watch))
    throw new UserError('That batch was not interrupted, so there is nothing to finish.')
  })
}
