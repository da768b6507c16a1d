/** Lists a project's folders, and remembers which it listed. */
import { join } from 'node:path'
import { entriesIn } from '../disk/folder'
import { fs } from '../disk/fs'
import { childOf } from '../disk/paths'

export type EntryKind = 'file' | 'folder' | 'link' | 'special'

export interface FolderEntry {
  readonly name: string
  readonly path: string
  readonly kind: EntryKind
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean }): EntryKind {
  if (entry.isFile()) return 'file'
  if (entry.isDirectory()) return 'folder'
  return entry.isSymbolicLink() ? 'link' : 'special'
}

export class Folders {
  readonly listed = new Set<string>()
  private latest: { readonly folder: string; readonly entries: readonly FolderEntry[] } | undefined

  constructor(readonly root: string) {}

  /** Throws if the folder cannot be read. */
  list(folder: string): readonly FolderEntry[] {
    this.listed.add(folder)
    const entries = entriesIn(join(this.root, folder)).map((entry) => ({
      name: entry.name,
      path: childOf(folder, entry.name),
      kind: kindOf(entry)
    }))
    this.latest = { folder, entries }
    return entries
  }

  /** For searches, to which a folder that cannot be read is an empty one. */
  listOrNone(folder: string): readonly FolderEntry[] {
    try {
      return this.list(folder)
    } catch {
      return []
    }
  }

  kindAt(path: string): EntryKind | undefined {
    try {
      return kindOf(fs.lstatSync(join(this.root, path)))
    } catch {
      return undefined
    }
  }

  /** False only for the folder that was just listed, if it lacks the name. That spares a walk most questions to the disk. */
  mayHold(folder: string, name: string): boolean {
    return this.latest?.folder !== folder || this.latest.entries.some((entry) => entry.name === name)
  }
}
