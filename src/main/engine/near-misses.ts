import type { NearMiss } from '@shared/model/plan'
import { byPath } from '../disk/paths'
import { fixedTextsOf } from '../search/clues'
import type { ProjectIndex } from './project-index/project-index'
import { FileQueue } from './file-queue'
import { allHunks } from '../plan/hunks'
import type { Plan } from '../plan/plan'
import { setupOf } from './setup'
import type { Pool } from './workers/pool'

export async function nearMisses(
  pool: Pool,
  plan: Plan,
  projectIndex?: ProjectIndex,
  signal?: AbortSignal
): Promise<NearMiss[]> {
  const files = new Map(plan.files.map((file) => [file.path, file]))
  const encodings = Object.fromEntries(
    plan.files.filter(({ guessed }) => !guessed).map(({ path, encoding }) => [path, encoding])
  )
  const { setup } = setupOf({ ...plan, encodings })
  const sought = fixedTextsOf(setup.programs, setup.context)
  if (plan.recipe.scope === 'names' || sought.length === 0) return []

  const indexFilter = projectIndex?.indexFilter(setup, sought)
  const skipped = new Set(plan.skipped.map(({ path }) => path))
  const searched = plan.selected.filter((path) => !skipped.has(path) && (indexFilter?.admits(path) ?? true))
  const batches: NearMiss[][] = []
  const search = (among: readonly string[]) =>
    FileQueue.of(among).drain(pool.size, async (paths) => {
      const items = paths.map((path) => {
        const hunks = files.get(path)?.hunks
        return { path, changed: hunks && Uint32Array.from(allHunks(hunks).flatMap(({ start, end }) => [start, end])) }
      })
      batches.push(await pool.run('nearMisses', items, setup, signal))
    })
  await search(searched)
  await search((await indexFilter?.check(signal))?.changed ?? [])
  return batches.flat().sort(byPath)
}
