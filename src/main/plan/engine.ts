import { resolve } from 'node:path'
import type { NearMiss, Trial } from '@shared/plan'
import type { Recipe } from '@shared/recipe'
import { byPath } from '../files/paths'
import { selectFiles, type Selection } from '../files/select'
import { Feed } from './feed'
import { allHunks } from './hunks'
import { patch } from './patch'
import type { Decisions, Plan, PreviewRequest } from './plan'
import { Preview, type PreviewWatch } from './preview'
import { setupOf } from './setup'
import { trial, type TrialOptions } from './trial'
import { Pool } from './workers/pool'

/** Runs recipes. It writes nothing, and Perl and the reading of files stay off the calling thread. */
export class Engine {
  private readonly pool: Pool

  /** `runtimeDir` holds the built worker and Perl. */
  constructor({ runtimeDir = __dirname }: { readonly runtimeDir?: string } = {}) {
    this.pool = new Pool(resolve(runtimeDir))
  }

  /** A rule that does not compile gives a plan with `errors`. Rejects with the signal's reason if it is aborted. */
  async preview(request: PreviewRequest, watch: PreviewWatch = {}): Promise<Plan> {
    return new Preview(this.pool, request, watch).run()
  }

  trial(recipe: Recipe, text: string, options: TrialOptions = {}): Promise<Trial> {
    return trial(this.pool, recipe, text, options)
  }

  /** The files that the recipe's filters choose. */
  select(request: PreviewRequest, signal?: AbortSignal): Promise<Pick<Selection, 'selected' | 'skipped'>> {
    return selectFiles({ ...request, filters: request.recipe.filters }, { signal })
  }

  /** In path order. */
  async nearMisses(plan: Plan, signal?: AbortSignal): Promise<NearMiss[]> {
    if (plan.recipe.scope === 'names') return []
    const files = new Map(plan.files.map((file) => [file.path, file]))
    const encodings = Object.fromEntries(
      plan.files.filter(({ guessed }) => !guessed).map(({ path, encoding }) => [path, encoding])
    )
    const { setup } = setupOf({ ...plan, encodings })
    const skipped = new Set(plan.skipped.map(({ path }) => path))
    const batches: NearMiss[][] = []
    await Feed.of(plan.selected.filter((path) => !skipped.has(path))).drain(this.pool.size, async (paths) => {
      const items = paths.map((path) => {
        const hunks = files.get(path)?.hunks
        return { path, changed: hunks && Uint32Array.from(allHunks(hunks).flatMap(({ start, end }) => [start, end])) }
      })
      batches.push(await this.pool.run('nearMisses', items, setup, signal))
    })
    return batches.flat().sort(byPath)
  }

  patch(plan: Plan, decisions: Decisions): AsyncIterable<Buffer> {
    return patch(plan, decisions)
  }

  close(): Promise<void> {
    return this.pool.close()
  }
}
