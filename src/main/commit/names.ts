/**
 * Takes files and folders from their old names to their new, or back. The work goes one depth at a time, in two waves:
 * first whatever holds a name that is wanted is parked, and then everything moves. So within a wave no move depends on
 * another, which makes swaps, chains and changes of case work, and lets a crash be read off the disk.
 */
import { join, posix } from 'node:path'
import { breathe } from '../disk/durable'
import type { Side } from '../journal/format'
import { folded, isPlainPath, isVersionControl } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { Refusal } from '../journal/refusal'
import type { RenameState } from '../journal/state'
import { newNameOf } from '../plan/renames'
import { writeMoves } from './moves'
import { clashes, groupBy, listFolder } from './rename-problems'
import { type Failures, wave } from './wave'

const stepOf = (journal: Journal, rename: RenameState, goal: Side) => {
  const from = journal.locate(rename.from)
  return { rename, from, name: newNameOf({ from, to: journal.pathAt(rename, goal) }) }
}

const isSafeName = (name: string) => isPlainPath(name) && !name.includes('/') && !isVersionControl(name)

/** Of renames in one folder, those that cannot be made. One that stays where it is can block others in turn. */
function blockedIn(journal: Journal, folder: string, renames: readonly RenameState[], goal: Side): Failures {
  const blocked: Failures = new Map()
  let steps = renames.map((rename) => stepOf(journal, rename, goal))
  try {
    if (!steps.every(({ from, name }) => isSafeName(name) && isSafeName(posix.basename(from)))) {
      throw new Refusal('bad-name', 'The journal gives it a name that cannot be used.')
    }
    const names = listFolder(journal.base, folder)
    for (;;) {
      const found = clashes(join(journal.base, folder), names, steps)
      if (found.size === 0) return blocked
      for (const [{ rename }, message] of found) blocked.set(rename, new Refusal('bad-name', message))
      steps = steps.filter((step) => !found.has(step))
    }
  } catch (error) {
    return new Map(renames.map((rename) => [rename, error]))
  }
}

async function renameLevel(journal: Journal, level: readonly RenameState[], goal: Side, failures: Failures) {
  const toPark: RenameState[] = []
  for (const [folder, renames] of groupBy(level, ({ from }) => posix.dirname(journal.locate(from)))) {
    await breathe()
    for (const [rename, error] of blockedIn(journal, folder, renames, goal)) failures.set(rename, error)
    const free = renames.filter((rename) => !failures.has(rename))
    const wanted = new Set(free.map((rename) => folded(journal.pathAt(rename, goal))))
    for (const rename of free) if (wanted.has(folded(journal.locate(rename.from)))) toPark.push(rename)
  }
  await wave(journal, toPark, 'parked', failures)
  const movable = level.filter((rename) => !failures.has(rename))
  await wave(journal, movable, goal, failures)
}

/** Resolves to those that could not be renamed, each with the reason. */
export async function writeNames(journal: Journal, renames: readonly RenameState[], goal: Side): Promise<Failures> {
  const pending = renames.filter(({ position }) => position !== goal)
  if (journal.intent.moves) return writeMoves(journal, pending, goal)
  const failures: Failures = new Map()
  const levels = [...groupBy(pending, ({ from }) => from.split('/').length)].sort(([a], [b]) => a - b)
  for (const [, level] of levels) await renameLevel(journal, level, goal, failures)
  return failures
}
