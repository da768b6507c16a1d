import type { Skip } from '@shared/model/plan'
import { binaryFile } from '../../files/read'
import type { Needles } from '../../search/needles'
import { summaryTest } from '../../search/summary'
import type { Pool } from '../workers/pool'
import { pathOf, type IndexEntry, type RoutedFile, type Setup } from '../workers/protocol'
import { changedAmong } from './changed-files'

type Item = string | RoutedFile

/** For one search: sets aside the files whose entries rule out every needle, and can check that those entries still hold. */
export class IndexFilter {
  private readonly aside: Item[] = []
  private readonly asideEntries: IndexEntry[] = []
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
  admits(item: Item): boolean {
    const path = pathOf(item)
    const entry = this.entries.get(path)
    if (!entry || (this.setup.encodings.size > 0 && this.setup.encodings.has(path))) return true
    // A letter beyond ASCII can fold to an ASCII one.
    if (entry.summary && ((this.ignoreCase && !entry.ascii) || this.mayHold(entry.summary))) return true
    this.aside.push(item)
    this.asideEntries.push(entry)
    return false
  }

  /** The binary files among those set aside, less those found to have changed. */
  get skipped(): Skip[] {
    const paths = this.aside.filter((_, index) => !this.asideEntries[index]?.summary).map(pathOf)
    return paths.filter((path) => this.entries.has(path)).map(binaryFile)
  }

  /** The files set aside that have changed on the disk, and must be read after all. The index drops their entries. */
  async changed(signal?: AbortSignal): Promise<Item[]> {
    const stamps = this.asideEntries.map(({ stamp }) => stamp)
    const stale = new Set(await changedAmong(this.pool, this.setup, this.aside.map(pathOf), stamps, signal))
    for (const path of stale) this.entries.delete(path)
    return this.aside.filter((item) => stale.has(pathOf(item)))
  }
}
