import type { Dirent } from 'node:fs'
import { join } from 'node:path'
import fastGlob from 'fast-glob'
import { codeOf } from '@shared/errors'
import { byPath, childOf, foldersAbove, parentOf, pathFrom } from './paths'
import type { Skip } from '@shared/plan'
import type { Filters } from '@shared/recipe'
import { fs } from './disk'
import { Exclusions, type Entry } from './exclusions'
import { readGlobs } from './globs'
import { resolveNamed } from './named'
import { unreadable } from './read'

export interface SelectRequest {
  readonly root: string
  readonly filters: Filters
  readonly ownFiles?: readonly string[]
  readonly backups?: readonly string[]
}

export interface Selection {
  /** In path order. */
  readonly selected: string[]
  readonly skipped: Skip[]
  /** The files and folders whose names a rule may change. */
  readonly renamable: () => Array<{ readonly path: string; readonly kind: 'file' | 'folder' }>
}

/** One walk of a project. fast-glob matches the globs; the folders that it may enter are decided here. */
class Walk {
  readonly files = new Set<string>()
  readonly skipped = new Map<string, Skip>()
  readonly entered = new Set<string>()
  private readonly verdicts = new Map([['', true]])

  constructor(
    private readonly root: string,
    private readonly exclusions: Exclusions,
    private readonly starts: ReadonlySet<string>,
    private readonly named: ReadonlySet<string>,
    private readonly watch: SelectWatch
  ) {}

  skip(skip: Skip): void {
    this.skipped.set(skip.path, skip)
  }

  take(path: string): void {
    if (this.files.has(path)) return
    this.files.add(path)
    this.watch.onFile?.(path)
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

  private readdir = (absolute: string, _options: unknown, done: (error: null, entries: Dirent[]) => void): void => {
    const folder = pathFrom(this.root, absolute)
    if (folder === null || this.watch.signal?.aborted || !this.mayEnter(folder))
      return void setImmediate(done, null, [])
    fs.readdir(absolute, { withFileTypes: true }, (error, entries) => {
      if (error && codeOf(error) !== 'ENOTDIR') this.skip(unreadable(folder || '.', error))
      if (error) return done(null, [])
      this.entered.add(folder)
      done(
        null,
        entries.filter((entry) => !entry.isDirectory() || this.mayEnter(childOf(folder, entry.name), entry))
      )
    })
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
      // Only a glob that names a missing file fails; `readdir` records the rest.
      suppressErrors: true,
      fs: { readdir: this.readdir as unknown as typeof fs.readdir, lstat: fs.lstat }
    })
    found.on('data', ({ path, dirent }: fastGlob.Entry) => {
      const wanted = !dirent.isDirectory() && this.inScope(path) && this.mayEnter(parentOf(path))
      if (wanted && !this.files.has(path) && this.admits(path, dirent)) this.take(path)
    })
    await new Promise((resolve, reject) => found.on('end', resolve).on('error', reject))
  }
}

export interface SelectWatch {
  readonly signal?: AbortSignal
  /** Told of each file as it is found, in no order. */
  readonly onFile?: (path: string) => void
}

/** The files that the filters choose, and those left out with the reason. */
export async function selectFiles(request: SelectRequest, watch: SelectWatch = {}): Promise<Selection> {
  const { root, filters, ownFiles = [], backups = [] } = request
  const given = (filters.paths.length > 0 ? filters.paths : ['.']).map((path) => resolveNamed(root, path))
  const starts = new Set(given.flatMap((entry) => (entry.kind === 'folder' ? [entry.path] : [])))
  const named = new Set([...starts].flatMap((folder) => [...foldersAbove(folder), folder]))
  const exclusions = new Exclusions({ root, ignored: filters.ignored, ownFiles, backups, named })
  const walk = new Walk(root, exclusions, starts, named, watch)

  for (const entry of given) {
    const skip = entry.kind === 'skipped' ? entry.skip : exclusions.ownFile(entry.path)
    if (skip) walk.skip(skip)
    else if (entry.kind === 'file') walk.take(entry.path)
  }
  if (starts.size > 0) await walk.run(filters.globs)
  watch.signal?.throwIfAborted()

  const selected = [...walk.files].sort()
  const renamable: Selection['renamable'] = () => {
    // Renaming the target of a link that was named would break that link.
    const targets = new Set(
      given.flatMap((entry) => (entry.kind !== 'skipped' && entry.throughLink ? [entry.path] : []))
    )
    const narrowed = filters.globs.some((glob) => !glob.startsWith('!'))
    const folders = new Set(narrowed ? selected.flatMap(foldersAbove) : walk.entered)
    return [
      ...selected.map((path) => ({ path, kind: 'file' as const })),
      ...[...folders]
        .filter((path) => path !== '' && walk.inScope(path))
        .map((path) => ({ path, kind: 'folder' as const }))
    ]
      .filter(({ path }) => !targets.has(path))
      .sort(byPath)
  }
  return { selected, skipped: [...walk.skipped.values()].filter(({ path }) => !walk.files.has(path)), renamable }
}
