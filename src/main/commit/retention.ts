/** Letting go of backups and of old batches. */
import { join } from 'node:path'
import { historyLength } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import type { Skip } from '@shared/model/plan'
import { isIntact } from './backup'
import { breathe, remove, statOf } from '../disk/durable'
import { confirmed } from '../journal/guard'
import { Timeline } from '../journal/timeline'
import type { FileState } from '../journal/state'
import { Journal } from '../journal/journal'
import { withBatch, withProject } from './with-project'
import { Refusal, skipFor } from '../journal/refusal'
import { batchFolders, ifReadable, isUnfinished, readHeader, removeBatch } from '../journal/store'

/** Gives the paths of those that it removed. A backup that someone has changed stays, and is listed. */
export async function removeBackups(journal: Journal, files: readonly FileState[], timeline: Timeline) {
  const gone: number[] = []
  const removed: string[] = []
  const skipped: Skip[] = []
  for (const file of files) {
    const backup = timeline.backupOf(journal, file)
    if (backup === undefined) continue
    await breathe()
    try {
      const path = confirmed(journal.base, backup)
      if (statOf(path) && !isIntact(file, path)) throw new Refusal('stale', 'It has been changed since it was made.')
      // Throws unless the journal's own copy is sound, since that is about to be the only one.
      journal.oldBytes(file.entry)
      if (await remove(path)) removed.push(backup)
      gone.push(file.index)
    } catch (error) {
      skipped.push(skipFor(backup, error))
    }
  }
  if (gone.length > 0) await journal.log({ type: 'backups-deleted', files: gone })
  return { removed, skipped }
}

/** The batch can still be undone afterwards. */
export function deleteBackups(home: string, root: string, id: string): Promise<{ removed: number; skipped: Skip[] }> {
  return withBatch(home, root, id, async (journal) => {
    if (isUnfinished(journal.header)) throw new UserError('That batch was interrupted. Finish or undo it first.')
    const { removed, skipped } = await removeBackups(journal, journal.files, Timeline.of(journal))
    await journal.save()
    return { removed: removed.length, skipped }
  })
}

async function hasOnlyCopy(journal: Journal, timeline: Timeline): Promise<boolean> {
  for (const file of journal.files.filter(({ side, entry }) => side === 'new' && entry.old)) {
    await breathe()
    const backup = timeline.backupOf(journal, file)
    if (backup === undefined || !isIntact(file, join(journal.base, backup))) return true
  }
  return false
}

/** Drops the batches past the history's length, but marks as overdue those that hold the only copy of some text. */
export async function prune(home: string, root: string): Promise<void> {
  const folders = batchFolders(home, root)
  if (folders.length <= historyLength) return
  const timeline = new Timeline(folders)
  for (const folder of folders.slice(historyLength)) {
    const header = ifReadable(() => readHeader(folder))
    if (!header || isUnfinished(header) || (header.overdue && header.standing.files > 0)) continue
    const journal = ifReadable(() => Journal.open(folder))
    if (!journal) continue
    if (await hasOnlyCopy(journal, timeline)) await journal.save({ overdue: true })
    else await removeBatch(folder)
  }
}

/** Only once the user has agreed. Resolves to how many went. */
export function dropOverdue(home: string, root: string): Promise<number> {
  return withProject(home, root, null, async () => {
    const overdue = batchFolders(home, root).filter((folder) => {
      const header = ifReadable(() => readHeader(folder))
      return header?.overdue && !isUnfinished(header)
    })
    for (const folder of overdue) await removeBatch(folder)
    return overdue.length
  })
}
