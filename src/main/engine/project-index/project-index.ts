/**
 * What an open window has learnt of a large project: which files it has, and an entry for each with a summary of its
 * text. It lives in memory only. It is checked against the disk before a result is complete or, for a preview that
 * trusts it, before anything is written. So it can spare work, but not change what is written.
 */
import { setTimeout as pause } from 'node:timers/promises'
import type { Needles } from '../../search/needles'
import { setupForReading } from '../setup'
import type { Pool } from '../workers/pool'
import type { IndexEntry, Setup } from '../workers/protocol'
import { CachedWalks } from './cached-walks'
import { changedAmong } from './changed-files'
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
  readonly walks: CachedWalks
  private wanted: readonly string[] = []
  private learning: Promise<void> | undefined
  private refreshed: Promise<void> | undefined
  private closed = false

  constructor(
    private readonly pool: Pool,
    readonly root: string,
    private readonly leastFiles: number
  ) {
    this.setup = setupForReading(root)
    this.walks = new CachedWalks(pool, this.setup, leastFiles)
  }

  /** Drops what the disk no longer agrees with. Searches wait for that. */
  refresh(): void {
    this.walks.clear()
    const [paths, stamps] = [[...this.entries.keys()], [...this.entries.values()].map(({ stamp }) => stamp)]
    this.refreshed = changedAmong(this.pool, this.setup, paths, stamps).then(
      (changed) => changed.forEach((path) => this.entries.delete(path)),
      () => this.entries.clear()
    )
  }

  /** `sought` is null if any file may change. Entries are of the text as it is read when no encoding is chosen. */
  async indexFilter(setup: Setup, sought: readonly Needles[] | null): Promise<IndexFilter | undefined> {
    await this.refreshed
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
