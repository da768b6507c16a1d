import type { NearMiss } from '@shared/model/plan'
import { byPath } from '../disk/paths'
import { FileChooser } from '../files/chooser'
import { pathAfter } from '../plan/renames'
import { fixedTextsOf } from '../search/clues'
import type { ProjectIndex } from './project-index/project-index'
import { FileQueue } from './file-queue'
import { allHunks } from '../plan/hunks'
import type { Plan } from '../plan/plan'
import { setupOf } from './setup'
import type { Pool } from './workers/pool'
import { pathOf } from './workers/protocol'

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
  const { setup: whole } = setupOf({ ...plan, encodings })
  const { recipe } = plan
  const programs = whole.programs.filter(({ rule }) => /contents|both/.test(recipe.rules[rule]?.scope ?? recipe.scope))
  const setup = { ...whole, programs }
  const sought = fixedTextsOf(programs, setup.context)
  if (sought.length === 0) return []

  const indexFilter = await projectIndex?.indexFilter(setup, sought)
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
  await search(((await indexFilter?.changed(signal)) ?? []).map(pathOf))
  const chooser = new FileChooser({ root: plan.root, filters: recipe.filters })
  const pathNow = pathAfter(plan.renames)
  // A line is no near miss for a rule that was never meant to see its file.
  const isMeant = ({ path, rule }: NearMiss): boolean =>
    [path, pathNow(path)].some((now) => chooser.takes(recipe.rules[rule]?.files, path, now))
  const misses = batches.flat().sort(byPath)
  return recipe.rules.some(({ files }) => files) ? misses.filter(isMeant) : misses
}
