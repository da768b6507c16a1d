/** One preview: walks the project while the workers run the rules on the files found so far. */
import type { Progress, Rename, RuleError, Skip } from '@shared/model/plan'
import { byPath, nameOf } from '../disk/paths'
import { FileChooser } from '../files/chooser'
import { PackedHunks } from '../plan/hunks'
import type { Plan, PlanFile, PreviewRequest } from '../plan/plan'
import { renamedTo } from '../plan/renames'
import { soughtBy } from '../search/clues'
import { FileQueue } from './file-queue'
import { hasSharedTests, passingSharedTests } from './file-tests'
import { newNames, setupForNames } from './new-names'
import { selectRequestOf, type ProjectView } from './project-view'
import { compileRules, findingsOf, setupOf } from './setup'
import { hasSteps, Steps } from './steps/steps'
import { TaskRunner } from './task-runner'
import { noNotes } from './workers/notes'
import type { Pool } from './workers/pool'
import type { PackedFile, Setup, Tasks } from './workers/protocol'

export interface PreviewWatch {
  readonly signal?: AbortSignal
  /** Files with hunks as they are found, in no order. */
  readonly onFiles?: (files: PlanFile[]) => void
  /** `total` grows until the walk is done. */
  readonly onProgress?: (progress: Progress) => void
  /** Enough is known once this many files have hunks. The plan is then incomplete: use it only to learn from. */
  readonly stopAfter?: number
}

type FileItem = Tasks['files']['item']

/** One worker reads fewer files than this sooner than another worker can start. */
const manyFiles = 200

/** What a preview finds besides hunks. */
interface Found {
  readonly selected: readonly string[]
  readonly skipped: readonly Skip[]
  readonly renames: readonly Rename[]
  /** For each rule with its own files, how many it chose. */
  readonly counts?: ReadonlyMap<number, number>
}

function unpack({ path, hash, encoding, guessed, emptied, role, diff, packed }: PackedFile): PlanFile {
  return { path, hash, encoding, guessed, emptied, role, diff, hunks: new PackedHunks(packed, encoding) }
}

/** A file that is read for a test and then for its hunks can be refused twice. */
const distinct = (skips: readonly Skip[]): Skip[] => [
  ...new Map(skips.map((skip) => [`${skip.path}\0${skip.message}`, skip])).values()
]

export class Preview {
  private readonly setup: Setup
  private readonly runner: TaskRunner
  private readonly files: PlanFile[] = []
  private readonly linked: PackedFile[] = []
  private readonly queue = new FileQueue<FileItem>()
  private readonly stop = new AbortController()
  private errors: RuleError[]
  private done = 0

  constructor(
    private readonly pool: Pool,
    private readonly request: PreviewRequest,
    private readonly watch: PreviewWatch,
    private readonly project: ProjectView
  ) {
    ;({ setup: this.setup, errors: this.errors } = setupOf(request))
    this.runner = new TaskRunner(pool, this.setup, this.stop.signal)
  }

  private add(files: PlanFile[]): void {
    if (files.length === 0) return
    for (const file of files) this.files.push(file)
    this.watch.onFiles?.(files)
  }

  private async runBatch(items: readonly FileItem[]): Promise<void> {
    const { files = [], unmatched = [] } = (await this.runner.batch('files', items)) ?? {}
    this.project.noteUnmatched(unmatched)
    for (const file of files) if (file.identity) this.linked.push(file)
    this.add(files.filter(({ identity }) => !identity).map(unpack))
    this.done += items.length
    this.watch.onProgress?.({ done: this.done, total: Math.max(this.done, this.queue.total) })
    if (this.files.length >= (this.watch.stopAfter ?? Infinity)) this.stop.abort()
  }

  /** Of the paths that lead to one file, the first stands for it. */
  private addLinked(): void {
    const first = new Map<string | undefined, PackedFile>()
    for (const file of this.linked.sort(byPath)) {
      const twin = first.get(file.identity)
      if (!twin) first.set(file.identity, file)
      else
        this.runner.notes.skipped.push({
          path: file.path,
          reason: 'same-file',
          message: `It is the same file as ${twin.path}, and changes with it.`
        })
    }
    this.add([...first.values()].map(unpack))
  }

  private async compile(): Promise<void> {
    const { pool, setup, request, runner } = this
    if (this.errors.length === 0)
      this.errors = await compileRules(pool, setup, request.recipe, runner.notes, runner.signal)
    if (this.errors.length > 0) this.stop.abort()
  }

  /** Runs the rules on the contents of each file that `find` gives, as it gives them. */
  private async read<Result>(find: (add: (item: FileItem) => void) => Result | Promise<Result>, ready?: Promise<void>) {
    const { setup, queue, runner } = this
    const indexFilter = await this.project.indexFilter(setup, soughtBy(setup.programs, setup.context))
    const add = (item: FileItem): void => {
      if (indexFilter?.admits(item) ?? true) queue.add(item)
      if (queue.total === manyFiles) this.pool.startAll()
    }
    const drain = (from: FileQueue<FileItem>) => from.drain(this.pool.size, (items) => this.runBatch(items))
    const found = Promise.resolve(find(add)).finally(() => queue.end())
    const [result] = await Promise.all([found, Promise.resolve(ready).then(() => drain(queue))])
    if (indexFilter) {
      if (!this.request.trustsIndex) await drain(FileQueue.of(await indexFilter.changed(runner.signal)))
      for (const skip of indexFilter.skipped) runner.notes.skipped.push(skip)
    }
    return result
  }

  private async readAll(items: readonly FileItem[]): Promise<void> {
    if (items.length === 0) return
    await (this.request.recipe.carry ? this.runBatch(items) : this.read((add) => items.forEach(add)))
  }

  /** Every rule has the same files and the same scope. */
  private async renamesAmong(selected: readonly string[]): Promise<Rename[]> {
    const { request, runner } = this
    const entries = new FileChooser(selectRequestOf(request)).renamable(undefined, request.recipe.scope, selected)
    const items = entries.map(({ path }) => ({ path, text: nameOf(path) }))
    const names = await newNames(runner, setupForNames(request, this.setup), items)
    return entries.flatMap(({ path, kind, held }) => {
      const name = names.get(path)
      if (name !== undefined && held) runner.notes.skipped.push(held)
      return name === undefined || held ? [] : [{ ...renamedTo(path, name), kind }]
    })
  }

  private async find(): Promise<Found> {
    const { request, runner, project } = this
    const { recipe } = request
    const { signal } = runner
    const hasRules = this.setup.programs.length > 0
    const contents = hasRules && recipe.scope !== 'names'
    const streams = contents && !recipe.carry && !hasSteps(recipe) && !hasSharedTests(request)
    // Perl's code is compiled as it first runs. One worker does that for all, while this thread walks.
    const compiled = this.compile()
    const [selection] = await Promise.all([
      streams ? this.read((onFile) => project.select({ signal, onFile }), compiled) : project.select({ signal }),
      compiled
    ])
    signal?.throwIfAborted()
    const selected = await passingSharedTests(runner, selection.selected)

    if (hasRules && hasSteps(recipe)) {
      const steps = new Steps(request, runner, new FileChooser(selectRequestOf(request)), selected)
      await steps.run()
      await this.readAll(steps.routed)
      const { renames, counts } = steps
      return { selected: steps.selected, skipped: selection.skipped.filter(steps.stands), renames, counts }
    }
    if (contents && !streams) await this.readAll(selected)
    const renames = hasRules && recipe.scope !== 'contents' ? await this.renamesAmong(selected) : []
    return { selected, skipped: selection.skipped, renames }
  }

  async run(): Promise<Plan> {
    const { root, recipe } = this.request
    const { notes } = this.runner
    let found: Found = { selected: [], skipped: [], renames: [] }

    const abort = (): void => this.stop.abort()
    this.watch.signal?.throwIfAborted()
    this.watch.signal?.addEventListener('abort', abort)
    try {
      found = await this.find()
      this.addLinked()
    } catch (error) {
      if (!this.stop.signal.aborted) throw error
    } finally {
      this.watch.signal?.removeEventListener('abort', abort)
      this.stop.abort()
    }
    this.watch.signal?.throwIfAborted()

    const failed = this.errors.length > 0
    return {
      ...findingsOf(recipe, this.errors, failed ? noNotes() : notes, found.counts),
      root,
      recipe,
      files: failed ? [] : this.files.sort(byPath),
      renames: [...found.renames].sort((one, other) => (one.from < other.from ? -1 : 1)),
      skipped: failed ? [] : distinct([...found.skipped, ...notes.skipped]).sort(byPath),
      selected: found.selected
    }
  }
}
