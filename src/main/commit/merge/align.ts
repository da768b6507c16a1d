/** Pairs the equal items of two lists, in order. Of pairings that are equally long, it takes the one in fewest pieces. */
import { diffArrays } from 'diff'

/** For each item of one list, its index in the other, or `none`. */
export type Pairing = Int32Array
export const none = -1

type List = ArrayLike<number>
type Box = readonly [from: number, to: number, otherFrom: number, otherTo: number]

/** The exact method fills a table of one cell for each two items. A larger box is split first, where that can be done. */
const fewCells = 40_000
const mostCells = 4_000_000
const mostDifferences = 2000

class Aligner {
  readonly pairing: Pairing

  constructor(
    private readonly one: List,
    private readonly other: List
  ) {
    this.pairing = new Int32Array(one.length).fill(none)
  }

  /** A pair scores more than all the bonuses together, and there is a bonus for following a pair or an edge. */
  private exactly([from, to, otherFrom, otherTo]: Box): void {
    const [rows, columns] = [to - from, otherTo - otherFrom]
    const [pair, width] = [Math.min(rows, columns) + 2, columns + 1]
    // The best score from a cell on, and the best if that cell's items are paired.
    const [best, paired] = [new Int32Array((rows + 1) * width), new Int32Array((rows + 1) * width).fill(none)]
    paired[rows * width + columns] = 0
    for (let row = rows - 1; row >= 0; row--)
      for (let column = columns - 1, cell = row * width + column; column >= 0; column--, cell--) {
        const next = cell + width + 1
        if (this.one[from + row] === this.other[otherFrom + column])
          paired[cell] = pair + Math.max(best[next]!, paired[next]! + 1)
        best[cell] = Math.max(paired[cell]!, best[cell + 1]!, best[cell + width]!)
      }
    for (let row = 0, column = 0, bonus = 1; row < rows && column < columns;) {
      const cell = row * width + column
      bonus = Number(paired[cell] !== none && paired[cell]! + bonus >= best[cell]!)
      if (bonus) this.pairing[from + row++] = otherFrom + column++
      else if (best[cell + 1] === best[cell]) column++
      else row++
    }
  }

  /** The longest rising run of the items that each side has exactly once. */
  private anchors([from, to, otherFrom, otherTo]: Box): Array<readonly [number, number]> {
    const placesIn = (list: List, start: number, end: number) => {
      const places = new Map<number, number>()
      for (let at = start; at < end; at++) places.set(list[at]!, places.has(list[at]!) ? none : at)
      return places
    }
    type Link = { readonly at: readonly [number, number]; readonly previous: Link | undefined }
    const theirs = placesIn(this.other, otherFrom, otherTo)
    const ends: Link[] = []
    for (const [item, place] of placesIn(this.one, from, to)) {
      const otherPlace = theirs.get(item) ?? none
      if (place === none || otherPlace === none) continue
      const length = firstWhere(ends.length, (at) => ends[at]!.at[1] > otherPlace)
      ends[length] = { at: [place, otherPlace], previous: ends[length - 1] }
    }
    const run = []
    for (let link = ends.at(-1); link; link = link.previous) run.push(link.at)
    return run.reverse()
  }

  private roughly([from, to, otherFrom, otherTo]: Box): void {
    const part = (list: List, start: number, end: number) => Array.prototype.slice.call(list, start, end) as number[]
    const [ours, theirs] = [part(this.one, from, to), part(this.other, otherFrom, otherTo)]
    const changes = diffArrays(ours, theirs, { maxEditLength: mostDifferences }) ?? []
    const same = changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? 0 : count), 0)
    const inPlace = ours.length === theirs.length ? ours.flatMap((item, at) => (item === theirs[at] ? at : [])) : []
    if (inPlace.length >= same) return inPlace.forEach((at) => (this.pairing[from + at] = otherFrom + at))
    for (const { added, removed, count } of changes) {
      if (!added && !removed) for (let at = 0; at < count; at++) this.pairing[from + at] = otherFrom + at
      if (!added) from += count
      if (!removed) otherFrom += count
    }
  }

  align(box: Box, depth = 0): void {
    let [from, to, otherFrom, otherTo] = box
    const cells = () => (to - from) * (otherTo - otherFrom)
    if (cells() <= fewCells) return cells() > 0 ? this.exactly(box) : undefined
    const anchors = depth < 16 ? this.anchors(box) : []
    for (const [place, otherPlace] of anchors) {
      this.align([from, place, otherFrom, otherPlace], depth + 1)
      this.pairing[place] = otherPlace
      ;[from, otherFrom] = [place + 1, otherPlace + 1]
    }
    if (anchors.length > 0) return this.align([from, to, otherFrom, otherTo], depth + 1)
    while (cells() > 0 && this.one[from] === this.other[otherFrom]) this.pairing[from++] = otherFrom++
    while (cells() > 0 && this.one[to - 1] === this.other[otherTo - 1]) this.pairing[--to] = --otherTo
    if (cells() > mostCells) this.roughly([from, to, otherFrom, otherTo])
    else if (cells() > 0) this.exactly([from, to, otherFrom, otherTo])
  }
}

/** The first number below `length` that passes a test which all later ones pass too, or else `length`. */
export function firstWhere(length: number, test: (at: number) => boolean): number {
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (test(middle)) high = middle
    else low = middle + 1
  }
  return low
}

export function align(one: List, other: List): Pairing {
  const aligner = new Aligner(one, other)
  aligner.align([0, one.length, 0, other.length])
  return aligner.pairing
}

/** Only the pairs that come out the same when both lists are read backwards, so none that rests on a tie. */
export function alignSurely(one: readonly number[], other: readonly number[]): Pairing {
  const backwards = align([...one].reverse(), [...other].reverse())
  return align(one, other).map((to, from) => (backwards[one.length - 1 - from] === other.length - 1 - to ? to : none))
}

/** Gives equal texts the same number. */
export function numbering(): (text: string) => number {
  const numbers = new Map<string, number>()
  return (text) => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1
}
