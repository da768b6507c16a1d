import { createHash } from 'node:crypto'
import type { FileCheck } from '@shared/model/syntax'
import type { Decisions, PlanFile } from '../plan/plan'
import type { TimeSlicer } from './time-slicer'

const mostHunks = 1_000_000

/** All that a check depends on. */
export async function checkKeyOf(file: PlanFile, decisions: Decisions, slicer: TimeSlicer): Promise<string> {
  const hash = createHash('sha256').update(`${file.path}\0${file.hash}\0${file.encoding}`)
  await slicer.each(file.hunks.length, (index) => {
    const { start, end, after, raw } = file.hunks.at(index)
    const text = decisions.edited(file, index) ?? after
    hash.update(`\0${start} ${end} ${raw} ${decisions.accepts(file, index)} ${text.length} ${text}`)
  })
  return hash.digest('base64')
}

/** The latest results of the syntax check. A small change of rule leaves most files' hunks as they were. */
export class CheckCache {
  readonly #results = new Map<string, FileCheck>()
  #hunks = 0

  get(key: string): FileCheck | undefined {
    return this.#results.get(key)
  }

  keep(key: string, result: FileCheck): void {
    if (result.status === 'stale' || this.#results.has(key)) return
    for (const [oldest, { places }] of this.#results) {
      if (this.#hunks <= mostHunks) break
      this.#results.delete(oldest)
      this.#hunks -= places.length + 10
    }
    this.#results.set(key, result)
    // An entry costs about as much as ten hunks do.
    this.#hunks += result.places.length + 10
  }
}
