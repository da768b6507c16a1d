import { selectFiles, type SelectRequest, type Selection } from '../../files/select'
import { stampAt, wasSettled, type Stamp } from '../../disk/stamp'
import type { WalkWatch } from '../../files/walk'
import type { Pool } from '../workers/pool'
import type { Setup } from '../workers/protocol'
import { changedAmong } from './changed-files'

interface Kept {
  readonly selection: Selection
  readonly witnesses: readonly string[]
  readonly stamps: readonly Stamp[]
}

/** The window asks with the recipe's filters, with none, and for recipe files. */
const mostKept = 4

/** The latest walks of one project. One stands for as long as no folder or .gitignore that it saw has changed. */
export class CachedWalks {
  private readonly kept = new Map<string, Kept>()

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly leastFiles: number
  ) {}

  private async keep(key: string, selection: Selection, walkedAt: number): Promise<void> {
    const witnesses = selection.witnesses()
    if (!witnesses || Math.max(selection.selected.length, witnesses.length) < this.leastFiles) return
    const all = await this.pool.run('stamps', witnesses, this.setup)
    const stamps = witnesses.map((_, index) => stampAt(all, index))
    if (!stamps.every((stamp) => wasSettled(stamp, walkedAt))) return
    this.kept.set(key, { selection, witnesses, stamps })
    for (const old of [...this.kept.keys()].slice(0, -mostKept)) this.kept.delete(old)
  }

  async select(request: SelectRequest, watch: WalkWatch): Promise<Selection> {
    const key = JSON.stringify([request.filters, request.ownFiles, request.backups])
    const kept = this.kept.get(key)
    if (kept && (await changedAmong(this.pool, this.setup, kept.witnesses, kept.stamps, watch.signal)).length === 0) {
      if (watch.onFile) for (const path of kept.selection.selected) watch.onFile(path)
      return kept.selection
    }
    this.kept.delete(key)
    const walkedAt = Date.now()
    const selection = await selectFiles(request, watch)
    await this.keep(key, selection, walkedAt)
    return selection
  }
}
