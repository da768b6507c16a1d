/** Picking up after a batch that was interrupted. */
import type { BatchResult } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { goBack, goForward } from './execute'
import { Journal } from '../journal/journal'
import { withLock } from '../journal/lock'
import { explained } from '../journal/refusal'
import { Run, type Watch } from './run'
import { reconcile } from './reconcile'
import { abandonedFolders, batchFolder, batchFolders, isUnfinished, readHeader, removeBatch } from '../journal/store'
import { realPath } from '../disk/real-path'

/** Mends torn files and removes temporary ones. What fails here is tried again, and reported, by a finish or an undo. */
async function tidy(home: string, root: string): Promise<void> {
  const settleIn = async (folder: string) => isUnfinished(readHeader(folder)) && reconcile(Journal.open(folder))
  for (const folder of abandonedFolders(home, root)) await removeBatch(folder).catch(() => undefined)
  for (const folder of batchFolders(home, root)) await settleIn(folder).catch(() => undefined)
}

/** Every write to a project goes through here: alone, and with nothing left over from a crash. */
export function withProject<T>(home: string, root: string, out: string | null, work: () => Promise<T>): Promise<T> {
  return explained(home, () =>
    withLock(home, [realPath(root), ...(out === null ? [] : [out])], async () => {
      await tidy(home, root)
      return work()
    })
  )
}

export function withBatch<T>(home: string, root: string, id: string, work: (journal: Journal) => Promise<T>) {
  return explained(home, () => {
    const folder = batchFolder(home, root, id)
    return withProject(home, root, readHeader(folder).out, () => work(Journal.open(folder)))
  })
}

/** Carries on with whatever was cut short: the batch, or its undo. */
export function finishBatch(home: string, root: string, id: string, watch: Watch = {}): Promise<BatchResult> {
  return withBatch(home, root, id, (journal) => {
    const { status, undoing } = journal.header
    if (status === 'undoing') return goBack(journal, undoing, new Run(watch))
    if (status === 'applying' || status === 'cancelled') return goForward(journal, new Run(watch))
    throw new UserError('That batch was not interrupted, so there is nothing to finish.')
  })
}
