/** The files of one rule. */
import type { Skip } from '@shared/model/plan'
import { parentOf } from '../disk/paths'
import type { ExclusionFilters, Exclusions } from './exclusions'
import type { EntryKind, Folders } from './folders'
import type { Named } from './named'
import type { PathFilter } from './path-filter'

/** Taken; left out with a reason to show; or simply not what the paths and globs ask for. */
export type FileVerdict = true | Skip | false

export class FileChoice {
  private readonly closedFolders = new Map<string, Skip | null>([['', null]])
  readonly named: readonly Named[]

  /** `own` is tried on a path as earlier rules have left it, and each of `narrowing` on the path on disk. */
  constructor(
    private readonly folders: Folders,
    readonly exclusions: Exclusions,
    readonly filters: ExclusionFilters,
    readonly own: PathFilter,
    private readonly narrowing: readonly PathFilter[]
  ) {
    this.named = [own, ...narrowing].flatMap(({ named }) => named)
  }

  private isNamed(path: string, now = path): boolean {
    return this.own.names(now) || this.narrowing.some((filter) => filter.names(path))
  }

  /** Why a folder is not entered, or else the nearest one above it that is not. A named folder is always entered. */
  private closed(folder: string, known?: EntryKind): Skip | null {
    let skip = this.closedFolders.get(folder)
    if (skip !== undefined) return skip
    if (this.isNamed(folder)) skip = null
    else {
      const kind = known ?? this.folders.kindAt(folder) ?? 'folder'
      skip = this.closed(parentOf(folder)) ?? this.exclusions.byDefault(folder, kind, this.filters)
    }
    skip ??= this.exclusions.byRequest(folder, 'folder', this.filters)
    this.closedFolders.set(folder, skip)
    return skip
  }

  /** Whether a folder is a named one or below one, and so not merely on the way to a named file. */
  covers(folder: string, now: string): boolean {
    return this.own.covers(now) && this.narrowing.every((filter) => filter.covers(folder))
  }

  /** Whether the paths and globs may take something in the folder. */
  private reaches(folder: string): boolean {
    return this.own.mayTakeIn(folder) && this.narrowing.every((filter) => filter.mayTakeIn(folder))
  }

  ofFolder(folder: string): FileVerdict {
    return this.reaches(folder) && (this.closed(folder, 'folder') ?? true)
  }

  /** For anything but a folder. */
  ofFile(path: string, kind: EntryKind, now = path): FileVerdict {
    const { exclusions, filters, own } = this
    if (!own.takes(now) || !this.narrowing.every((filter) => filter.takes(path)))
      // It may be a link to a folder whose files the globs ask for.
      return kind === 'link' && filters.exact === true && this.reaches(path)
        ? (exclusions.byDefault(path, kind, filters) ?? false)
        : false
    const skip =
      kind === 'file' && this.isNamed(path, now)
        ? exclusions.ownFile(path)
        : (this.closed(parentOf(path)) ?? exclusions.byDefault(path, kind, filters))
    return skip ?? exclusions.byRequest(path, kind, filters) ?? true
  }
}
