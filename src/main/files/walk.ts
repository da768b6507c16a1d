/**
 * One walk of a project, which finds the files that any of several choices takes. It does not use fast-glob, which
 * takes one list of globs at a time, compares names as they are stored, and walks a large tree more slowly.
 */
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Skip } from '@shared/model/plan'
import type { FileChoice, FileVerdict } from './choice'
import type { FolderEntry, Folders } from './folders'
import { unreadable } from './read'

export interface WalkWatch {
  readonly signal?: AbortSignal
  /** Told of each file as it is found, in no order. */
  readonly onFile?: (path: string) => void
}

/** Folders are read without Node's thread pool, which takes three times the work, and so in turns this long. */
const turnMs = 4

export async function walk(
  folders: Folders,
  choices: readonly FileChoice[],
  { signal, onFile }: WalkWatch
): Promise<{ files: Set<string>; skipped: Skip[] }> {
  const files = new Set<string>()
  const entered = new Set<string>()
  const skipped = new Map<string, Skip>()

  const isTaken = (verdict: FileVerdict): boolean => {
    if (typeof verdict === 'object') skipped.set(verdict.path, verdict)
    return verdict === true
  }
  const visit = ({ path, kind }: Omit<FolderEntry, 'name'>, by: readonly FileChoice[]): void => {
    if (kind === 'folder') {
      if (by.some((choice) => isTaken(choice.ofFolder(path)))) entered.add(path)
    } else if (by.some((choice) => isTaken(choice.ofFile(path, kind))) && files.size < files.add(path).size)
      onFile?.(path)
  }
  const entriesOf = (folder: string): readonly FolderEntry[] => {
    try {
      return folders.list(folder)
    } catch (error) {
      skipped.set(folder || '.', unreadable(folder || '.', error))
      return []
    }
  }

  for (const choice of choices)
    for (const entry of choice.named) {
      if (entry.kind === 'skipped') skipped.set(entry.skip.path, entry.skip)
      else visit(entry, [choice])
    }
  let turnEnds = 0
  // A loop over a set also visits what is added to it on the way.
  for (const folder of entered) {
    if (performance.now() > turnEnds) {
      await nextTurn()
      signal?.throwIfAborted()
      turnEnds = performance.now() + turnMs
    }
    const inside = choices.length === 1 ? choices : choices.filter((choice) => choice.ofFolder(folder) === true)
    for (const entry of entriesOf(folder)) visit(entry, inside)
  }
  signal?.throwIfAborted()

  // One rule may leave out what another takes.
  const isIn = ({ path, reason }: Skip) =>
    files.has(path) || (entered.has(path) && ['ignored', 'filtered'].includes(reason))
  return { files, skipped: [...skipped.values()].filter((skip) => !isIn(skip)) }
}
