import { isFailure } from '@shared/model/plan'
import { envNames } from '@shared/rules/compile'
import { count } from '@shared/model/words'
import type { Engine } from '../../engine/engine'
import { acceptAll, type Decisions, type Plan } from '../../plan/plan'
import { dataFolder } from '../../disk/data-folder'
import { refusals } from '../../service/operations/apply'
import { checkSyntax, type CheckedPlan } from '../../service/operations/syntax'
import { preview as previewOf, type Previewed as Plain } from '../../service/operations/preview'
import { sayInterrupted } from './batches'
import { backupOf, prepareJob, type CliJob } from './job'
import type { JobOptions } from './options'
import { amounts, sayRefused, saySkipped } from './report'
import { sayHints, sayPrinted, sayRuleError } from './report-rules'
import { sayNameWarnings, saySpellings } from './report-names'
import { status, type Status } from './status'
import { print, printLines, printDiff, say } from './terminal'
import { watched } from './watch'
import { countBreaks, sayBreaks } from './report-syntax'

export interface PreviewOptions extends JobOptions {
  readonly check?: boolean
  readonly nearMisses?: boolean
}

/** It has `checks` only with --check-syntax. */
export type Decided = Pick<CheckedPlan, 'decisions'> & Partial<CheckedPlan>
type Previewed = Plain & Decided

const rejectAll: Decisions = { accepts: () => false, edited: () => undefined, acceptsRename: () => false }

/** How to give, from here, what a rule reads and nothing sets. */
function sayHowToSet({ unset, recipe }: Plan, options: JobOptions): void {
  const withheld =
    options.recipe === undefined ? [] : envNames(recipe).filter((name) => !options.allowEnv?.includes(name))
  for (const name of new Set(unset.filter(({ written }) => written.startsWith('$')).map(({ name }) => name))) {
    const permission = withheld.includes(name)
      ? `, or let the recipe read the environment's with --allow-env ${name}`
      : ''
    say(`  Give ${name} a value with --var ${name}=VALUE${permission}.`)
  }
}

export function sayFindings({ plan, hints, checks }: Previewed, options: JobOptions): void {
  sayPrinted(plan, options.verbose)
  sayHints(plan.recipe, hints)
  sayHowToSet(plan, options)
  saySpellings(plan)
  if (checks) sayBreaks(plan, checks, options.verbose)
}

/** The first half of both commands. Null if a rule does not compile, which it has then reported. */
export async function runPreview(engine: Engine, job: CliJob, options: JobOptions): Promise<Previewed | null> {
  const { request } = job
  const notices = job.notices?.filter(({ code }) => code !== 'carry' || !request.recipe.carry) ?? []
  const previewing = watched('Previewing', (watch) => previewOf(engine, request, watch))
  const [{ plan, hints: advice }] = await Promise.all([previewing, sayInterrupted(request.root)])
  const hints = [...notices, ...advice]
  if (plan.errors.length > 0) {
    for (const error of plan.errors) sayRuleError(plan.recipe, error)
    sayHints(plan.recipe, hints)
    return null
  }
  if (options.saveRecipe !== undefined)
    await (await import('./save-recipe')).saveRecipe(engine, plan.recipe, options.saveRecipe)
  if (!options.checkSyntax) return { plan, hints, decisions: acceptAll }
  return { plan, hints, ...(await watched('Checking', (watch) => checkSyntax(engine, plan, acceptAll, watch))) }
}

async function printResult(
  engine: Engine,
  { plan, hints, decisions, checks }: Previewed,
  options: PreviewOptions
): Promise<boolean> {
  if (options.nearMisses) {
    const misses = await watched('Searching', ({ signal }) => engine.nearMisses(plan, signal))
    return printLines(misses.map(({ path, line, text }) => `${path}:${line}: ${text.trim()}`))
  }
  if (!options.json) return printDiff(engine.patch(plan, decisions))
  const { savePlan } = await import('../../plan/plan-json')
  return print(savePlan(plan, plan.recipe.printOnly ? rejectAll : decisions, hints, checks))
}

export async function preview(engine: Engine, paths: readonly string[], options: PreviewOptions): Promise<Status> {
  backupOf(options)
  const job = await prepareJob(engine, paths, options)
  const request = { ...job.request, diffs: !options.json && !options.nearMisses && !options.checkSyntax }
  const previewed = await runPreview(engine, { ...job, request }, options)
  if (!previewed) return status.refused
  const { plan, decisions, checks } = previewed
  const { renames, skipped, selected } = plan
  const breaks = countBreaks(checks)
  const hunks = plan.files.reduce((sum, file) => sum + file.hunks.length, 0) - breaks
  const files = plan.files.filter(({ path, hunks }) => hunks.length > (checks?.get(path)?.breaks.length ?? 0)).length
  const refused = await refusals(plan, decisions, { home: dataFolder(), out: options.out })

  if (await printResult(engine, previewed, options)) {
    sayFindings(previewed, options)
    await sayNameWarnings(plan, decisions, options.verbose)
    saySkipped(skipped, options.verbose)
    sayRefused(refused, options.verbose)
    say(
      `Would make ${amounts({ hunks, files, renames: renames.length })} (${count(selected.length, 'file')} searched).`,
      'bold'
    )
  }
  // A plan is made in order to reject or edit such changes, so they are no failure of it.
  const applyWouldFail = !options.json && refused.length + breaks > 0
  const wouldChange = plan.files.length + renames.length > 0
  return skipped.some(isFailure) || applyWouldFail || (options.check && wouldChange) ? status.partly : status.done
}
