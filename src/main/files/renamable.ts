/** Which files and folders a rule on names may rename. */
import type { Filters } from '@shared/model/filters'
import type { Skip } from '@shared/model/plan'
import type { Scope } from '@shared/model/recipe'
import { byPath, foldersAbove } from '../disk/paths'
import type { FileChoice } from './choice'
import type { Folders } from './folders'

export interface Renamable {
  readonly path: string
  readonly kind: 'file' | 'folder'
  /** It keeps its name. If the rule would have changed that, this says why it does not. */
  readonly held?: Skip
}

export interface RenameRequest {
  readonly filters: Filters
  readonly scope: Scope
  /** The files that the rule takes. */
  readonly files: readonly string[]
  readonly now: (path: string) => string
}

/** Every folder that is taken, the empty ones too. */
function allFolders(folders: Folders, choice: FileChoice): Set<string> {
  const starts = choice.named.flatMap((entry) => (entry.kind === 'folder' ? [entry.path] : []))
  const found = new Set(starts.filter((path) => choice.ofFolder(path) === true))
  for (const folder of found)
    for (const { path, kind } of folders.listOrNone(folder))
      if (kind === 'folder' && choice.ofFolder(path) === true) found.add(path)
  return found
}

/** Whether a folder holds a file that the user's filters leave out. What is left out by default does not count. */
function holdsOthers(folders: Folders, choice: FileChoice, files: readonly string[]): (folder: string) => boolean {
  const taken = new Set(files)
  const answers = new Map<string, boolean>()
  const filters = { ...choice.filters, tracked: false }
  const ask = (folder: string): boolean => {
    const answer =
      answers.get(folder) ??
      folders
        .listOrNone(folder)
        .some(
          ({ path, kind }) =>
            !taken.has(path) && !choice.exclusions.byDefault(path, kind, filters) && (kind !== 'folder' || ask(path))
        )
    answers.set(folder, answer)
    return answer
  }
  return ask
}

const heldMessage =
  'It keeps its name, because it also holds files that are not chosen. To rename it, choose to rename folders.'

export function renamable(folders: Folders, choice: FileChoice, request: RenameRequest): Renamable[] {
  const { filters, scope, files, now } = request
  const { renames, tracked, contentTests = [], pathTests = [] } = filters

  const folderEntries = (): Renamable[] => {
    const narrowed = choice.own.hasInclusions || tracked === true || contentTests.length + pathTests.length > 0
    const candidates = new Set([...files.flatMap(foldersAbove), ...(narrowed ? [] : allFolders(folders, choice))])
    const isHeld = scope === 'names' && renames === undefined ? holdsOthers(folders, choice, files) : () => false
    return [...candidates]
      .filter((path) => path !== '' && choice.covers(path, now(path)))
      .map((path) => ({
        path,
        kind: 'folder',
        ...(isHeld(path) && { held: { path, reason: 'filtered', message: heldMessage } })
      }))
  }

  // Renaming the target of a link that was named would break that link.
  const targets = new Set(
    choice.named.flatMap((entry) => (entry.kind !== 'skipped' && entry.throughLink ? [entry.path] : []))
  )
  return [
    ...(renames === 'folders' ? [] : files.map((path) => ({ path, kind: 'file' as const }))),
    ...(renames === 'files' || scope === 'paths' ? [] : folderEntries())
  ]
    .filter(({ path }) => !targets.has(path))
    .sort(byPath)
}
