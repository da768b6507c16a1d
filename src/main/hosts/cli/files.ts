import { isFailure } from '@shared/model/plan'
import { newRecipe } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { dataFolder } from '../../disk/data-folder'
import type { Engine } from '../../engine/engine'
import type { PreviewRequest } from '../../plan/plan'
import { previewRequest } from '../../service/operations/request'
import { projectRoot } from './inputs'
import { filtersOf } from './job'
import type { FileOptions, OutputOptions } from './options'
import { saySkipped } from './report'
import { status, type Status } from './status'
import { printLines, say } from './terminal'

/** A request that has the files and no rule yet. */
export function requestFor(paths: readonly string[], options: FileOptions): Promise<PreviewRequest> {
  const root = projectRoot()
  const recipe = newRecipe({ filters: filtersOf(root, paths, options, newRecipe().filters) })
  return previewRequest({ root, home: dataFolder(), recipe, allowedEnv: [] })
}

export async function listFiles(
  engine: Engine,
  paths: string[],
  options: FileOptions & OutputOptions
): Promise<Status> {
  const { selected, skipped } = await engine.select(await requestFor(paths, options))
  if (await printLines(selected)) {
    saySkipped(skipped, options.verbose)
    say(`${count(selected.length, 'file')}.`, 'bold')
  }
  return skipped.some(isFailure) ? status.partly : status.done
}
