import type { NearMiss } from '@shared/model/plan'
import type { NearMissGroup, NearMissRow } from '@shared/model/review-rows'

export interface GroupedMisses extends NearMissGroup {
  readonly misses: readonly NearMiss[]
}

/** So few lines are quicker to read than to open. */
const fewLines = 6

/** The near misses of one preview as rows: each group, and under an open one its lines. */
export class NearMissList {
  #groups: readonly GroupedMisses[] | null = null
  readonly #open = new Set<number>()

  constructor(readonly misses: readonly NearMiss[]) {}

  /** Null until they have been grouped. */
  get size(): number | null {
    return this.#groups?.reduce((sum, { misses }, id) => sum + 1 + (this.#open.has(id) ? misses.length : 0), 0) ?? null
  }

  setGroups(groups: readonly GroupedMisses[]): void {
    this.#groups = [...groups].sort((one, other) => other.misses.length - one.misses.length)
    if (groups.length === 1 || this.misses.length <= fewLines) groups.forEach((_, id) => this.#open.add(id))
  }

  fold(id: number, folded: boolean): void {
    if (folded) this.#open.delete(id)
    else this.#open.add(id)
  }

  rows(from: number, count: number): NearMissRow[] {
    const rows: NearMissRow[] = []
    for (const [id, { misses, ...group }] of (this.#groups ?? []).entries()) {
      const folded = !this.#open.has(id)
      if (rows.length < count && from === 0) rows.push({ type: 'group', id, count: misses.length, folded, ...group })
      from = Math.max(0, from - 1)
      if (folded) continue
      for (const miss of misses.slice(from, from + count - rows.length)) rows.push({ type: 'line', ...miss })
      from = Math.max(0, from - misses.length)
    }
    return rows
  }
}
