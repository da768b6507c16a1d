/** Every write to a project starts here: alone, and with nothing left over from a crash. */
import { realPath } from '../disk/real-path'
import { Journal } from '../journal/journal'
import { withLock } from '../journal/lock'
import { explained } from '../journal/refusal'
import { spendReserveIfFull } from '../journal/reserve'
import { abandonedFolders, batchFolder, batchFolders, isUnfinished, readHeader, removeBatch } from '../journal/store'
import { reconcile } from './reconcile'

async function reconcileIn(folder: string): Promise<void> {
  if (!isUnfinished(readHeader(folder))) return
  const journal = Journal.open(folder)
  await reconcile(journal)
  if (journal.header.merging) await reconcile(journal.openMerge(journal.header.merging))
}

/** Mends torn files and removes temporary ones. What fails here is tried again, and reported, by a finish or an undo. */
async function tidy(home: string, root: string): Promise<void> {
  for (const folder of abandonedFolders(home, root)) await removeBatch(folder).catch(() => undefined)
  for (const folder of batchFolders(home, root)) await reconcileIn(folder).catch(() => undefined)
}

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
    spendReserveIfFull(home)
    return withProject(home, root, readHeader(folder).out, () => work(Journal.open(folder)))
  })
}
