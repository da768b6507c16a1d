/** Says which files each rule of a recipe takes. It reads the disk as it is asked and remembers, so make one for each preview. */
import { allFiles, filtersOfRule, isExclusion, type Filters } from '@shared/model/filters'
import type { Scope } from '@shared/model/recipe'
import { FileChoice } from './choice'
import { Exclusions } from './exclusions'
import { Folders } from './folders'
import { Repositories } from './git/repositories'
import { PathFilter } from './path-filter'
import { renamable, type Renamable } from './renamable'

export interface ChooseRequest {
  readonly root: string
  /** The recipe's. */
  readonly filters: Filters
  /** Narrows every rule. */
  readonly within?: Filters
  /** Absolute paths of the files that the run itself reads or writes. */
  readonly ownFiles?: readonly string[]
  readonly backups?: readonly string[]
}

export class FileChooser {
  readonly folders: Folders
  readonly repositories: Repositories
  readonly exclusions: Exclusions
  private readonly choices = new Map<Filters | undefined, FileChoice>()

  constructor(private readonly request: ChooseRequest) {
    this.folders = new Folders(request.root)
    this.repositories = new Repositories(this.folders)
    this.exclusions = new Exclusions(this.repositories, request.ownFiles ?? [], request.backups ?? [])
  }

  private filtersFor(own: Filters | undefined): Filters {
    const { filters, within = allFiles } = this.request
    const merged = filtersOfRule(filters, own)
    return {
      ...merged,
      ignored: merged.ignored || within.ignored,
      tracked: merged.tracked || within.tracked,
      skipRoles: [...(merged.skipRoles ?? []), ...(within.skipRoles ?? [])],
      renames: within.renames ?? merged.renames
    }
  }

  /** `own` is a rule's own files, or undefined for a rule that has the recipe's. */
  choice(own: Filters | undefined): FileChoice {
    let choice = this.choices.get(own)
    if (choice) return choice
    const { filters, within } = this.request
    const pathFilter = (of: Filters) => new PathFilter(this.folders, of, this.repositories.ignoreCase)
    const excluded = own && { ...filters, paths: [], globs: filters.globs.filter(isExclusion) }
    const narrowing = [excluded, within].filter((other) => other !== undefined).map(pathFilter)
    choice = new FileChoice(this.folders, this.exclusions, this.filtersFor(own), pathFilter(own ?? filters), narrowing)
    this.choices.set(own, choice)
    return choice
  }

  /** `path` is where a file is on disk, and `now` is where earlier rules have put it. */
  takes(own: Filters | undefined, path: string, now = path): boolean {
    return this.choice(own).ofFile(path, 'file', now) === true
  }

  /** `files` are those that the rule takes. The result is in path order. */
  renamable(
    own: Filters | undefined,
    scope: Scope,
    files: readonly string[],
    now = (path: string) => path
  ): Renamable[] {
    return renamable(this.folders, this.choice(own), { filters: this.filtersFor(own), scope, files, now })
  }
}
