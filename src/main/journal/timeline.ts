/** Every rename that the history has made in a project, in order: by batches, by their undos and by their redos. */
import { dirname, join } from 'node:path'
import { childOf, foldersAbove, parentOf } from '../disk/paths'
import { Journal } from './journal'
import { type FileState, orderOf, type Wave } from './state'
import { idsIn, ifReadable, readHeader } from './store'

function wavesOf(journal: Journal): Wave[] {
  const merges = journal.merges.flatMap((order) => ifReadable(() => journal.openMerge(order).waves) ?? [])
  return [...journal.waves, ...merges]
}

function after({ renames }: Wave, path: string, isFolder: boolean): string {
  const own = renames.get(path)
  if (own && (own.kind === 'folder') === isFolder) return own.to
  const folder = foldersAbove(path).find((above) => renames.get(above)?.kind === 'folder')
  return folder === undefined ? path : renames.get(folder)!.to + path.slice(folder.length)
}

export class Timeline {
  private readonly waves: readonly Wave[]

  /** `folders` are those of the project's batches. */
  constructor(folders: readonly string[]) {
    this.waves = folders
      .filter((folder) => ifReadable(() => readHeader(folder).total.renames))
      .flatMap((folder) => ifReadable(() => wavesOf(Journal.open(folder))) ?? [])
      .sort((one, other) => one.order - other.order)
  }

  /** Of the project that this batch belongs to. */
  static of({ folder }: Journal): Timeline {
    const project = dirname(folder)
    return new Timeline(idsIn(project).map((id) => join(project, id)))
  }

  /** Where something is now that was at `path` just before this batch. */
  follow({ header }: Journal, path: string, isFolder = false): string {
    if (header.out !== null) return path
    const since = orderOf(header)
    return this.waves.reduce((now, wave) => (wave.order < since ? now : after(wave, now, isFolder)), path)
  }

  /** A backup stays in the folder where it was made, whatever becomes of its file. */
  backupOf(journal: Journal, { entry, backup }: FileState): string | undefined {
    if (backup === null) return undefined
    const rename = journal.renameOf(entry.path)
    const folder = parentOf(rename?.kind === 'move' ? rename.to : entry.path)
    return childOf(this.follow(journal, folder, true), backup)
  }
}
