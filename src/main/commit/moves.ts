/**
 * Takes files from their old paths to their new, or back. Whatever is in another's way is parked first. Then emptied
 * folders go, wanted ones are made, and everything moves. The steps on folders are not logged: each can be done twice.
 */
import { dirname, join } from 'node:path'
import type { Rename } from '@shared/model/plan'
import { breathe, notAllowed, statOf, syncFolders, unless } from '../disk/durable'
import { namesIn } from '../disk/folder'
import { fs } from '../disk/fs'
import { foldersAbove } from '../disk/paths'
import type { Intent, Side, SourceFolder } from '../journal/format'
import { confirmed, folded } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { Refusal } from '../journal/refusal'
import type { RenameState } from '../journal/state'
import { moveClashes } from './move-problems'
import { type Failures, wave } from './wave'

const foldersOf = (paths: readonly string[]) => new Set(paths.flatMap(foldersAbove))

/** What the journal needs to know about folders, read off the disk before anything moves. */
export function foldersOfMoves(root: string, moves: readonly Rename[]): NonNullable<Intent['moves']> {
  const sources = foldersOf(moves.map(({ from }) => from))
  const inAnyCase = new Set([...sources].map(folded))
  const isMade = (folder: string) =>
    !sources.has(folder) && (inAnyCase.has(folded(folder)) || !statOf(join(root, folder))?.isDirectory())
  const left = [...sources].map((path): SourceFolder => {
    const { mode, uid, gid } = fs.lstatSync(join(root, path))
    return { path, mode: mode & 0o7777, uid, gid }
  })
  return { made: [...foldersOf(moves.map(({ to }) => to))].filter(isMade), left }
}

/** Removes those that hold nothing, the deepest first. */
export async function removeIfEmpty(folders: readonly string[], absoluteOf: (folder: string) => string) {
  const kept = ['ENOENT', 'ENOTEMPTY', 'EEXIST', 'ENOTDIR', 'EACCES', 'EPERM', 'EBUSY', 'EROFS', 'ENAMETOOLONG']
  for (const folder of [...folders].sort((a, b) => b.length - a.length)) {
    await breathe()
    try {
      await unless(kept, () => fs.rmdirSync(absoluteOf(folder)))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
    }
  }
}

/** Forwards, the folders that the moves have emptied go. Backwards only those that they made, and no older one. */
async function clearFolders({ intent, base }: Journal, goal: Side, wanted = new Set<string>()): Promise<void> {
  const folders = (goal === 'new' ? intent.moves?.left.map(({ path }) => path) : intent.moves?.made) ?? []
  const unwanted = folders.filter((folder) => !wanted.has(folder))
  await removeIfEmpty(unwanted, (folder) => confirmed(base, folder))
}

/** An empty folder that an undo fills again gets the owner and mode that it had. */
async function makeFolder(path: string, old: SourceFolder | undefined): Promise<void> {
  if (!statOf(path)) fs.mkdirSync(path)
  if (!old || namesIn(path).length > 0) return
  await unless(notAllowed, () => fs.chownSync(path, old.uid, old.gid))
  await unless(notAllowed, () => fs.chmodSync(path, old.mode))
}

async function makeFolders(journal: Journal, moves: readonly RenameState[], goal: Side, failures: Failures) {
  const old = new Map(goal === 'old' ? journal.intent.moves?.left.map((folder) => [folder.path, folder]) : [])
  const made = new Set<string>()
  for (const move of moves) {
    await breathe()
    try {
      for (const folder of foldersAbove(journal.pathAt(move, goal)).filter((above) => !made.has(above))) {
        await makeFolder(confirmed(journal.base, folder), old.get(folder))
        made.add(folder)
      }
    } catch (error) {
      failures.set(move, error)
    }
  }
  await syncFolders([...made].map((folder) => dirname(join(journal.base, folder))))
}

/** Those that cannot be made. One that stays where it is can block others in turn. */
function blocked(journal: Journal, moves: readonly RenameState[], goal: Side): Failures {
  const failures: Failures = new Map()
  let steps = moves.map((move) => ({ move, from: journal.locate(move.from), to: journal.pathAt(move, goal) }))
  const clearable = new Set(
    goal === 'new' ? journal.intent.moves?.left.map(({ path }) => path) : journal.intent.moves?.made
  )
  for (;;) {
    const found = moveClashes(journal.base, steps, clearable)
    if (found.size === 0) return failures
    for (const [{ move }, message] of found) failures.set(move, new Refusal('bad-name', message))
    steps = steps.filter((step) => !found.has(step))
  }
}

/** It has a path that is wanted for a file or a folder, or lies in a folder that has to go first. */
function inTheWay(targets: readonly string[]): (path: string) => boolean {
  const folders = foldersOf(targets)
  const wanted = new Set([...targets, ...folders].map(folded))
  return (path) =>
    wanted.has(folded(path)) || foldersAbove(path).some((folder) => !folders.has(folder) && wanted.has(folded(folder)))
}

export async function writeMoves(journal: Journal, moves: readonly RenameState[], goal: Side): Promise<Failures> {
  const failures = blocked(journal, moves, goal)
  const going = () => moves.filter((move) => !failures.has(move))
  const targets = going().map((move) => journal.pathAt(move, goal))
  const isInTheWay = inTheWay(targets)
  const toPark = going().filter((move) => move.position !== 'parked' && isInTheWay(journal.locate(move.from)))
  await wave(journal, toPark, 'parked', failures)
  if (moves.some(({ position }) => position === 'parked')) await clearFolders(journal, goal, foldersOf(targets))
  await makeFolders(journal, going(), goal, failures)
  await wave(journal, going(), goal, failures)
  await clearFolders(journal, goal)
  return failures
}
