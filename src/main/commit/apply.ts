import { join, resolve } from 'node:path'
import { backupProblem, type BatchResult, recipeLines, type RefusedRename } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { isFailure, type Rename } from '@shared/model/plan'
import { type Recipe, versionOf } from '@shared/model/recipe'
import { envNames } from '@shared/rules/compile'
import { withoutExternalValues } from '@shared/inputs/variables'
import { fs } from '../disk/fs'
import { pathFrom } from '../disk/paths'
import type { Decisions, Plan, PlanFile } from '../plan/plan'
import { pathAfter } from '../plan/renames'
import { goForward, nothingWritten } from './execute'
import { contains, isPlainPath, isVersionControl } from '../journal/guard'
import type { Journal } from '../journal/journal'
import { type Order, record, type Task } from './record'
import { withProject } from './with-project'
import { moveProblems } from './move-problems'
import { keepReserve } from '../journal/reserve'
import { causeOf } from '../journal/refusal'
import { renameProblems } from './rename-problems'
import { prune } from './retention'
import { Run, type Watch } from './run'
import { historyFolder, newBatchFolder, nextOrder, removeBatch } from '../journal/store'
import { realPath } from '../disk/real-path'
import { lackOfRoom } from './room'

export interface ApplyOptions extends Watch {
  /** The data folder. */
  readonly home: string
  /** The extension of the backups, or null for none. */
  readonly backup: string | null
  /** Write a copy to this folder, and leave the project alone. */
  readonly out?: string
  /** Hears, before anything is written, that a disk clearly lacks the room. */
  readonly onWarning?: (message: string) => void
}

/** The plan of an undo. Its paths were in use before, and these backups go before anything is renamed. */
export interface PlanOfUndo extends Plan {
  readonly backups: readonly string[]
}

function checkPlan({ errors, unset }: Plan, backup: string | null): void {
  if (errors[0]) throw new UserError(`A rule has an error, so nothing was written. ${errors[0].message}`)
  if (unset.length > 0) {
    const names = [...new Set(unset.map(({ written }) => written))].join(', ')
    throw new UserError(`Nothing sets the variable ${names}, which would erase text. Give it a value and try again.`)
  }
  const problem = backup !== null && backupProblem(backup)
  if (problem) throw new UserError(problem)
}

function outFolder(root: string, given: string): string {
  const refuse = (why: string) => new UserError(`The copy cannot be written to ${given}. ${why}`)
  let out: string
  try {
    out = realPath(resolve(root, given))
  } catch (error) {
    throw refuse(causeOf(error))
  }
  if (out === root) throw refuse('That is the project itself. Choose another folder.')
  if (isVersionControl(pathFrom(root, out) ?? '')) throw refuse('That folder belongs to version control.')
  if (fs.existsSync(out) && !fs.statSync(out).isDirectory()) throw refuse('That is a file. Choose a folder.')
  return out
}

function editTask(file: PlanFile, decisions: Decisions): Task {
  let hunks = 0
  for (let index = 0; index < file.hunks.length; index++) if (decisions.accepts(file, index)) hunks++
  return { path: file.path, file, hunks }
}

/** A file that the rules failed on is not copied: it would look done, and not be. */
function copyTasks(plan: Plan, edits: readonly Task[], renames: readonly Rename[]): Task[] {
  const failed = new Set(plan.skipped.filter(isFailure).map(({ path }) => path))
  const renamed = plan.renames.filter(({ kind }) => kind !== 'folder').map(({ from }) => from)
  const paths = new Set([...plan.selected, ...plan.files.map(({ path }) => path), ...renamed])
  const editOf = new Map(edits.map((task) => [task.path, task]))
  const after = pathAfter(renames)
  return [...paths]
    .filter((path) => !failed.has(path))
    .sort()
    .map((path) => ({ path, hunks: 0, ...editOf.get(path), copyTo: after(path) }))
}

function acceptedRenames(plan: Plan, decisions: Decisions): Rename[] {
  const renames = plan.renames.filter((rename) => decisions.acceptsRename(rename) && rename.to !== rename.from)
  if (!renames.some(({ kind }) => kind === 'move')) return renames
  return renames.map((rename) => (rename.kind === 'file' ? { ...rename, kind: 'move' } : rename))
}

export function refusedRenames(
  plan: Plan | PlanOfUndo,
  decisions: Decisions,
  { home, out }: Pick<ApplyOptions, 'home' | 'out'>
): RefusedRename[] {
  const [root, renames] = [realPath(plan.root), acceptedRenames(plan, decisions)]
  const copyOf =
    out === undefined ? undefined : [...plan.selected, ...copyTasks(plan, [], renames).map(({ path }) => path)]
  const after = pathAfter(renames)
  const problemsOf = renames.some(({ kind }) => kind === 'move') ? moveProblems : renameProblems
  const problems = problemsOf(root, renames, copyOf, 'backups' in plan ? plan : undefined)
  const history = realPath(resolve(historyFolder(home)))
  const movesHistory = (path: string) => contains(path, history) || contains(history, path)
  return renames.flatMap(({ from, to, kind }) => {
    const ends = copyOf ? [] : kind === 'move' ? [from, to] : [from]
    const own = ends.some((path) => isPlainPath(path) && movesHistory(join(root, path)))
    const message = own ? 'That is where Perlpie keeps its own history.' : problems.get(from)
    return message === undefined ? [] : [{ from, to: after(from), message }]
  })
}

function headerFor(recipe: Recipe, root: string, out: string | null, { home, backup }: ApplyOptions): Order['header'] {
  return {
    version: versionOf(recipe),
    root,
    out,
    order: nextOrder(home, root),
    time: new Date().toISOString(),
    title: (recipe.title || recipeLines(recipe).join(' · ') || 'Saved plan').replace(/\s+/g, ' ').slice(0, 200),
    // What a copy overwrites was never on show in the preview, so it always gets a backup.
    backup: out === null ? backup : (backup ?? '.bak'),
    confidential: recipe.variables.some(({ external }) => external) || envNames(recipe).length > 0,
    status: 'applying',
    undoing: null,
    standing: { files: 0, hunks: 0, renames: 0 },
    backups: 0,
    overdue: false
  }
}

async function startJournal(home: string, order: Order, run: Run): Promise<Journal | undefined> {
  let folder: string | undefined
  try {
    folder = await newBatchFolder(home, order.header.root)
    await keepReserve(home)
    const journal = await record(home, folder, order, run)
    await journal?.save()
    if (journal) return journal
  } catch (error) {
    run.fail(`The history in ${home} could not be written. ${causeOf(error)}`)
  }
  // Whatever stays of it is cleared away by the next write to this project.
  if (folder) await removeBatch(folder).catch(() => undefined)
  return undefined
}

function tasksOf(plan: Plan, decisions: Decisions, isCopy: boolean): Task[] {
  const edits = plan.files.map((file) => editTask(file, decisions)).filter(({ hunks }) => hunks > 0)
  return isCopy ? copyTasks(plan, edits, acceptedRenames(plan, decisions)) : edits
}

/** Why a disk would fill up, if one clearly would. */
export const roomWarning = (plan: Plan, decisions: Decisions, options: ApplyOptions): Promise<string | null> =>
  lackOfRoom(
    plan.root,
    tasksOf(plan, decisions, options.out !== undefined).map(({ path }) => path),
    options
  )

/** Writes the accepted hunks and renames. It throws only before anything is written. */
export async function applyPlan(plan: Plan, decisions: Decisions, options: ApplyOptions): Promise<BatchResult> {
  checkPlan(plan, options.backup)
  const { home } = options
  const root = realPath(plan.root)
  const out = options.out === undefined ? null : outFolder(root, options.out)
  const renames = acceptedRenames(plan, decisions)
  const tasks = tasksOf(plan, decisions, out !== null)
  const run = new Run(options)
  if (tasks.length + renames.length === 0) return run.result(null, nothingWritten)
  const warning = options.onWarning && (await roomWarning(plan, decisions, options))
  if (warning) options.onWarning?.(warning)

  return withProject(home, root, out, async () => {
    run.refused = refusedRenames(plan, decisions, options)
    if (run.refused.length > 0) return run.result(null, nothingWritten)

    const usual = headerFor(plan.recipe, root, out, options)
    const header = out === null && renames.some(({ kind }) => kind === 'move') ? { ...usual, version: 2 } : usual
    const recipe = withoutExternalValues(plan.recipe)
    const journal = await startJournal(home, { header, recipe, tasks, decisions, renames: out ? [] : renames }, run)
    if (!journal) return run.result(null, nothingWritten)
    const result = await goForward(journal, run)
    // An old batch that cannot be dropped now is tried again after the next one.
    await prune(home, root).catch(() => undefined)
    return out !== null && result.id !== null ? { ...result, renames: renames.length } : result
  })
}
