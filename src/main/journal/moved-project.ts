/** The history belongs to a project's path. This finds the one that a moved project has left behind, and takes it along. */
import { basename, join } from 'node:path'
import type { MovedHistory } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { breathe, move, statOf, syncFolders, unless } from '../disk/durable'
import { namesIn } from '../disk/folder'
import { fs } from '../disk/fs'
import { pathFrom } from '../disk/paths'
import { realPath } from '../disk/real-path'
import { isPlainPath, snapshotUpTo } from './guard'
import { Journal, sizeOfNew } from './journal'
import { withLock } from './lock'
import { explained } from './refusal'
import { historyFolder, idsIn, isUnfinished, projectFolder, readHeader, writeHeader } from './store'
import { Timeline } from './timeline'

const batchesToTry = 3
const filesToTry = 40

const foldersIn = (project: string) =>
  idsIn(project)
    .map((id) => join(project, id))
    .filter((folder) => statOf(join(folder, 'batch.json')))

/** How many of the batch's first files are in `root`: 1 for the same bytes, in it or its backup, and less for a name. */
function likeness(journal: Journal, timeline: Timeline, root: string): number {
  const at = (path: string | undefined) => (path !== undefined && isPlainPath(path) ? join(root, path) : undefined)
  const files = journal.files.slice(0, filesToTry).map((file) => {
    const { entry } = file
    const [path, backup] = [
      at(timeline.follow(journal, entry.source?.path ?? entry.path)),
      at(timeline.backupOf(journal, file))
    ]
    const hashes = [entry.old?.hash, entry.new.hash, entry.source?.hash]
    const size = entry.source ? Infinity : Math.max(entry.old?.size ?? 0, sizeOfNew(entry))
    const isKnown = (found?: string) => found !== undefined && hashes.includes(snapshotUpTo(found, size)?.hash ?? '')
    return isKnown(path) || isKnown(backup) ? 1 : path && statOf(path) ? 0.3 : -0.3
  })
  const names = journal.renames.slice(0, filesToTry).map(({ from, kind }) => {
    const path = at(timeline.follow(journal, from, kind === 'folder'))
    return path && statOf(path) ? 1 : -1
  })
  return [...files, ...names].reduce((sum, score) => sum + score, 0)
}

/** The history whose project is gone from its path, and whose batches fit `root` best. */
async function find(home: string, root: string) {
  let best: { project: string; from: string; folders: string[]; score: number } | undefined
  for (const name of namesIn(historyFolder(home))) {
    await breathe()
    const project = join(historyFolder(home), name)
    try {
      const folders = project === projectFolder(home, root) ? [] : foldersIn(project)
      const from = folders[0] && readHeader(folders[0]).root
      // It already names this folder if taking it along was cut short.
      if (!from || (from !== root && fs.existsSync(from))) continue
      const timeline = new Timeline(folders)
      const scores = folders.slice(0, batchesToTry).map((folder) => likeness(Journal.open(folder), timeline, root))
      const score = from === root ? Infinity : scores.reduce((sum, each) => sum + each, 0)
      if (score >= 1 && score > (best?.score ?? 0)) best = { project, from, folders, score }
    } catch {
      // Another project's history that cannot be read is no concern of this one.
    }
  }
  return best
}

export async function movedHistory(home: string, root: string): Promise<MovedHistory | null> {
  const found = await explained(home, () => find(home, realPath(root)))
  return found ? { from: found.from, batches: found.folders.length } : null
}

/** Batches made since the move get higher numbers, the newest first, so that the order holds at every step. */
async function makeWay(own: string, highest: number): Promise<void> {
  const folders = foldersIn(own)
  const lowest = parseInt(basename(folders.at(-1) ?? `${highest + 1}`))
  if (lowest > highest) return
  if (folders.some((folder) => isUnfinished(readHeader(folder))))
    throw new UserError('A batch of this project was interrupted. Finish or undo it first.')
  for (const folder of folders) {
    const id = basename(folder).replace(/^\d+/, (serial) => String(Number(serial) + highest + 1 - lowest))
    await move(folder, join(own, id))
  }
}

/** Resolves to how many batches it took. */
export function takeHistoryAlong(home: string, given: string): Promise<number> {
  const root = realPath(given)
  return explained(home, () =>
    withLock(home, [root], async () => {
      const found = await find(home, root)
      if (!found) throw new UserError('No history of a moved folder fits this project.')
      const own = projectFolder(home, root)
      fs.mkdirSync(own, { recursive: true, mode: 0o700 })
      await makeWay(own, parseInt(basename(found.folders[0]!)))
      for (const folder of [...found.folders].reverse()) {
        const header = readHeader(folder)
        const inside = header.out && pathFrom(header.root, header.out)
        await writeHeader(folder, { ...header, root, out: inside ? join(root, inside) : header.out })
      }
      for (const folder of found.folders) await move(folder, join(own, basename(folder)))
      await syncFolders([own, found.project])
      await unless(['ENOTEMPTY', 'EEXIST'], () => fs.rmdirSync(found.project))
      return found.folders.length
    })
  )
}
