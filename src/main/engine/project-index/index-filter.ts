import type { Skip } from '@shared/model/plan'
import { binaryFile } from '../../files/read'
import type { Stamp } from '../../disk/stamp'
import type { Needles } from '../../search/needles'
import { summaryTest } from '../../search/summary'
import type { Pool } from '../workers/pool'
import type { IndexEntry, Setup } from '../workers/protocol'
import { changedAmong } from './changed-files'

/** For one search: sets aside the files whose entries rule out every needle, then checks that those entries still hold. */
export class IndexFilter {
  private readonly paths: string[] = []
  private readonly stamps: Stamp[] = []
  private readonly binary: string[] = []
  private readonly mayHold: (summary: Int32Array) => boolean
  private readonly ignoreCase: boolean

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly entries: Map<string, IndexEntry>,
    sought: readonly Needles[]
  ) {
    this.mayHold = summaryTest({ texts: sought.flatMap(({ texts }) => texts) })
    this.ignoreCase = sought.some(({ ignoreCase }) => ignoreCase)
  }

  /** Whether the file must be read. */
  admits(path: string): boolean {
    const entry = this.entries.get(path)
    if (!entry || this.setup.encodings.has(path)) return true
    if (!entry.summary) this.binary.push(path)
    // A letter beyond ASCII can fold to an ASCII one.
    else if ((this.ignoreCase && !entry.ascii) || this.mayHold(entry.summary)) return true
    this.paths.push(path)
    this.stamps.push(entry.stamp)
    return false
  }

  /** Of the files set aside: those that must be read after all, and the binary ones among the rest. */
  async check(signal?: AbortSignal): Promise<{ changed: string[]; skipped: Skip[] }> {
    const changed = await changedAmong(this.pool, this.setup, this.paths, this.stamps, signal)
    for (const path of changed) this.entries.delete(path)
    const stale = new Set(changed)
    return { changed, skipped: this.binary.filter((path) => !stale.has(path)).map(binaryFile) }
  }
}
