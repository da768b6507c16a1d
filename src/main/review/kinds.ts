/** Hunks that make the same change, so that one look and one tick settle them all. */
import type { Shape } from '@shared/model/review-rows'
import type { PlanFile } from '../plan/plan'
import type { TimeSlicer } from './time-slicer'
import { nthOf, sizeOf, type HunkSubset } from './hunk-subset'
import { shapeOf } from './shape'

export interface Kind {
  readonly id: number
  readonly shape: Shape
  readonly size: number
  readonly parts: readonly HunkSubset[]
}

/** More kinds than anyone would read go together into one last kind. */
const mostKinds = 1000
const others: Shape = { title: 'Other changes' }
const mostRemembered = 20_000

interface Known {
  readonly id: number
  readonly shape: Shape
  /** The one text that all its hunks have had so far. It makes a better title than the shape. */
  only: readonly [before: string, after: string] | null
}

/** Sorts the hunks of one preview. Each file is looked at once, however often the filter changes. */
export class Kinds {
  readonly #known: Known[] = []
  readonly #byShape = new Map<string, Known>()
  readonly #byText = new Map<string, Known>()
  readonly #ofFile = new Map<string, Uint16Array>()

  /** Rarest first. */
  async group(parts: readonly HunkSubset[], slicer: TimeSlicer): Promise<Kind[]> {
    const members = new Map<number, Array<{ file: PlanFile; hunks: number[] }>>()
    for (const part of parts) {
      const ids = await this.#idsOf(part.file, slicer)
      await slicer.each(sizeOf(part), (nth) => {
        const index = nthOf(part, nth)
        const id = ids[index] ?? 0
        const list = members.get(id) ?? []
        const last = list.at(-1)
        if (last?.file === part.file) last.hunks.push(index)
        else list.push({ file: part.file, hunks: [index] })
        if (!last) members.set(id, list)
      })
    }
    return [...members].map(([id, own]) => this.#kind(id, own)).sort((one, other) => one.size - other.size)
  }

  #kind(id: number, parts: readonly HunkSubset[]): Kind {
    const { shape = others, only = null } = this.#known[id] ?? {}
    const exact = only && only[0].length + only[1].length <= 120
    const title = exact ? { before: [only[0]].filter(Boolean), after: [only[1]].filter(Boolean) } : shape
    return { id, shape: title, parts, size: parts.reduce((sum, part) => sum + sizeOf(part), 0) }
  }

  async #idsOf(file: PlanFile, slicer: TimeSlicer): Promise<Uint16Array> {
    const cached = this.#ofFile.get(file.path)
    if (cached) return cached
    const ids = new Uint16Array(file.hunks.length)
    await slicer.each(ids.length, (index) => {
      const { before, after } = file.hunks.at(index)
      ids[index] = this.#knownAs(before, after).id
    })
    this.#ofFile.set(file.path, ids)
    return ids
  }

  #knownAs(before: string, after: string): Known {
    const text = `${before.length}:${before}${after}`
    const seen = this.#byText.get(text)
    if (seen) return seen
    let shape = shapeOf(before, after)
    if (this.#known.length >= mostKinds && !this.#byShape.has(JSON.stringify(shape))) shape = others
    const key = JSON.stringify(shape)
    let known = this.#byShape.get(key)
    if (!known) {
      known = { id: this.#known.length, shape, only: [before, after] }
      this.#known.push(known)
      this.#byShape.set(key, known)
    } else if (known.only?.[0] !== before || known.only[1] !== after) known.only = null
    if (this.#byText.size >= mostRemembered) this.#byText.clear()
    if (text.length < 1000) this.#byText.set(text, known)
    return known
  }
}
