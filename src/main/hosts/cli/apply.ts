import { UserError } from '@shared/model/errors'
import { bestRealPath } from '../../disk/real-path'
import { dataFolder } from '../../disk/data-folder'
import type { Engine } from '../../engine/engine'
import type { Plan } from '../../plan/plan'
import { apply as applyPlan } from '../../service/operations/apply'
import { previewRequest } from '../../service/operations/request'
import { checkSyntax } from '../../service/operations/syntax'
import { conclude, sayInterrupted } from './batches'
import { getEngine } from './engine'
import { projectRoot, readInput } from './inputs'
import { backupOf, prepareJob } from './job'
import type { JobOptions, WriteOptions } from './options'
import { runPreview, sayFindings, type Decided } from './preview'
import { amounts } from './report'
import { status, type Status } from './status'
import { say } from './terminal'
import { watched } from './watch'
import { sayNameWarnings } from './report-names'
import { countBreaks, sayBreaks } from './report-syntax'

async function write(
  plan: Plan,
  { decisions, checks }: Decided,
  options: WriteOptions,
  backup: string | null
): Promise<Status> {
  if (options.out === '') throw new UserError('--out is empty. Name the folder to write to.')
  const out = options.out === undefined ? undefined : bestRealPath(options.out)
  await sayNameWarnings(plan, decisions, options.verbose)
  const result = await watched('Writing', (watch) =>
    applyPlan(plan, decisions, {
      home: dataFolder(),
      backup,
      out,
      onWarning: (message) => say(message, 'yellow'),
      ...watch
    })
  )
  const all = { ...result, skipped: [...plan.skipped, ...result.skipped] }
  const backups = result.backups.length > 0 ? `, with backups as *${backup ?? '.bak'}` : ''
  const done = out === undefined ? `Applied ${amounts(result)}` : `Wrote ${amounts(result)} to ${options.out}`
  const concluded = await conclude(all, `${done}${backups}. To take it back: perlpie undo ${result.id}`, options)
  return concluded === status.done && countBreaks(checks) > 0 ? status.partly : concluded
}

export async function apply(engine: Engine, paths: readonly string[], options: JobOptions): Promise<Status> {
  const job = await prepareJob(engine, paths, options)
  const backup = backupOf(options, job.backup)
  if (job.request.recipe.printOnly)
    throw new UserError(
      'This command has no -i, so it only printed and changed no file. See its output with perlpie preview, or add -i.'
    )
  const previewed = await runPreview(engine, job, options)
  if (!previewed) return status.refused
  sayFindings(previewed, options)
  return write(previewed.plan, previewed, options, backup)
}

/** A saved plan lists only the files that change, and a copy needs the others too. */
async function withAllFiles(engine: Engine, plan: Plan, ownFiles: string[]): Promise<Plan> {
  const { root, recipe } = plan
  const request = await previewRequest({ root, recipe, home: dataFolder(), allowedEnv: [], ownFiles })
  const { selected, skipped } = await engine.select(request)
  return { ...plan, selected: [...new Set([...selected, ...plan.selected])].sort(), skipped }
}

export async function applySaved(file: string, options: WriteOptions): Promise<Status> {
  const root = projectRoot()
  const { openPlan } = await import('../../plan/saved-plan')
  const { plan: saved, decisions } = readInput(file, (json) => openPlan(json, root))
  const plan = options.out ? await withAllFiles(await getEngine(), saved, [file, options.out].map(bestRealPath)) : saved
  await sayInterrupted(root)
  if (!options.checkSyntax) return write(plan, { decisions }, options, backupOf(options))
  const checked = await watched('Checking', async (watch) => checkSyntax(await getEngine(), plan, decisions, watch))
  sayBreaks(plan, checked.checks, options.verbose)
  return write(plan, checked, options, backupOf(options))
}
