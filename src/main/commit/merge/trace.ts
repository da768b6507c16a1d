/** Where each token of a text has gone in a later version of it: whole lines first, and then the words of the rest. */
import { align, alignSurely, none, numbering, type Pairing } from './align'
import { Tokens } from './tokens'

/** Lines of the earlier text and of the later that stand between the same unchanged ones. */
interface Block {
  readonly lines: readonly number[]
  readonly laterLines: readonly number[]
}

const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at)
const tokensOfLine = ({ lineStarts }: Tokens, line: number) => range(lineStarts[line]!, lineStarts[line + 1]!)

function lineNumbers({ lineStarts, numbers }: Tokens, numberOf: (text: string) => number): number[] {
  return lineStarts.slice(1).map((end, line) => numberOf(numbers.slice(lineStarts[line], end).join()))
}

function onlyPlaces(lines: readonly number[]): Map<number, number> {
  return lines.reduce((places, line, at) => places.set(line, places.has(line) ? none : at), new Map<number, number>())
}

export class Trace {
  readonly earlier: Tokens
  readonly later: Tokens
  private readonly pairing: Pairing
  private readonly kept: Uint8Array

  constructor(earlier: string, later: string) {
    const numberOf = numbering()
    this.earlier = new Tokens(earlier, numberOf)
    this.later = new Tokens(later, numberOf)
    this.pairing = new Int32Array(this.earlier.length).fill(none)
    for (const block of this.pairLines()) this.pairWords(block)
    this.kept = new Uint8Array(this.later.length)
    for (const index of this.pairing) if (index !== none) this.kept[index] = 1
  }

  /** Undefined if it is gone. The two ends of the text count as tokens that stay. */
  to(index: number): number | undefined {
    if (index < 0 || index >= this.earlier.length) return index < 0 ? -1 : this.later.length
    return this.pairing[index] === none ? undefined : this.pairing[index]
  }

  /** Whether a token of the later text was written since. */
  isNew(laterIndex: number): boolean {
    return this.kept[laterIndex] === 0
  }

  /** The later line that holds what is left of this token's line. */
  lineOf(index: number): number | undefined {
    const survivor = tokensOfLine(this.earlier, this.earlier.lines[index]!).find((at) => this.to(at) !== undefined)
    return survivor === undefined ? undefined : this.later.lines[this.pairing[survivor]!]
  }

  /** Gives the blocks that are left. A line that each text has once is followed wherever it has moved. */
  private pairLines(): Block[] {
    const numberOf = numbering()
    const [lines, laterLines] = [lineNumbers(this.earlier, numberOf), lineNumbers(this.later, numberOf)]
    const [once, laterOnce] = [onlyPlaces(lines), onlyPlaces(laterLines)]
    const inOrder = align(lines, laterLines)
    const anywhere = inOrder.map((to, line) =>
      to === none && once.get(lines[line]!) === line ? (laterOnce.get(lines[line]!) ?? none) : to
    )
    const taken = new Set(anywhere)
    const blocks: Block[] = []
    let [from, laterFrom] = [0, 0]
    for (const [line, to] of [...inOrder, laterLines.length].entries()) {
      const laterStart = this.later.lineStarts[anywhere[line] ?? none]
      if (laterStart !== undefined)
        tokensOfLine(this.earlier, line).forEach((at, nth) => (this.pairing[at] = laterStart + nth))
      if (to === none) continue
      if (line > from && to > laterFrom)
        blocks.push({
          lines: range(from, line).filter((at) => anywhere[at] === none),
          laterLines: range(laterFrom, to).filter((at) => !taken.has(at))
        })
      ;[from, laterFrom] = [line + 1, to + 1]
    }
    return blocks
  }

  private pairWords(block: Block): void {
    const ours = block.lines.flatMap((line) => tokensOfLine(this.earlier, line))
    const theirs = block.laterLines.flatMap((line) => tokensOfLine(this.later, line))
    const pairing = alignSurely(
      ours.map((index) => this.earlier.numbers[index]!),
      theirs.map((index) => this.later.numbers[index]!)
    )
    pairing.forEach((to, from) => (this.pairing[ours[from]!] = theirs[to] ?? none))
    const doubtful = block.lines.flatMap((_, nth) => this.doubtfulIn(block, nth))
    for (const index of doubtful) this.pairing[index] = none
  }

  /** A word can also turn up in a line that was added nearby. These pairs of a line have too little to vouch for them. */
  private doubtfulIn({ lines, laterLines }: Block, nth: number): number[] {
    const { earlier, later, pairing } = this
    const first = earlier.lineStarts[lines[nth]!]!
    const paired = tokensOfLine(earlier, lines[nth]!).filter((index) => pairing[index] !== none)
    if (paired.length === 0) return []
    const laterLineOf = (index: number) => later.lines[pairing[index]!]!
    const keepsItsStart = paired[0] === first && later.lineStarts[laterLineOf(first)] === pairing[first]
    const split = paired.findIndex((index, at) => {
      const previous = paired[at - 1] ?? index
      const hasNewWords = () => range(pairing[previous]! + 1, pairing[index]!).some((added) => later.isWord(added))
      return laterLineOf(previous) !== laterLineOf(index) && hasNewWords()
    })
    if (split >= 0) return paired.slice(keepsItsStart ? split : 0)
    const isInPlace = lines.length === laterLines.length && laterLineOf(paired[0]!) === laterLines[nth]
    const words = [...paired, ...this.unbroken(paired[0]!, -1), ...this.unbroken(paired.at(-1)!, 1)]
    const isVouchedFor = words.filter((index) => earlier.isWord(index)).length >= 2
    return keepsItsStart || isInPlace || isVouchedFor ? [] : paired
  }

  /** The next few tokens in that direction, as far as they still follow this one. */
  private unbroken(index: number, step: 1 | -1): number[] {
    const run = []
    for (
      let at = index + step;
      run.length < 8 && this.pairing[at] !== none && this.pairing[at] === this.pairing[at - step]! + step;
      at += step
    )
      run.push(at)
    return run
  }
}
