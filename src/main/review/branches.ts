/** Paths as a tree. They come in path order, so each folder is one run of them. */
export interface Branch {
  readonly isFolder: boolean
  readonly path: string
  /** Folders that hold only one folder share a branch: `src/main`. */
  readonly name: string
  readonly depth: number
  /** Its files, as a range of the paths. */
  readonly from: number
  readonly to: number
}

/** The tree's rows from top to bottom, without what folded folders hide. */
export function branchesOf(paths: readonly string[], isFolded: (folder: string) => boolean): Branch[] {
  const branches: Branch[] = []
  const pathAt = (index: number) => paths[index] ?? ''

  function addFolder(prefixLength: number, from: number, end: number, depth: number): void {
    while (from < end) {
      const path = pathAt(from)
      let slash = path.indexOf('/', prefixLength)
      let to = from + 1
      if (slash < 0) branches.push({ isFolder: false, path, name: path.slice(prefixLength), depth, from, to })
      else {
        const prefix = path.slice(0, slash + 1)
        while (to < end && pathAt(to).startsWith(prefix)) to++
        const holdsAll = (at: number) => at >= 0 && pathAt(to - 1).startsWith(path.slice(0, at + 1))
        while (holdsAll(path.indexOf('/', slash + 1))) slash = path.indexOf('/', slash + 1)
        const folder = path.slice(0, slash)
        branches.push({ isFolder: true, path: folder, name: path.slice(prefixLength, slash), depth, from, to })
        if (!isFolded(folder)) addFolder(slash + 1, from, to, depth + 1)
      }
      from = to
    }
  }

  addFolder(0, 0, paths.length, 0)
  return branches
}
