/**
 * What an open window has learnt of a large project: which files it has, and an entry for each with a summary of its
 * text. It lives in memory only, and each use checks it against the disk, so it can spare work but not change a result.
 */
import { setTimeout as pause } from 'node:timers/promises'
import type { SelectRequest, Selection } from '../../files/select'
import type { WalkWatch } from '../../files/walk'
import type { Needles } from '../../search/needles'
import { setupForReading } from '../setup'
import type { Pool } from '../workers/pool'
import type { IndexEntry, Setup } from '../workers/protocol'
import { CachedWalks } from './cached-walks'
import { IndexFilter } from './index-filter'

/** Learning waits until nothing else has needed the workers for this long. */
const quietMs = 300
const batchSize = 256
const mostSummaryBytes = 256 * 1024 * 1024
/** Testing more against every entry takes longer than reading the files. */
const mostNeedles = 64

export class ProjectIndex {
  private readonly entries = new Map<string, IndexEntry>()
  private readonly setup: Setup
  private readonly walks: CachedWalks
  private wanted: readonly string[] = []
  private learning: Promise<void> | undefined
  private closed = false

  constructor(
    private readonly pool: Pool,
    readonly root: string,
    private readonly leastFiles: number
  ) {
    this.setup = setupForReading(root)
    this.walks = new CachedWalks(pool, this.setup, leastFiles)
  }

  select(request: SelectRequest, watch: WalkWatch): Promise<Selection> {
    return this.walks.select(request, watch)
  }

  /** `sought` is null if any file may change. Cards are of the text as it is read when no encoding is chosen. */
  indexFilter(setup: Setup, sought: readonly Needles[] | null): IndexFilter | undefined {
    const isPlain = setup.encoding === undefined && !setup.context.bytes && !setup.context.carry
    const isFew = sought && sought.flatMap(({ texts }) => texts).length <= mostNeedles
    return isPlain && isFew ? new IndexFilter(this.pool, setup, this.entries, sought) : undefined
  }

  /** Makes the missing entries while the workers are idle. A later call takes the place of an earlier one. */
  learn(paths: readonly string[]): Promise<void> {
    if (paths.length < this.leastFiles) return Promise.resolve()
    this.wanted = paths
    // A file without an entry is simply read, so a failure here loses nothing.
    return (this.learning ??= this.learnWanted()
      .catch(() => undefined)
      .finally(() => (this.learning = undefined)))
  }

  private async learnWanted(): Promise<void> {
    let [known, missing, room] = [undefined as readonly string[] | undefined, [] as string[], 0]
    while (known !== this.wanted || (missing.length > 0 && room > 0)) {
      while (this.pool.idleMs < quietMs) await pause(quietMs, undefined, { ref: false })
      if (this.closed) return
      if (known !== this.wanted) {
        missing = (known = this.wanted).filter((path) => !this.entries.has(path))
        room = mostSummaryBytes
        for (const { summary } of this.entries.values()) room -= summary?.byteLength ?? 0
        continue
      }
      const entries = await this.pool.runUnnoticed('entries', missing.slice(0, batchSize), this.setup)
      for (const [index, path] of missing.splice(0, entries.length).entries()) {
        const entry = entries[index]
        if (entry) this.entries.set(path, entry)
        room -= entry?.summary?.byteLength ?? 0
      }
    }
  }

  close(): void {
    this.closed = true
  }
}
