/**
 * Takes files and folders from their old names to their new, or back. The work goes one depth at a time, in two waves:
 * first whatever holds a name that is wanted is parked, and then everything moves. So within a wave no move depends on
 * another, which makes swaps, chains and changes of case work, and lets a crash be read off the disk.
 */
import { dirname, join, posix } from 'node:path'
import { breathe, move, syncFolders } from '../disk/durable'
import type { Place, Side } from '../journal/format'
import { folded, isPlainPath, isVersionControl } from '../journal/guard'
import type { Journal, RenameState } from '../journal/journal'
import { causeOf } from '../journal/refusal'
import { clashes, groupBy, listFolder } from './rename-problems'

type Failures = Map<RenameState, string>

const stepOf = (journal: Journal, rename: RenameState, place: Place) => ({
  rename,
  from: journal.locate(rename.from),
  name: journal.nameAt(rename, place)
})

const isSafeName = (name: string) => isPlainPath(name) && !name.includes('/') && !isVersionControl(name)

/** Of renames in one folder, those that cannot be made. One that stays where it is can block others in turn. */
function blockedIn(journal: Journal, folder: string, renames: readonly RenameState[], goal: Side): Failures {
  const blocked: Failures = new Map()
  let steps = renames.map((rename) => stepOf(journal, rename, goal))
  try {
    if (!steps.every(({ from, name }) => isSafeName(name) && isSafeName(posix.basename(from)))) {
      return new Map(renames.map((rename) => [rename, 'The journal gives it a name that cannot be used.']))
    }
    const names = listFolder(journal.base, folder)
    for (;;) {
      const found = clashes(join(journal.base, folder), names, steps)
      if (found.size === 0) return blocked
      for (const [{ rename }, message] of found) blocked.set(rename, message)
      steps = steps.filter((step) => !found.has(step))
    }
  } catch (error) {
    return new Map(renames.map((rename) => [rename, causeOf(error)]))
  }
}

async function wave(journal: Journal, renames: readonly RenameState[], place: Place, failures: Failures) {
  if (renames.length === 0) return
  await journal.log({ type: 'moving', renames: renames.map(({ index }) => [index, place]) })
  const folders: string[] = []
  for (const rename of renames) {
    await breathe()
    const from = join(journal.base, journal.locate(rename.from))
    folders.push(dirname(from))
    await move(from, join(dirname(from), journal.nameAt(rename, place))).catch((error: unknown) =>
      failures.set(rename, causeOf(error))
    )
  }
  await syncFolders(folders)
  await journal.log({
    type: 'moved',
    renames: renames.map((rename) => [rename.index, failures.has(rename) ? rename.place : place])
  })
}

async function renameLevel(journal: Journal, level: readonly RenameState[], goal: Side, failures: Failures) {
  const toPark: RenameState[] = []
  for (const [folder, renames] of groupBy(level, ({ from }) => posix.dirname(journal.locate(from)))) {
    await breathe()
    for (const [rename, message] of blockedIn(journal, folder, renames, goal)) failures.set(rename, message)
    const free = renames.filter((rename) => !failures.has(rename))
    const wanted = new Set(free.map((rename) => folded(journal.nameAt(rename, goal))))
    for (const rename of free) if (wanted.has(folded(journal.nameAt(rename, rename.place)))) toPark.push(rename)
  }
  await wave(journal, toPark, 'parked', failures)
  const movable = level.filter((rename) => !failures.has(rename))
  await wave(journal, movable, goal, failures)
}

/** Resolves to those that could not be renamed, each with the reason. */
export async function writeNames(journal: Journal, renames: readonly RenameState[], goal: Side): Promise<Failures> {
  const failures: Failures = new Map()
  const pending = renames.filter(({ place }) => place !== goal)
  const levels = [...groupBy(pending, ({ from }) => from.split('/').length)].sort(([a], [b]) => a - b)
  for (const [, level] of levels) await renameLevel(journal, level, goal, failures)
  return failures
}
