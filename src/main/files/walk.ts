/** One walk of a project. fast-glob matches the globs; the folders that it may enter are decided here. */
import type { Dirent, Stats } from 'node:fs'
import { join } from 'node:path'
import fastGlob from 'fast-glob'
import { codeOf } from '@shared/model/errors'
import type { Skip } from '@shared/model/plan'
import { fs } from '../disk/fs'
import type { Entry, Exclusions } from './exclusions'
import { forGlob, fromGlob, readGlobs } from './globs'
import { childOf, foldersAbove, parentOf, pathFrom } from '../disk/paths'
import { unreadable } from './read'

export interface WalkWatch {
  readonly signal?: AbortSignal
  /** Told of each file as it is found, in no order. */
  readonly onFile?: (path: string) => void
}

/** Folders are read without Node's thread pool, which takes three times the work, and so in turns this long. */
const turnMs = 4

export class Walk {
  readonly files = new Set<string>()
  readonly skipped = new Map<string, Skip>()
  readonly entered = new Set<string>()
  private readonly verdicts = new Map([['', true]])
  private turnEnds = 0

  constructor(
    private readonly root: string,
    private readonly exclusions: Exclusions,
    private readonly starts: ReadonlySet<string>,
    private readonly named: ReadonlySet<string>,
    private readonly watch: WalkWatch
  ) {}

  /** Those that were read, and those above them. */
  get folders(): string[] {
    return [...this.verdicts].flatMap(([folder, verdict]) => (verdict ? [folder] : []))
  }

  skip(skip: Skip): void {
    this.skipped.set(skip.path, skip)
  }

  take(path: string): void {
    const known = this.files.size
    if (this.files.add(path).size > known) this.watch.onFile?.(path)
  }

  inScope = (path: string): boolean =>
    this.starts.has('') || [...foldersAbove(path), path].some((folder) => this.starts.has(folder))

  private admits(path: string, entry: Entry): boolean {
    const skip = this.exclusions.reasonFor(path, entry)
    if (skip) this.skip(skip)
    return !skip
  }

  /** A glob such as `lib/x/*` starts the walk deep down, so the folders above may not have been seen. */
  private mayEnter(folder: string, known?: Entry): boolean {
    let verdict = this.verdicts.get(folder)
    if (verdict !== undefined) return verdict
    verdict = (this.named.has(folder) || this.inScope(folder)) && this.mayEnter(parentOf(folder))
    try {
      verdict &&= this.admits(folder, known ?? fs.lstatSync(join(this.root, folder)))
    } catch {
      verdict = false
    }
    this.verdicts.set(folder, verdict)
    return verdict
  }

  private entriesOf(absolute: string): Dirent[] {
    const folder = pathFrom(this.root, absolute)
    if (folder === null || this.watch.signal?.aborted || !this.mayEnter(folder)) return []
    let entries: Dirent[]
    try {
      entries = fs.readdirSync(absolute, { withFileTypes: true })
    } catch (error) {
      if (codeOf(error) !== 'ENOTDIR') this.skip(unreadable(folder || '.', error))
      return []
    }
    this.entered.add(folder)
    this.exclusions.enter(folder, entries)
    const wanted = entries.filter((entry) => !entry.isDirectory() || this.mayEnter(childOf(folder, entry.name), entry))
    for (const entry of wanted) entry.name = forGlob(entry.name)
    return wanted
  }

  private readdir = (absolute: string, _options: unknown, done: (error: null, entries: Dirent[]) => void): void => {
    const read = (): void => done(null, this.entriesOf(fromGlob(absolute)))
    if (performance.now() < this.turnEnds) return queueMicrotask(read)
    setImmediate(() => {
      this.turnEnds = performance.now() + turnMs
      read()
    })
  }

  /** fast-glob asks this of a glob that has no wildcard. */
  private lstat = (absolute: string, done: (error: Error | null, stats: Stats) => void): void => {
    this.mayEnter(parentOf(pathFrom(this.root, absolute) ?? ''))
    fs.lstat(absolute, done)
  }

  async run(globs: readonly string[]): Promise<void> {
    const { include, exclude } = readGlobs(globs)
    const found = fastGlob.stream(include, {
      cwd: this.root,
      ignore: exclude,
      dot: true,
      onlyFiles: false,
      objectMode: true,
      unique: false,
      followSymbolicLinks: false,
      concurrency: 1,
      // Only a glob that names a missing file fails; `entriesOf` records the rest.
      suppressErrors: true,
      fs: { readdir: this.readdir, lstat: this.lstat } as unknown as typeof fs
    })
    found.on('data', ({ path: matched, dirent }: fastGlob.Entry) => {
      const path = fromGlob(matched)
      const wanted = !dirent.isDirectory() && this.inScope(path) && this.mayEnter(parentOf(path))
      if (wanted && this.admits(path, dirent)) this.take(path)
    })
    await new Promise((resolve, reject) => found.on('end', resolve).on('error', reject))
  }
}
