import { FileQueue } from './file-queue'
import { RunawayGuard } from './runaway'
import { addNotes, noNotes } from './workers/notes'
import type { Pool } from './workers/pool'
import { pathOf, type Setup, type Tasks } from './workers/protocol'

type Kind = 'files' | 'texts' | 'tests'
type Items<Of extends Kind> = ReadonlyArray<Tasks[Of]['item']>

/** Runs the tasks of one preview. It gathers their notes, and goes on past an item on which a rule runs away. */
export class TaskRunner {
  readonly notes = noNotes()
  private readonly guard: RunawayGuard

  constructor(
    private readonly pool: Pool,
    readonly setup: Setup,
    readonly signal?: AbortSignal
  ) {
    this.guard = new RunawayGuard(this.notes.skipped, setup.context.carry)
  }

  /** In one worker. Null if the rules ran away on every item. */
  async batch<Of extends Kind>(kind: Of, items: Items<Of>, setup = this.setup): Promise<Tasks[Of]['result'] | null> {
    const result = await this.guard.run(items, pathOf, (left) => this.pool.run(kind, left, setup, this.signal))
    this.signal?.throwIfAborted()
    if (result) addNotes(this.notes, result.notes)
    return result
  }

  /** Shared among the workers, unless the rules carry their state. The results are in no order. */
  async all<Of extends Kind>(kind: Of, items: Items<Of>, setup = this.setup): Promise<Array<Tasks[Of]['result']>> {
    const results: Array<Tasks[Of]['result']> = []
    const work = async (batch: Items<Of>): Promise<void> => {
      const result = await this.batch(kind, batch, setup)
      if (result) results.push(result)
    }
    await (setup.context.carry ? work(items) : FileQueue.of(items).drain(this.pool.size, work))
    return results
  }
}
