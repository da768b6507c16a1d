import type { BatchResult, RefusedRename } from '@shared/model/batch'
import type { Progress, Skip } from '@shared/model/plan'
import { byPath } from '../disk/paths'
import { isInUse, skipFor } from '../journal/refusal'

export interface Watch {
  /** Stops between files. The call still resolves, with what was done. */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: Progress) => void
}

/** What one apply, finish or undo has done so far. */
export class Run {
  files = 0
  hunks = 0
  renames = 0
  readonly backups: string[] = []
  readonly skipped: Skip[] = []
  readonly notes = new Set<string>()
  held = 0
  refused: readonly RefusedRename[] = []
  stopped: BatchResult['stopped'] = null

  constructor(private readonly watch: Watch) {}

  /** Once this is true, nothing new is begun. */
  shouldStop(): boolean {
    if (this.watch.signal?.aborted) this.stopped ??= { cause: 'cancelled', message: 'Cancelled.' }
    return this.stopped !== null
  }

  skip(path: string, error: unknown): void {
    this.skipped.push(skipFor(path, error))
    if (isInUse(error)) this.held++
  }

  fail(message: string): void {
    this.stopped = { cause: 'failed', message }
  }

  progress(done: number, total: number): void {
    this.watch.onProgress?.({ done, total })
  }

  /** `advice` is what the user can do if it ended early. */
  result(id: string | null, advice: string): BatchResult {
    const { files, hunks, renames, backups, refused, held } = this
    const skipped = [...this.skipped].sort(byPath)
    const stopped = this.stopped && { ...this.stopped, message: `${this.stopped.message} ${advice}` }
    return { id, files, hunks, renames, backups, skipped, held, notes: [...this.notes], refused, stopped }
  }
}
