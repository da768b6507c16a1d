/** Which .gitignore or .gitattributes files govern each folder of a project. */
import { dirname, join } from 'node:path'
import { parentOf } from '../../disk/paths'
import { asGitSees, type GitPattern } from './pattern'
import type { Repositories, Repository } from './repositories'

export interface PatternLine {
  readonly pattern: GitPattern
}

/** The lines of one file. */
export class PatternFile<Line extends PatternLine> {
  private readonly byEnding = new Map<string | undefined, readonly Line[]>()

  constructor(
    readonly lines: readonly Line[],
    /** From a path in the project to that path as the file's patterns spell it. */
    private readonly relative: (path: string) => string,
    private readonly ignoreCase: boolean
  ) {}

  /** The last line that matches, among the `wanted` ones. */
  lastMatch(path: string, isFolder: boolean, wanted?: (line: Line) => boolean): Line | undefined {
    const seen = asGitSees(this.relative(path), this.ignoreCase)
    const name = seen.slice(seen.lastIndexOf('/') + 1)
    // The last character of a name rules out most lines.
    const last = name.at(-1)
    let lines = this.byEnding.get(last)
    if (!lines) this.byEnding.set(last, (lines = this.lines.filter(({ pattern }) => (pattern.ending ?? last) === last)))
    return lines.findLast((line) => (wanted?.(line) ?? true) && line.pattern.matches(seen, name, isFolder))
  }

  without(unwanted: (line: Line) => boolean): PatternFile<Line> {
    const lines = this.lines.filter((line) => !unwanted(line))
    return new PatternFile(lines, this.relative, this.ignoreCase)
  }
}

export interface PatternFormat<Line> {
  /** The name of the file in each folder. */
  readonly name: string
  /** The files that hold for a whole repository, which yield to those in its folders. The weakest is first. */
  readonly general: (repository: Repository) => readonly string[]
  readonly read: (file: string, ignoreCase: boolean) => Line[]
}

interface Governing<Line extends PatternLine> {
  /** The strongest is first. */
  readonly files: ReadonlyArray<PatternFile<Line>>
  readonly ignoreCase: boolean
}

export class PatternFiles<Line extends PatternLine> {
  private readonly governing = new Map<string, Governing<Line>>()

  /** `fromAbove` may change what the files above the project's root say about it. */
  constructor(
    private readonly repositories: Repositories,
    private readonly format: PatternFormat<Line>,
    private readonly fromAbove = (files: ReadonlyArray<PatternFile<Line>>) => files
  ) {}

  private with(base: Governing<Line>, file: string, relative: (path: string) => string): Governing<Line> {
    const { files, ignoreCase } = base
    const lines = this.format.read(file, ignoreCase)
    return lines.length === 0 ? base : { files: [new PatternFile(lines, relative, ignoreCase), ...files], ignoreCase }
  }

  private atTop(repository: Repository, relative: (path: string) => string): Governing<Line> {
    const none: Governing<Line> = { files: [], ignoreCase: repository.ignoreCase }
    return this.format.general(repository).reduce((base, file) => this.with(base, file, relative), none)
  }

  private aboveRoot(): Governing<Line> {
    const { repositories, format } = this
    const repository = repositories.aroundRoot()
    if (!repository) return { files: [], ignoreCase: repositories.ignoreCase }
    const relativeTo = (folder: string) => {
      const way = repositories.wayToRoot(folder)
      return (path: string) => way + path
    }
    const above: string[] = []
    for (let folder = repositories.folders.root; folder !== repository.top;) above.unshift((folder = dirname(folder)))
    const { files, ignoreCase } = above.reduce(
      (base, folder) => this.with(base, join(folder, format.name), relativeTo(folder)),
      this.atTop(repository, relativeTo(repository.top))
    )
    return { files: above.length > 0 ? this.fromAbove(files) : files, ignoreCase }
  }

  private governingIn(folder: string): Governing<Line> {
    let governing = this.governing.get(folder)
    if (governing) return governing
    const { repositories, format } = this
    const relative = (path: string) => (folder === '' ? path : path.slice(folder.length + 1))
    const nested = folder === '' ? null : repositories.startingAt(folder)
    if (nested) governing = this.atTop(nested, relative)
    else governing = folder === '' ? this.aboveRoot() : this.governingIn(parentOf(folder))
    if (repositories.folders.mayHold(folder, format.name))
      governing = this.with(governing, join(repositories.folders.root, folder, format.name), relative)
    this.governing.set(folder, governing)
    return governing
  }

  /** The line that decides about a file or folder. The folders above it are not asked about. */
  deciding(path: string, isFolder: boolean, wanted?: (line: Line) => boolean): Line | undefined {
    for (const file of this.governingIn(parentOf(path)).files) {
      const line = file.lastMatch(path, isFolder, wanted)
      if (line) return line
    }
    return undefined
  }
}
