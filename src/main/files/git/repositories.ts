/** Finds the repository that each folder of a project is in, without running git. */
import { dirname, join, resolve } from 'node:path'
import { ignoresCase } from '../../disk/folder'
import { pathFrom } from '../../disk/paths'
import type { Folders } from '../folders'
import { isOn, readConfig, type GitConfig, type GitFolders } from './config'
import { GitFiles } from './git-files'

export interface Repository extends GitFolders {
  /** The top of the working tree, as an absolute path. */
  readonly top: string
  readonly config: GitConfig
  readonly ignoreCase: boolean
}

export class Repositories {
  readonly files = new GitFiles()
  private around: Repository | null | undefined
  private diskIgnoresCase: boolean | undefined

  constructor(readonly folders: Folders) {}

  /** Of the disk that the project is on. */
  get ignoreCase(): boolean {
    return (this.diskIgnoresCase ??= ignoresCase(this.folders.root))
  }

  private withTop(top: string): Repository | null {
    const { files } = this
    // In a submodule or a linked working tree, `.git` is a file that names the real folder.
    const gitDir = resolve(top, /^gitdir: *(.+)/.exec(files.text(join(top, '.git')))?.[1] ?? '.git')
    if (!files.bytes(join(gitDir, 'HEAD'))) return null
    const commonDir = resolve(gitDir, files.text(join(gitDir, 'commondir')).trim())
    const config = readConfig(files, { gitDir, commonDir })
    // A repository that was copied from Linux lacks the setting, though its files are now on such a disk.
    const ignoreCase = isOn(config.get('core.ignorecase') ?? '') || this.ignoreCase
    return { top, gitDir, commonDir, config, ignoreCase }
  }

  /** The one that the project's root is in, however far above that it starts. */
  aroundRoot(): Repository | null {
    for (let top = this.folders.root; this.around === undefined; top = dirname(top))
      this.around = this.withTop(top) ?? (dirname(top) === top ? null : undefined)
    return this.around
  }

  /** The one that starts at this folder of the project. */
  startingAt(folder: string): Repository | null {
    return this.folders.mayHold(folder, '.git') ? this.withTop(join(this.folders.root, folder)) : null
  }

  /** From an absolute folder at or above the root down to the root, with a `/` at the end unless it is empty. */
  wayToRoot(from: string): string {
    const way = pathFrom(from, this.folders.root)
    return way ? `${way}/` : ''
  }
}
