import type { Skip } from '@shared/plan'
import { binaryFile } from '../../files/read'
import type { Stamp } from '../../files/stamp'
import type { Needles } from '../../perl/prefilter/needles'
import { summaryTest } from '../../perl/prefilter/summary'
import type { Pool } from '../workers/pool'
import type { Card, Setup } from '../workers/protocol'
import { changedAmong } from './stamps'

/** For one search: sets aside the files whose cards rule out every needle, then checks that those cards still hold. */
export class Sieve {
  private readonly paths: string[] = []
  private readonly stamps: Stamp[] = []
  private readonly binary: string[] = []
  private readonly mayHold: (summary: Int32Array) => boolean
  private readonly ignoreCase: boolean

  constructor(
    private readonly pool: Pool,
    private readonly setup: Setup,
    private readonly cards: Map<string, Card>,
    sought: readonly Needles[]
  ) {
    this.mayHold = summaryTest({ texts: sought.flatMap(({ texts }) => texts) })
    this.ignoreCase = sought.some(({ ignoreCase }) => ignoreCase)
  }

  /** Whether the file must be read. */
  admits(path: string): boolean {
    const card = this.cards.get(path)
    if (!card || this.setup.encodings.has(path)) return true
    if (!card.summary) this.binary.push(path)
    // A letter beyond ASCII can fold to an ASCII one.
    else if ((this.ignoreCase && !card.ascii) || this.mayHold(card.summary)) return true
    this.paths.push(path)
    this.stamps.push(card.stamp)
    return false
  }

  /** Of the files set aside: those that must be read after all, and the binary ones among the rest. */
  async check(signal?: AbortSignal): Promise<{ changed: string[]; skipped: Skip[] }> {
    const changed = await changedAmong(this.pool, this.setup, this.paths, this.stamps, signal)
    for (const path of changed) this.cards.delete(path)
    const stale = new Set(changed)
    return { changed, skipped: this.binary.filter((path) => !stale.has(path)).map(binaryFile) }
  }
}
