/** The commands undo and redo. */
import type { UndoRequest } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { dataFolder } from '../../disk/data-folder'
import type { Engine } from '../../engine/engine'
import * as history from '../../service/operations/history'
import { conclude, sayMoved } from './batches'
import { getEngine } from './engine'
import { projectPath, projectRoot } from './inputs'
import type { OutputOptions } from './options'
import { amounts, sayList, saySkipped } from './report'
import { status, type Status } from './status'
import { oneLine, printDiff, printLines, say } from './terminal'
import { watched } from './watch'

export interface UndoFlags extends OutputOptions {
  readonly only?: readonly string[]
  readonly merge?: boolean
  readonly dryRun?: boolean
}

async function requestFor(direction: UndoRequest['direction'], id: string | undefined, flags: UndoFlags) {
  const [home, root] = [dataFolder(), projectRoot()]
  try {
    const paths = flags.only?.map((path) => projectPath(root, path))
    return { id: id ?? (await history.latestFor(home, root, direction, flags.merge === true)), direction, paths }
  } catch (error) {
    await sayMoved(root)
    throw error
  }
}

function sayMergeable(mergeable: number, { direction, id }: UndoRequest, flags: UndoFlags): void {
  if (mergeable === 0 || flags.merge) return
  const only = flags.only ? ', with the same --only' : ''
  say(
    `A merge would ${direction} ${count(mergeable, 'more file')} and keep the later work: perlpie ${direction} ${id} --merge${only}`,
    'yellow'
  )
}

/** The undo of a copy removes files, which a diff of their text would not say. */
async function dryRunOfCopy(engine: Engine, request: UndoRequest, out: string, flags: UndoFlags): Promise<Status> {
  const [home, root] = [dataFolder(), projectRoot()]
  const left = new Set((await history.changesSince(engine, home, root, request)).leftInCopy)
  const isMeant = (path: string, standing: boolean) =>
    standing === (request.direction === 'undo') && !left.has(path) && (request.paths?.includes(path) ?? true)
  const files = history
    .batchDetail(home, root, request.id)
    .files.filter(({ path, standing }) => isMeant(path, standing))
  const verb = (kind: string) => (request.direction === 'redo' ? 'write' : kind === 'created' ? 'remove' : 'restore')
  await printLines(files.map(({ path, kind }) => `${verb(kind)} ${path}`))
  saySkipped(
    [...left].map((path) => ({ path, reason: 'stale', message: 'It has changed since.' })),
    flags.verbose
  )
  say(`These are in the copy, ${out}. Nothing was written.`, 'bold')
  return left.size > 0 ? status.partly : status.done
}

async function dryRun(engine: Engine, request: UndoRequest, flags: UndoFlags): Promise<Status> {
  const [home, root] = [dataFolder(), projectRoot()]
  const out = (await history.listBatches(home, root)).find(({ id }) => id === request.id)?.out
  if (out) return dryRunOfCopy(engine, request, out, flags)
  const { plan, decisions, skipped, mergeable } = await history.planUnreviewed(
    home,
    root,
    request,
    flags.merge === true
  )
  await printDiff(engine.patch(plan, decisions))
  saySkipped(skipped, flags.verbose)
  sayMergeable(mergeable, request, flags)
  say(`That is the ${request.direction} of batch ${request.id}. Nothing was written.`, 'bold')
  return skipped.length > 0 ? status.partly : status.done
}

async function undoWithMerge(engine: Engine, request: UndoRequest, flags: UndoFlags): Promise<Status> {
  const result = await watched('Undoing', (watch) =>
    history.mergeBatch(engine, dataFolder(), projectRoot(), request, watch)
  )
  if (result.leftovers.length > 0) say('The batch’s new names are still used in what was written since:', 'yellow')
  sayList(
    result.leftovers.map(({ path, line, name }) => `${oneLine(path)}:${line}: ${name}`),
    flags.verbose
  )
  return conclude(
    result,
    `Undid ${amounts(result)} of batch ${request.id}. To take that back: perlpie redo`,
    flags,
    'undo --merge'
  )
}

export async function undo(id: string | undefined, flags: UndoFlags): Promise<Status> {
  const request = await requestFor('undo', id, flags)
  if (flags.dryRun) return dryRun(await getEngine(), request, flags)
  if (flags.merge) return undoWithMerge(await getEngine(), request, flags)
  const [home, root] = [dataFolder(), projectRoot()]
  const result = await watched('Undoing', (watch) =>
    history.undoBatch(home, root, id, { paths: request.paths, ...watch })
  )
  const ended = await conclude(result, `Undid ${amounts(result)} of batch ${result.id}.`, flags, 'undo')
  if (result.skipped.length > 0 && !result.stopped) {
    // The undo stands without this advice.
    const rest = await history.planUnreviewed(home, root, request, false).catch(() => undefined)
    sayMergeable(rest?.mergeable ?? 0, request, flags)
  }
  return ended
}

export async function redo(id: string | undefined, flags: UndoFlags): Promise<Status> {
  const request = await requestFor('redo', id, flags)
  if (flags.dryRun) return dryRun(await getEngine(), request, flags)
  const planned = await history.planUnreviewed(dataFolder(), projectRoot(), request, flags.merge === true)
  const result = await watched('Redoing', (watch) => planned.write(watch))
  const ended = await conclude(result, `Redid ${amounts(result)} of batch ${request.id}.`, flags, 'redo')
  sayMergeable(planned.mergeable, request, flags)
  return ended
}
