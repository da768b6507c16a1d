/** What every command that writes has to say about batches. */
import { isInterrupted, type BatchResult } from '@shared/model/batch'
import { isFailure } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { dataFolder } from '../../disk/data-folder'
import { listBatches, movedHistory } from '../../service/operations/batches'
import type { OutputOptions } from './options'
import { sayRefused, saySkipped } from './report'
import { status, type Status } from './status'
import { oneLine, printJson, say } from './terminal'

export async function sayInterrupted(root: string): Promise<void> {
  for (const { id, title, status } of (await listBatches(dataFolder(), root)).filter(isInterrupted)) {
    say(`${status === 'interrupted' ? 'A batch' : 'The undo of a batch'} was interrupted: ${oneLine(title)}`, 'yellow')
    say(`  Run perlpie finish ${id}${status === 'interrupted' ? `, or perlpie undo ${id}` : ''}`)
  }
}

export async function sayMoved(root: string): Promise<void> {
  const moved = await movedHistory(dataFolder(), root)
  if (!moved) return
  say(
    `This project seems to have been at ${oneLine(moved.from)}, which has ${count(moved.batches, 'batch', 'batches')}.`,
    'yellow'
  )
  say('  To take that history along: perlpie history --take-along')
}

/**
 * Reports the end of an apply, a finish or an undo. `summary` says what was done, if anything was,
 * and `again` is the command that tries held files once more.
 */
export async function conclude(
  result: BatchResult,
  summary: string,
  { json, verbose }: OutputOptions,
  again = 'finish'
): Promise<Status> {
  if (json) await printJson(result)
  const { id, skipped, refused, stopped } = result
  saySkipped(skipped, verbose)
  sayRefused(refused, verbose)
  for (const note of result.notes) say(note, 'dim')
  if (result.held > 0 && id !== null) say(`To try again: perlpie ${again} ${id}`)
  if (stopped) say(stopped.message, 'red')
  if (id !== null && refused.length === 0) say(summary, 'bold')
  else if (!stopped) say('Nothing was written.', 'bold')
  if (stopped?.cause === 'cancelled') return status.stopped
  return stopped || refused.length > 0 || skipped.some(isFailure) ? status.partly : status.done
}
