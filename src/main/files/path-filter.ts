/** The `paths` and `globs` of one set of filters, as tests of a path. */
import type { Filters } from '@shared/model/filters'
import { parentOf } from '../disk/paths'
import { isVersionControl } from './exclusions'
import type { Folders } from './folders'
import type { GlobSet } from './globs/glob-set'
import { readGlobs } from './globs/read-globs'
import { resolveNamed, type Named } from './named'
import { comparable } from './names'

function someEntry(folders: Folders, glob: GlobSet): boolean {
  const waiting = ['']
  for (const folder of waiting)
    for (const { name, path, kind } of folders.listOrNone(folder)) {
      if (glob.matches(path)) return true
      if (kind === 'folder' && name !== 'node_modules' && !isVersionControl(name) && glob.mayMatchIn(path))
        waiting.push(path)
    }
  return false
}

export class PathFilter {
  readonly named: readonly Named[]
  private readonly include: GlobSet
  private readonly exclude: GlobSet
  private readonly exact: boolean
  private readonly ignoreCase: boolean
  /** The named paths. One that is missing is here too, since a rule may move something to it. */
  private readonly starts: ReadonlySet<string>

  constructor(folders: Folders, { paths, globs, exact = false }: Filters, diskIgnoresCase: boolean) {
    const syntax = { exact, ignoreCase: diskIgnoresCase && !exact }
    this.exact = exact
    this.ignoreCase = diskIgnoresCase
    this.named = (paths.length > 0 ? paths : ['.']).flatMap((path) => resolveNamed(folders, path, syntax))
    this.starts = new Set(
      this.named.map((entry) => this.keyOf(entry.kind === 'skipped' ? entry.skip.path : entry.path))
    )
    const { include, exclude } = readGlobs(globs, { ...syntax, exists: (glob) => someEntry(folders, glob) })
    this.include = include
    this.exclude = exclude
  }

  /** A disk that minds case may hold both spellings of an accent, and a named path then means the one. */
  private keyOf(path: string): string {
    return this.ignoreCase ? comparable(path, true) : path
  }

  /** Some glob says which files to take, where others only leave files out. */
  get hasInclusions(): boolean {
    return !this.include.isEmpty
  }

  names(path: string): boolean {
    return (this.starts.size > 1 || !this.starts.has('')) && this.starts.has(this.keyOf(path))
  }

  /** The path is a named one, or below one. */
  covers(path: string): boolean {
    return this.starts.has('') || this.names(path) || (path !== '' && this.covers(parentOf(path)))
  }

  takes(path: string): boolean {
    if (!this.exact && this.names(path)) return true
    return this.covers(path) && (this.include.isEmpty || this.include.matches(path)) && !this.exclude.matches(path)
  }

  mayTakeIn(folder: string): boolean {
    return (
      this.covers(folder) &&
      (this.include.isEmpty || this.include.mayMatchIn(folder)) &&
      !this.exclude.matchesAllIn(folder)
    )
  }
}
