/** What is left out of a project whatever the globs say, and why. */
import { roleLabels, type Filters } from '@shared/model/filters'
import type { Skip } from '@shared/model/plan'
import { nameOf, pathFrom } from '../disk/paths'
import { bestRealPath } from '../disk/real-path'
import type { EntryKind } from './folders'
import { IgnoreRules } from './git/ignore-rules'
import type { Repositories } from './git/repositories'
import { Tracked } from './git/tracked'
import { specialFile } from './read'
import { Roles } from './roles'

const versionControl = new Set(['.git', '.hg', '.svn', '.bzr', '.jj', '_darcs', 'CVS', '.pijul', '.sl'])

/** On a disk that ignores case, `.GIT` is `.git`. A folder called `cvs` is somebody's own. */
export const isVersionControl = (name: string): boolean =>
  versionControl.has(name.startsWith('.') ? name.toLowerCase() : name)

export const inVersionControl = (path: string): boolean => path.split('/').some(isVersionControl)

export type ExclusionFilters = Pick<Filters, 'ignored' | 'exact' | 'tracked' | 'skipRoles'>

export class Exclusions {
  readonly roles: Roles
  private readonly ignoreRules: IgnoreRules
  private readonly ownFiles: ReadonlySet<string | null>
  private readonly backups: ReadonlySet<string>
  private tracked: Tracked | undefined

  constructor(
    private readonly repositories: Repositories,
    ownFiles: readonly string[],
    backups: readonly string[]
  ) {
    const { root } = repositories.folders
    this.roles = new Roles(root, repositories)
    this.ignoreRules = new IgnoreRules(repositories)
    this.ownFiles = new Set(ownFiles.map((file) => pathFrom(root, bestRealPath(file))))
    this.backups = new Set(backups)
  }

  /** Why a file is left out even if it is named outright. */
  ownFile(path: string): Skip | null {
    return this.ownFiles.has(path) ? { path, reason: 'own-file', message: 'This run itself reads or writes it.' } : null
  }

  /** Why this entry of a folder that is taken is left out without the user's asking, if it is. */
  byDefault(path: string, kind: EntryKind, { ignored, exact, tracked }: ExclusionFilters): Skip | null {
    const name = nameOf(path)
    const isFolder = kind === 'folder'
    const skip = (reason: Skip['reason'], message: string): Skip => ({ path, reason, message })
    if (isVersionControl(name)) return skip('ignored', 'It belongs to version control.')
    if (this.ownFiles.has(path)) return this.ownFile(path)
    if (!isFolder && (this.backups.has(path) || (!exact && name.endsWith('.bak'))))
      return skip('backup', 'It is a backup.')
    if (!isFolder && !exact && name.endsWith('.perlpie')) return skip('own-file', 'It is a recipe.')
    if (!ignored && !exact && !tracked) {
      if (name === 'node_modules') return skip('ignored', 'It holds installed packages.')
      const source = this.ignoreRules.ignoredBy(path, isFolder)
      if (source) return skip('ignored', `${source} excludes it.`)
    }
    if (kind === 'link') return skip('symlink', 'It is a link, and links are not followed.')
    return kind === 'special' ? specialFile(path) : null
  }

  /** Why a file or folder is left out for being untracked or for its role, if it is. */
  byRequest(path: string, kind: EntryKind, { tracked, exact, skipRoles = [] }: ExclusionFilters): Skip | null {
    const untracked = tracked ? this.untracked(path, kind, !exact) : null
    if (untracked || kind !== 'file' || skipRoles.length === 0) return untracked
    const role = this.roles.among(skipRoles, path)
    return role ? { path, reason: 'filtered', message: `${roleLabels[role]} are left out.` } : null
  }

  private untracked(path: string, kind: EntryKind, inSubmodules: boolean): Skip | null {
    const tracking = (this.tracked ??= new Tracked(this.repositories)).of(path, inSubmodules)
    const skip = (reason: Skip['reason'], message: string): Skip => ({ path, reason, message })
    if (kind !== 'folder') return tracking === 'file' ? null : skip('filtered', 'Git does not track it.')
    if (tracking === 'sparse-folder')
      return skip('unreadable', 'Git’s sparse index does not list its files. Add it to the sparse checkout.')
    if (tracking === 'submodule') return inSubmodules ? null : skip('filtered', 'It is a submodule.')
    return tracking === 'folder' ? null : skip('filtered', 'Git tracks nothing in it.')
  }
}
