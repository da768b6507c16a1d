import { resolve } from 'node:path'
import type { NearMiss, Trial } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'
import { selectFiles, type Selection } from '../files/select'
import { ProjectIndex } from './project-index/project-index'
import { nearMisses } from './near-misses'
import { patch } from '../plan/patch'
import type { Decisions, Plan, PreviewRequest } from '../plan/plan'
import { Preview, type PreviewWatch } from './preview'
import { takesShortcuts } from './setup'
import { trial, type TrialOptions } from './trial'
import { Pool } from './workers/pool'

export interface EngineOptions {
  /** Holds the built worker and Perl. */
  readonly runtimeDir?: string
  /** Keeps an index of a project with at least this many files. It pays only if the engine lives long. */
  readonly indexFrom?: number
}

/** Runs recipes. It writes nothing, and Perl and the reading of files stay off the calling thread. */
export class Engine {
  private readonly pool: Pool
  private readonly indexFrom: number | undefined
  private projectIndex: ProjectIndex | undefined

  constructor({ runtimeDir = __dirname, indexFrom }: EngineOptions = {}) {
    this.pool = new Pool(resolve(runtimeDir))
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
    const plan = await new Preview(this.pool, request, watch, this.indexFor(request)).run()
    void this.learn(request, plan.selected)
    return plan
  }

  /** Adds these files to the index, whenever the workers have nothing else to do. */
  async learn(request: PreviewRequest, paths: readonly string[]): Promise<void> {
    if (this.projectIndex?.root === request.root) await this.indexFor(request)?.learn(paths)
  }

  trial(recipe: Recipe, text: string, options: TrialOptions = {}): Promise<Trial> {
    return trial(this.pool, recipe, text, options)
  }

  /** The files that the recipe's filters choose. */
  select(request: PreviewRequest, signal?: AbortSignal): Promise<Pick<Selection, 'selected' | 'skipped'>> {
    const asked = { ...request, filters: request.recipe.filters }
    return this.indexFor(request)?.select(asked, { signal }) ?? selectFiles(asked, { signal })
  }

  /** In path order. */
  nearMisses(plan: Plan, signal?: AbortSignal): Promise<NearMiss[]> {
    return nearMisses(this.pool, plan, this.indexFor(plan), signal)
  }

  patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
    return patch(plan, decisions)
  }

  close(): Promise<void> {
    this.projectIndex?.close()
    return this.pool.close()
  }
}
