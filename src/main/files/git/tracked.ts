/** Which files of a project git tracks. */
import { UserError } from '@shared/model/errors'
import { parentOf } from '../../disk/paths'
import { comparable } from '../names'
import { readIndex, type TrackedEntry } from './index-file'
import type { Repositories, Repository } from './repositories'

/** What an index says of a path. A `folder` holds something that is tracked. */
export type Tracking = TrackedEntry['kind'] | 'folder' | undefined

interface TrackedPaths {
  readonly at: (path: string) => Tracking
  readonly isSubmodule: boolean
}

const nothing: TrackedPaths = { at: () => undefined, isSubmodule: true }

export class Tracked {
  private readonly byFolder = new Map<string, TrackedPaths>()

  constructor(private readonly repositories: Repositories) {
    const repository = repositories.aroundRoot()
    if (!repository)
      throw new UserError(
        'This folder is not in a git repository, so git tracks none of its files. Choose the files another way.'
      )
    const way = repositories.wayToRoot(repository.top)
    this.byFolder.set('', { at: this.read(repository, (path) => way + path), isSubmodule: false })
  }

  private read(repository: Repository, fromTop: (path: string) => string): TrackedPaths['at'] {
    const kinds = new Map<string, Tracking>()
    for (const entry of readIndex(this.repositories.files, repository)) {
      const path = comparable(
        entry.kind === 'sparse-folder' ? entry.path.slice(0, -1) : entry.path,
        repository.ignoreCase
      )
      kinds.set(path, entry.kind)
      for (let folder = parentOf(path); folder !== '' && !kinds.has(folder); folder = parentOf(folder))
        kinds.set(folder, 'folder')
    }
    return (path) => kinds.get(comparable(fromTop(path), repository.ignoreCase))
  }

  private pathsIn(folder: string): TrackedPaths {
    let paths = this.byFolder.get(folder)
    if (paths) return paths
    paths = this.pathsIn(parentOf(folder))
    if (paths.at(folder) === 'submodule') {
      const submodule = this.repositories.startingAt(folder)
      paths = submodule
        ? { at: this.read(submodule, (path) => path.slice(folder.length + 1)), isSubmodule: true }
        : nothing
    }
    this.byFolder.set(folder, paths)
    return paths
  }

  of(path: string, inSubmodules: boolean): Tracking {
    const { at, isSubmodule } = this.pathsIn(parentOf(path))
    return isSubmodule && !inSubmodules ? undefined : at(path)
  }
}
