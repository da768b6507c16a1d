/** The commands that work on batches already applied. */
import { isInterrupted, type Batch } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { count } from '@shared/model/words'
import type { Line } from '@shared/model/diff'
import { dataFolder } from '../../disk/data-folder'
import {
  batchDetail,
  batchDiffs,
  deleteBackups,
  dropOverdue,
  finishBatch,
  listBatches,
  takeHistoryAlong
} from '../../service/operations/history'
import { conclude, sayMoved } from './batches'
import { projectRoot } from './inputs'
import type { OutputOptions } from './options'
import { amounts, saySkipped } from './report'
import { status, type Status } from './status'
import { endedLines, oneLine, printDiff, printJson, printLines, say } from './terminal'
import { watched } from './watch'

/** Swedish dates read as ISO ones, in local time. */
const localTime = (time: string) => new Date(time).toLocaleString('sv', { dateStyle: 'short', timeStyle: 'short' })

function table(batches: readonly Batch[]): string[] {
  const rows = batches.map((batch) => [batch.id, localTime(batch.time), batch.status, amounts(batch), batch.title])
  const width = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0))
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd()
  )
}

export interface HistoryOptions extends OutputOptions {
  readonly prune?: boolean
  readonly takeAlong?: boolean
}

export async function history(options: HistoryOptions): Promise<Status> {
  const [home, root] = [dataFolder(), projectRoot()]
  if (options.takeAlong) say(`Took along ${count(await takeHistoryAlong(home, root), 'batch', 'batches')}.`)
  if (options.prune) say(`Dropped ${count(await dropOverdue(home, root), 'old batch', 'old batches')}.`)
  const batches = await listBatches(home, root)
  await (options.json ? printJson(batches) : printLines(table(batches)))
  if (batches.length === 0) say('Nothing has been applied in this folder yet.')
  await sayMoved(root)
  const overdue = batches.filter((batch) => batch.overdue).length
  if (overdue > 0)
    say(`Kept for the only copy of some text: ${count(overdue, 'old batch', 'old batches')}. --prune drops those.`)
  return status.done
}

/** The newest batch that passes `test`. */
async function latest(test: (batch: Batch) => boolean, otherwise: string): Promise<string> {
  const batch = (await listBatches(dataFolder(), projectRoot())).find(test)
  if (!batch) throw new UserError(otherwise)
  return batch.id
}

export async function finish(id: string | undefined, options: OutputOptions): Promise<Status> {
  const isUnfinished = (batch: Batch) => isInterrupted(batch) || batch.status === 'cancelled' || batch.held > 0
  const chosen = id ?? (await latest(isUnfinished, 'No batch of this project is waiting to be finished.'))
  const result = await watched('Finishing', (watch) => finishBatch(dataFolder(), projectRoot(), chosen, watch))
  return conclude(result, `Finished batch ${chosen} with ${amounts(result)}.`, options)
}

/** A line holds its ending only where that is what changed. */
const drawn = (sign: string, lines: readonly Line[]): string[] =>
  lines.map(({ text, cutStart, cutEnd }) => {
    return sign + (cutStart ? '…' : '') + text.replaceAll('\r', '␍').replace('\n', '␊') + (cutEnd ? '…' : '')
  })

function* diffLines(home: string, root: string, id: string): Generator<string> {
  const diffOf = batchDiffs(home, root, id)
  for (const { path, kind, renamedTo } of batchDetail(home, root, id).files) {
    if (renamedTo !== null) yield `rename ${oneLine(path)} → ${oneLine(renamedTo)}`
    if (kind !== 'changed' && kind !== 'created') continue
    yield `${kind} ${oneLine(path)}`
    const diff = diffOf(path, Infinity)
    if ('message' in diff) yield `  ${diff.message}`
    for (const { followsGap, above, removed, added, partial, below } of 'passages' in diff ? diff.passages : []) {
      if (followsGap) yield '@@'
      yield* [...drawn(' ', above), ...drawn('-', removed), ...drawn('+', added)]
      if (partial) yield '  Only part of this large change is shown.'
      yield* drawn(' ', below)
    }
  }
}

/** For reading, as in the window: decoded, and with long lines clipped. */
export async function show(id: string | undefined): Promise<Status> {
  const chosen = id ?? (await latest(() => true, 'Nothing has been applied in this folder yet.'))
  await printDiff(endedLines(diffLines(dataFolder(), projectRoot(), chosen)))
  return status.done
}

export async function removeBackups(id: string | undefined, options: OutputOptions): Promise<Status> {
  const chosen = id ?? (await latest(({ backups }) => backups > 0, 'No batch of this project has backups.'))
  const { removed, skipped } = await watched('Deleting', () => deleteBackups(dataFolder(), projectRoot(), chosen))
  saySkipped(skipped, options.verbose)
  say(`Deleted ${count(removed, 'backup')} of batch ${chosen}. It can still be undone.`, 'bold')
  return skipped.length > 0 ? status.partly : status.done
}
