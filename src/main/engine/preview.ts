/** One preview: walks the project while the workers run the rules on the files found so far. */
import type { Progress, Rename, RuleError } from '@shared/model/plan'
import { byPath, nameOf } from '../disk/paths'
import { selectFiles, type Selection } from '../files/select'
import { soughtBy } from '../search/clues'
import type { ProjectIndex } from './project-index/project-index'
import { FileQueue } from './file-queue'
import { PackedHunks } from '../plan/hunks'
import type { Plan, PlanFile, PreviewRequest } from '../plan/plan'
import { renamedTo } from '../plan/renames'
import { RunawayGuard } from './runaway'
import { compileRules, findingsOf, setupOf } from './setup'
import { addNotes, noNotes } from './workers/notes'
import type { Pool } from './workers/pool'
import type { PackedFile, Setup } from './workers/protocol'

export interface PreviewWatch {
  readonly signal?: AbortSignal
  /** Files with hunks as they are found, in no order. */
  readonly onFiles?: (files: PlanFile[]) => void
  /** `total` grows until the walk is done. */
  readonly onProgress?: (progress: Progress) => void
  /** Enough is known once this many files have hunks. The plan is then incomplete: use it only to learn from. */
  readonly stopAfter?: number
}

function unpack({ path, hash, encoding, guessed, emptied, diff, packed }: PackedFile): PlanFile {
  return { path, hash, encoding, guessed, emptied, diff, hunks: new PackedHunks(packed, encoding) }
}

export class Preview {
  private readonly setup: Setup
  private readonly notes = noNotes()
  private readonly guard: RunawayGuard
  private readonly files: PlanFile[] = []
  private readonly linked: PackedFile[] = []
  private readonly queue = new FileQueue<string>()
  private readonly stop = new AbortController()
  private errors: RuleError[]
  private done = 0

  constructor(
    private readonly pool: Pool,
    private readonly request: PreviewRequest,
    private readonly watch: PreviewWatch,
    private readonly projectIndex?: ProjectIndex
  ) {
    ;({ setup: this.setup, errors: this.errors } = setupOf(request))
    this.guard = new RunawayGuard(this.notes.skipped, request.recipe.carry)
  }

  private add(files: PlanFile[]): void {
    if (files.length === 0) return
    for (const file of files) this.files.push(file)
    this.watch.onFiles?.(files)
  }

  private async runBatch(paths: readonly string[]): Promise<void> {
    const { signal } = this.stop
    const result = await this.guard.run(paths, String, (items) => this.pool.run('files', items, this.setup, signal))
    const files = result?.files ?? []
    signal.throwIfAborted()
    if (result) addNotes(this.notes, result.notes)
    for (const file of files) if (file.identity) this.linked.push(file)
    this.add(files.filter(({ identity }) => !identity).map(unpack))
    this.done += paths.length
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
        this.notes.skipped.push({
          path: file.path,
          reason: 'same-file',
          message: `It is the same file as ${twin.path}, and changes with it.`
        })
    }
    this.add([...first.values()].map(unpack))
  }

  private async renames(selection: Selection): Promise<Rename[]> {
    const entries = selection.renamable()
    const kinds = new Map(entries.map(({ path, kind }) => [path, kind]))
    const named: Rename[] = []
    const work = async (paths: string[]): Promise<void> => {
      const items = paths.map((path) => ({ path, text: nameOf(path) }))
      const result = await this.guard.run(
        items,
        ({ path }) => path,
        (left) => this.pool.run('texts', left, this.setup, this.stop.signal)
      )
      if (result) addNotes(this.notes, result.notes)
      for (const { path, text } of result?.changed ?? []) {
        // A program that prints lines ends the name with a line break.
        const name = path.endsWith('\n') ? text : text.replace(/\n$/, '')
        if (name !== nameOf(path)) named.push({ ...renamedTo(path, name), kind: kinds.get(path) ?? 'file' })
      }
    }
    await (this.request.recipe.carry ? work([...kinds.keys()]) : FileQueue.of(kinds.keys()).drain(this.pool.size, work))
    return named.sort((one, other) => (one.from < other.from ? -1 : 1))
  }

  private async compile(): Promise<void> {
    if (this.errors.length === 0)
      this.errors = await compileRules(this.pool, this.setup, this.request.recipe, this.notes, this.stop.signal)
    if (this.errors.length > 0) this.stop.abort()
  }

  /** Walks the project, and with `reading` runs the rules on each file as it is found. */
  private async search(reading: boolean): Promise<Selection> {
    const { projectIndex, setup, queue } = this
    const { signal } = this.stop
    const indexFilter = reading ? projectIndex?.indexFilter(setup, soughtBy(setup.programs, setup.context)) : undefined
    const onFile = reading ? (path: string) => (indexFilter?.admits(path) ?? true) && queue.add(path) : undefined
    const request = { ...this.request, filters: this.request.recipe.filters }
    const walked = (
      projectIndex?.select(request, { signal, onFile }) ?? selectFiles(request, { signal, onFile })
    ).finally(() => queue.end())
    const read = (from: FileQueue<string>) => from.drain(this.pool.size, (paths) => this.runBatch(paths))
    // Perl's code is compiled as it first runs. One worker does that for all, while this thread walks.
    const [selection] = await Promise.all([walked, this.compile().then(() => read(queue))])
    const { changed = [], skipped = [] } = (await indexFilter?.check(signal)) ?? {}
    for (const skip of skipped) this.notes.skipped.push(skip)
    await read(FileQueue.of(changed))
    return selection
  }

  async run(): Promise<Plan> {
    const { root, recipe } = this.request
    const contents = recipe.scope !== 'names' && this.setup.programs.length > 0
    let selection: Selection | undefined
    let renames: Rename[] = []

    const abort = (): void => this.stop.abort()
    this.watch.signal?.throwIfAborted()
    this.watch.signal?.addEventListener('abort', abort)
    try {
      selection = await this.search(contents && !recipe.carry)
      if (contents && recipe.carry) await this.runBatch(selection.selected)
      this.addLinked()
      if (recipe.scope !== 'contents' && this.setup.programs.length > 0) renames = await this.renames(selection)
    } catch (error) {
      if (!this.stop.signal.aborted) throw error
    } finally {
      this.watch.signal?.removeEventListener('abort', abort)
      this.stop.abort()
    }
    this.watch.signal?.throwIfAborted()

    const failed = this.errors.length > 0
    return {
      ...findingsOf(recipe, this.errors, failed ? noNotes() : this.notes),
      root,
      recipe,
      files: failed ? [] : this.files.sort(byPath),
      renames,
      skipped: failed ? [] : [...(selection?.skipped ?? []), ...this.notes.skipped].sort(byPath),
      selected: selection?.selected ?? []
    }
  }
}
