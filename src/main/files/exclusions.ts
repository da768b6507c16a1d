/** What is left out of a project by default, and why. */
import { join } from 'node:path'
import type { Skip } from '@shared/model/plan'
import { fs } from '../disk/fs'
import { IgnoreRules } from './gitignore'
import { childOf, nameOf, parentOf, pathFrom } from '../disk/paths'
import { readFile, specialFile } from './read'
import { readUserText } from '../text'

const versionControl = new Set(['.git', '.hg', '.svn', '.bzr', '.jj', '_darcs', 'CVS', '.pijul', '.sl'])

export const inVersionControl = (path: string): boolean => path.split('/').some((name) => versionControl.has(name))

export interface ExclusionOptions {
  readonly root: string
  /** Also take what .gitignore files exclude, and node_modules. */
  readonly ignored: boolean
  readonly ownFiles: readonly string[]
  readonly backups: readonly string[]
  /** Folders named outright, and those above them. */
  readonly named: ReadonlySet<string>
}

export interface Entry {
  isFile(): boolean
  isDirectory(): boolean
  isSymbolicLink(): boolean
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch {
    return path
  }
}

export class Exclusions {
  /** The .gitignore files that have been read. */
  readonly gitignores: string[] = []
  private readonly rules = new Map<string, IgnoreRules>()
  private readonly ownFiles: ReadonlySet<string | null>
  private readonly backups: ReadonlySet<string>

  constructor(private readonly options: ExclusionOptions) {
    this.ownFiles = new Set(options.ownFiles.map((file) => pathFrom(options.root, realPath(file))))
    this.backups = new Set(options.backups)
  }

  /** A folder's entries spare asking the disk whether it has a .gitignore. */
  enter(folder: string, entries: ReadonlyArray<{ readonly name: string }>): void {
    if (!this.options.ignored)
      this.rulesIn(
        folder,
        entries.some(({ name }) => name === '.gitignore')
      )
  }

  private rulesIn(folder: string, hasGitignore?: boolean): IgnoreRules {
    let rules = this.rules.get(folder)
    if (rules) return rules
    rules = folder === '' ? IgnoreRules.none : this.rulesIn(parentOf(folder))
    if (this.options.named.has(folder) && folder !== '') rules = rules.inside(folder)
    const path = childOf(folder, '.gitignore')
    const bytes = (hasGitignore ?? fs.existsSync(join(this.options.root, path))) && readFile(this.options.root, path)
    if (bytes) this.gitignores.push(path)
    if (Buffer.isBuffer(bytes)) rules = rules.with(folder, readUserText(bytes))
    this.rules.set(folder, rules)
    return rules
  }

  /** Why a file is left out even if it is named outright. */
  ownFile(path: string): Skip | null {
    return this.ownFiles.has(path) ? { path, reason: 'own-file', message: 'This run itself reads or writes it.' } : null
  }

  /** Why this entry of a folder that is taken is left out, if it is. */
  reasonFor(path: string, entry: Entry): Skip | null {
    const name = nameOf(path)
    const isFolder = entry.isDirectory()
    const skip = (reason: Skip['reason'], message: string): Skip => ({ path, reason, message })
    if (versionControl.has(name)) return skip('ignored', 'It belongs to version control.')
    if (this.ownFiles.has(path)) return this.ownFile(path)
    if (isFolder && this.options.named.has(path)) return null
    if (!isFolder && (name.endsWith('.bak') || this.backups.has(path))) return skip('backup', 'It is a backup.')
    if (!isFolder && name.endsWith('.perlpie')) return skip('own-file', 'It is a recipe.')
    if (!this.options.ignored) {
      if (name === 'node_modules') return skip('ignored', 'It holds installed packages.')
      if (this.rulesIn(parentOf(path)).ignores(path, name, isFolder))
        return skip('ignored', 'A .gitignore file excludes it.')
    }
    if (entry.isSymbolicLink()) return skip('symlink', 'It is a link, and links are not followed.')
    return isFolder || entry.isFile() ? null : specialFile(path)
  }
}
