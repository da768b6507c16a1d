/** Reading a project's history. Nothing here writes, or needs the lock. */
import { basename, join } from 'node:path'
import type { Batch, BatchDetail, BatchFile } from '@shared/model/batch'
import { messageOf } from '@shared/model/errors'
import { byPath, pathFrom } from '../disk/paths'
import { breathe, statOf } from '../disk/durable'
import type { Header } from './format'
import { Journal } from './journal'
import { isLocked } from './lock'
import { explained } from './refusal'
import { batchFolder, batchFolders, ifReadable, isUnfinished, readHeader, redoOrder } from './store'
import { realPath } from '../disk/real-path'
import { Timeline } from './timeline'
import { newNameOf } from '../plan/renames'

function summaryOf(folder: string, locked: () => boolean): Batch {
  const header = readHeader(folder)
  const { id, time, title, backup, backups, out, overdue, total, standing, status } = header
  const batch = {
    id,
    time,
    title,
    ...total,
    standing,
    backup,
    backups,
    out,
    overdue,
    held: header.held ?? 0,
    redoOrder: redoOrder(folder, header)
  }
  if (status !== 'applying' && status !== 'undoing') return { ...batch, status }
  if (locked()) return { ...batch, status: 'running' }
  // It may have ended, and let go of the lock, since its header was read.
  const journal = Journal.open(folder)
  if (!isUnfinished(journal.header)) return summaryOf(folder, locked)
  return { ...batch, standing: journal.standing, status: status === 'applying' ? 'interrupted' : 'undo-interrupted' }
}

function unreadable(folder: string, error: unknown): Batch {
  const none = { files: 0, hunks: 0, renames: 0 }
  const time = (statOf(folder)?.mtime ?? new Date()).toISOString()
  const unknown = {
    ...none,
    standing: none,
    backup: null,
    backups: 0,
    out: null,
    overdue: false,
    held: 0,
    redoOrder: null
  }
  return { id: basename(folder), time, title: messageOf(error), status: 'unreadable', ...unknown }
}

/** Newest first. */
export async function listBatches(home: string, root: string): Promise<Batch[]> {
  const batches: Batch[] = []
  for (const folder of await explained(home, () => batchFolders(home, root))) {
    await breathe()
    try {
      batches.push(summaryOf(folder, () => isLocked(home, realPath(root))))
    } catch (error) {
      batches.push(unreadable(folder, error))
    }
  }
  return batches
}

export function batchDetail(home: string, root: string, id: string): BatchDetail {
  const journal = Journal.open(batchFolder(home, root, id))
  const files = new Map<string, BatchFile>()
  for (const { entry, side, backup, takenBack } of journal.files) {
    const { path, hunks, old } = entry
    files.set(path, {
      path,
      kind: old ? 'changed' : 'created',
      hunks,
      undoneHunks: takenBack.length,
      backup,
      renamedTo: null,
      standing: side === 'new'
    })
  }
  for (const rename of journal.renames) {
    const { from: path, kind, position } = rename
    const name = kind === 'move' ? rename.to : newNameOf(rename)
    const file = files.get(path) ?? { path, kind: kind === 'folder' ? kind : 'renamed', hunks: 0, backup: null }
    files.set(path, {
      ...file,
      renamedTo: name,
      isMoved: kind === 'move',
      standing: position !== 'old' || files.get(path)?.standing === true
    })
  }
  return { recipe: journal.intent.recipe, files: [...files.values()].sort(byPath) }
}

const leavesOtherNames = (header: Header) =>
  isUnfinished(header) || (header.backups > 0 && header.backup?.endsWith('.bak') === false)

const temporaryFiles = (journal: Journal): string[] =>
  journal.files
    .filter(({ writing }) => writing)
    .flatMap((file) =>
      (['new', 'backup'] as const).map((role) => journal.beside(file, journal.temporaryName(role, file.index)))
    )

/** What a preview must leave out beyond `*.bak`: other backups, and the temporary files that a crash left. */
export async function backupsOf(home: string, root: string): Promise<string[]> {
  const folders = await explained(home, () => batchFolders(home, root))
  const relevant = folders.filter((folder) => ifReadable(() => leavesOtherNames(readHeader(folder))))
  if (relevant.length === 0) return []
  const timeline = new Timeline(folders)
  const paths: string[] = []
  for (const folder of relevant) {
    await breathe()
    const journal = ifReadable(() => Journal.open(folder))
    if (!journal) continue
    const { merging } = journal.header
    const merge = merging ? ifReadable(() => journal.openMerge(merging)) : undefined
    const backups = journal.files.flatMap((file) => timeline.backupOf(journal, file) ?? [])
    for (const path of [...backups, ...temporaryFiles(journal), ...(merge ? temporaryFiles(merge) : [])])
      paths.push(join(journal.base, path))
  }
  const real = realPath(root)
  return paths.flatMap((path) => pathFrom(real, path) ?? [])
}
