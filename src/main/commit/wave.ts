/** Renames of which none depends on another. So after a crash, the names on the disk show which were made. */
import { dirname, join } from 'node:path'
import { breathe, move, syncFolders } from '../disk/durable'
import type { Position } from '../journal/format'
import type { Journal } from '../journal/journal'
import type { RenameState } from '../journal/state'

/** What could not be renamed, each with its error. */
export type Failures = Map<RenameState, unknown>

export async function wave(journal: Journal, renames: readonly RenameState[], position: Position, failures: Failures) {
  if (renames.length === 0) return
  await journal.log({ type: 'moving', renames: renames.map(({ index }) => [index, position]) })
  const folders: string[] = []
  for (const rename of renames) {
    await breathe()
    const from = join(journal.base, journal.pathAt(rename, rename.position))
    const to = join(journal.base, journal.pathAt(rename, position))
    folders.push(dirname(from), dirname(to))
    await move(from, to).catch((error: unknown) => failures.set(rename, error))
  }
  await syncFolders(folders)
  await journal.log({
    type: 'moved',
    renames: renames.map((rename) => [rename.index, failures.has(rename) ? rename.position : position])
  })
}
