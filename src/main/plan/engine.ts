import { resolve } from 'node:path'
import type { NearMiss, Trial } from '@shared/plan'
import type { Recipe } from '@shared/recipe'
import { selectFiles, type Selection } from '../files/select'
import { Catalog } from './catalog/catalog'
import { nearMisses } from './near-misses'
import { patch } from './patch'
import type { Decisions, Plan, PreviewRequest } from './plan'
import { Preview, type PreviewWatch } from './preview'
import { takesShortcuts } from './setup'
import { trial, type TrialOptions } from './trial'
import { Pool } from './workers/pool'

export interface EngineOptions {
  /** Holds the built worker and Perl. */
  readonly runtimeDir?: string
  /** Keeps a catalog of a project with at least this many files. It pays only if the engine lives long. */
  readonly catalogFrom?: number
}

/** Runs recipes. It writes nothing, and Perl and the reading of files stay off the calling thread. */
export class Engine {
  private readonly pool: Pool
  private readonly catalogFrom: number | undefined
  private catalog: Catalog | undefined

  constructor({ runtimeDir = __dirname, catalogFrom }: EngineOptions = {}) {
    this.pool = new Pool(resolve(runtimeDir))
    this.catalogFrom = catalogFrom
  }

  private catalogFor(request: PreviewRequest): Catalog | undefined {
    if (this.catalogFrom === undefined || !takesShortcuts(request)) return undefined
    if (this.catalog?.root === request.root) return this.catalog
    this.catalog?.close()
    return (this.catalog = new Catalog(this.pool, request.root, this.catalogFrom))
  }

  /** A rule that does not compile gives a plan with `errors`. Rejects with the signal's reason if it is aborted. */
  async preview(request: PreviewRequest, watch: PreviewWatch = {}): Promise<Plan> {
    const plan = await new Preview(this.pool, request, watch, this.catalogFor(request)).run()
    void this.learn(request, plan.selected)
    return plan
  }

  /** Adds these files to the catalog, whenever the workers have nothing else to do. */
  async learn(request: PreviewRequest, paths: readonly string[]): Promise<void> {
    if (this.catalog?.root === request.root) await this.catalogFor(request)?.learn(paths)
  }

  trial(recipe: Recipe, text: string, options: TrialOptions = {}): Promise<Trial> {
    return trial(this.pool, recipe, text, options)
  }

  /** The files that the recipe's filters choose. */
  select(request: PreviewRequest, signal?: AbortSignal): Promise<Pick<Selection, 'selected' | 'skipped'>> {
    const asked = { ...request, filters: request.recipe.filters }
    return this.catalogFor(request)?.select(asked, { signal }) ?? selectFiles(asked, { signal })
  }

  /** In path order. */
  nearMisses(plan: Plan, signal?: AbortSignal): Promise<NearMiss[]> {
    return nearMisses(this.pool, plan, this.catalogFor(plan), signal)
  }

  patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
    return patch(plan, decisions)
  }

  close(): Promise<void> {
    this.catalog?.close()
    return this.pool.close()
  }
}
