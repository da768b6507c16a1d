import { setImmediate as nextTurn } from 'node:timers/promises'
import { selectFiles, type SelectRequest, type FileSelection } from '../../files/select'
import { stampAt, wasSettled, type Stamp } from '../../disk/stamp'
import type { WalkWatch } from '../../files/walk'
import type { Pool } from '../workers/pool'
import type { Setup } from '../workers/protocol'
import { changedAmong } from './changed-files'

/** How the folders and ignore files that a walk saw looked at the time. */
interface Witnessed {
  readonly paths: readonly string[]
  readonly stamps: readonly Stamp[]
}

/** The window asks with the recipe's filters, with none, and for recipe files. */
const mostKept = 4
const filesInTurn = 4000

/** In turns, so that the workers read the first files while the index is asked about the rest. */
async function handOut(paths: readonly string[], { signal, onFile }: WalkWatch): Promise<void> {
  for (let at = 0; onFile && at < paths.length; at += filesInTurn) {
    for (const path of paths.slice(at, at + filesInTurn)) onFile(path)
    await nextTurn()
    signal?.throwIfAborted()
  }
}

/** The latest walks of one project. One holds for as long as no folder or ignore file that it saw has changed. */
export class CachedWalks {
  private readonly kept = new Map<string, FileSelection>()
  private readonly witnessed = new WeakMap<FileSelection, Witnessed>()

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly leastFiles: number
  ) {}

  private async keep(key: string, selection: FileSelection, walkedAt: number): Promise<void> {
    const witnesses = selection.witnesses()
    if (!witnesses || Math.max(selection.selected.length, witnesses.length) < this.leastFiles) return
    const all = await this.pool.run('stamps', witnesses, this.setup)
    const stamps = witnesses.map((_, index) => stampAt(all, index))
    if (!stamps.every((stamp) => wasSettled(stamp, walkedAt))) return
    this.witnessed.set(selection, { paths: witnesses, stamps })
    this.kept.set(key, selection)
    for (const old of [...this.kept.keys()].slice(0, -mostKept)) this.kept.delete(old)
  }

  /** False for a kept walk that is out of date, which is then dropped. */
  async holds(selection: FileSelection, signal?: AbortSignal): Promise<boolean> {
    const seen = this.witnessed.get(selection)
    if (!seen) return true
    if (
      selection.isCurrent() &&
      (await changedAmong(this.pool, this.setup, seen.paths, seen.stamps, signal)).length === 0
    )
      return true
    for (const [key, kept] of this.kept) if (kept === selection) this.kept.delete(key)
    return false
  }

  clear(): void {
    this.kept.clear()
  }

  /** With `trusting`, a kept walk is used without a look at its folders. */
  async select(request: SelectRequest, watch: WalkWatch, trusting = false): Promise<FileSelection> {
    const key = JSON.stringify(request)
    const kept = this.kept.get(key)
    if (kept && (trusting || (await this.holds(kept, watch.signal)))) {
      await handOut(kept.selected, watch)
      return kept
    }
    const walkedAt = Date.now()
    const selection = await selectFiles(request, watch)
    await this.keep(key, selection, walkedAt)
    return selection
  }
}
