import { hasStampAt, type Stamp } from '../../disk/stamp'
import type { Pool } from '../workers/pool'
import type { Setup } from '../workers/protocol'

/** A preview may be waiting for the worker. */
const batchSize = 1000

/** Of the paths, those whose stamp is no longer the one at the same place in `stamps`. The workers do the looking. */
export async function changedAmong(
  pool: Pool,
  setup: Setup,
  paths: readonly string[],
  stamps: readonly Stamp[],
  signal?: AbortSignal
): Promise<string[]> {
  const changed: string[] = []
  let next = 0
  const lane = async (): Promise<void> => {
    while (next < paths.length) {
      const first = next
      const batch = paths.slice(first, (next += batchSize))
      const now = await pool.run('stamps', batch, setup, signal)
      changed.push(...batch.filter((_, index) => !hasStampAt(now, index, stamps[first + index] ?? [])))
    }
  }
  await Promise.all(Array.from({ length: pool.size }, lane))
  return changed
}
