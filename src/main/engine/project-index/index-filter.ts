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
  private readonly admitted = new Set<IndexEntry>()
  private readonly mayHold: (summary: Int32Array) => boolean
  private readonly ignoreCase: boolean
  private readonly key: string

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly entries: Map<string, IndexEntry>,
    sought: readonly Needles[]
  ) {
    this.mayHold = summaryTest({ texts: sought.flatMap(({ texts }) => texts) })
    this.ignoreCase = sought.some(({ ignoreCase }) => ignoreCase)
    this.key = JSON.stringify(sought)
  }

  /** An entry says nothing of a file that is read in an encoding of the user's choice. */
  private entryOf(path: string): IndexEntry | undefined {
    const { encodings } = this.setup
    return encodings.size > 0 && encodings.has(path) ? undefined : this.entries.get(path)
  }

  /** These were read in vain. The next search for the same needles, as when the replacement is edited, sets them aside. */
  noteUnmatched(paths: readonly string[]): void {
    for (const path of paths) {
      const entry = this.entryOf(path)
      // An entry made since the reading may be of a later text.
      if (entry && this.admitted.has(entry)) entry.lacks = this.key
    }
  }

  /** Whether the file must be read. */
  admits(item: Item): boolean {
    const entry = this.entryOf(pathOf(item))
    if (!entry) return true
    // A letter beyond ASCII can fold to an ASCII one.
    const mayMatch = entry.summary && ((this.ignoreCase && !entry.ascii) || this.mayHold(entry.summary))
    if (mayMatch && entry.lacks !== this.key) {
      this.admitted.add(entry)
      return true
    }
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
