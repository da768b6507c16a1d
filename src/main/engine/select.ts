import { UserError } from '@shared/model/errors'
import type { Skip } from '@shared/model/plan'
import { byPath } from '../disk/paths'
import { hasSharedTests, passingSharedTests } from './file-tests'
import type { ProjectView } from './project-view'
import { compileRules, setupOf } from './setup'
import { TaskRunner } from './task-runner'
import type { Pool } from './workers/pool'

export interface ChosenFiles {
  /** In path order. */
  readonly selected: readonly string[]
  readonly skipped: readonly Skip[]
}

/** Throws a UserError for a test that makes no sense. */
export async function selectTested(pool: Pool, project: ProjectView, signal?: AbortSignal): Promise<ChosenFiles> {
  const { request } = project
  const selection = await project.select({ signal })
  if (!hasSharedTests(request)) return selection
  const recipe = { ...request.recipe, rules: [] }
  const { setup, errors } = setupOf({ ...request, recipe })
  const runner = new TaskRunner(pool, setup, signal)
  const [error] = errors.length > 0 ? errors : await compileRules(pool, setup, recipe, runner.notes, signal)
  if (error) throw new UserError(error.message)
  const selected = await passingSharedTests(runner, selection.selected)
  return { selected, skipped: [...selection.skipped, ...runner.notes.skipped].sort(byPath) }
}
