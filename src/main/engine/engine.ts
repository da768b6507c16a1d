import { resolve } from 'node:path'
import type { NearMiss, Trial } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'
import { ProjectIndex } from './project-index/project-index'
import { nearMisses } from './near-misses'
import { differingPaths } from '../plan/compare'
import { patch } from '../plan/patch'
import type { Decisions, Plan, PreviewRequest } from '../plan/plan'
import { Preview, type PreviewWatch } from './preview'
import { ProjectView } from './project-view'
import { selectTested, type ChosenFiles } from './select'
import { takesShortcuts } from './setup'
import { SyntaxChecker } from './syntax/checker'
import { trial, type TrialOptions } from './trial'
import { Pool } from './workers/pool'

export interface EngineOptions {
  /** Holds the built worker and Perl. */
  readonly runtimeDir?: string
  /** Workers that were started early. The engine closes them. */
  readonly pool?: Pool
  /** Keeps an index of a project with at least this many files. It pays only if the engine lives long. */
  readonly indexFrom?: number
}

/** Runs recipes. It writes nothing, and Perl and the reading of files stay off the calling thread. */
export class Engine {
  readonly syntax: SyntaxChecker
  private readonly pool: Pool
  private readonly indexFrom: number | undefined
  /** For each plan that trusted the index: the latest preview of its recipe, and what that took from the index. */
  private readonly trusted = new WeakMap<Plan, { readonly latest: Plan; readonly project: ProjectView }>()
  private projectIndex: ProjectIndex | undefined

  constructor({ runtimeDir = __dirname, pool, indexFrom }: EngineOptions = {}) {
    this.syntax = new SyntaxChecker(resolve(runtimeDir))
    this.pool = pool ?? new Pool(resolve(runtimeDir))
    this.indexFrom = indexFrom
  }

  private indexFor(request: PreviewRequest): ProjectIndex | undefined {
    if (this.indexFrom === undefined || !takesShortcuts(request)) return undefined
    if (this.projectIndex?.root === request.root) return this.projectIndex
    this.projectIndex?.close()
    return (this.projectIndex = new ProjectIndex(this.pool, request.root, this.indexFrom))
  }

  /** A rule that does not compile gives a plan with `errors`. Rejects with the signal's reason if it is aborted. */
  async preview(request: PreviewRequest, watch: PreviewWatch = {}): Promise<Plan> {
    const project = new ProjectView(request, this.indexFor(request))
    const plan = await new Preview(this.pool, request, watch, project).run()
    if (request.trustsIndex) this.trusted.set(plan, { latest: plan, project })
    void this.learn(request, plan.selected)
    return plan
  }

  /**
   * For a plan that trusted the index: looks at each file that it did not read, and gives the paths for which a
   * preview would now find something else. With `copying`, any file that has come or gone counts too.
   */
  async changedSince(plan: Plan, signal?: AbortSignal, copying = false): Promise<string[]> {
    let known = this.trusted.get(plan)
    if (known && !(await known.project.isCurrent(signal))) {
      // That check has dropped from the index all that was out of date.
      known = this.trusted.get(await this.preview(known.project.request, { signal }))
      if (known) this.trusted.set(plan, known)
    }
    return !known || known.latest === plan ? [] : differingPaths(plan, known.latest, copying)
  }

  /** For when files are known to have been written, so that the next preview does not trust the index about them. */
  refreshIndex(): void {
    this.projectIndex?.refresh()
  }

  /** Adds these files to the index, whenever the workers have nothing else to do. */
  async learn(request: PreviewRequest, paths: readonly string[]): Promise<void> {
    if (this.projectIndex?.root === request.root) await this.indexFor(request)?.learn(paths)
  }

  trial(recipe: Recipe, text: string, options: TrialOptions = {}): Promise<Trial> {
    return trial(this.pool, recipe, text, options)
  }

  /** The files that the recipe's filters choose, with their tests. A rule's own files count by their paths alone. */
  select(request: PreviewRequest, signal?: AbortSignal): Promise<ChosenFiles> {
    return selectTested(this.pool, new ProjectView(request, this.indexFor(request)), signal)
  }

  /** In path order. */
  nearMisses(plan: Plan, signal?: AbortSignal): Promise<NearMiss[]> {
    return nearMisses(this.pool, plan, this.indexFor(plan), signal)
  }

  patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
    return patch(plan, decisions)
  }

  async close(): Promise<void> {
    this.projectIndex?.close()
    await Promise.all([this.pool.close(), this.syntax.close()])
  }
}
