/** Writes the replacement for a match. Where it has the same text as Find, the file's own spacing stays. */
import { diffArrays } from 'diff'
import { isCloser, isOpener, isWordAt } from './characters'
import type { Match } from './matcher'
import { isWord, textOf, type Token } from './tokens'

/** For each token of the replacement, the index of the token of Find that it stands in for. */
function align(find: readonly Token[], replace: readonly Token[]): Array<number | undefined> {
  const twins: Array<number | undefined> = []
  let removed: number[] = []
  let next = 0
  // All wildcards are alike here, so that swapped arguments keep the spacing of their positions.
  for (const change of diffArrays(find.map(textOf), replace.map(textOf))) {
    const indexes = change.added ? [] : change.value.map(() => next++)
    if (change.removed) removed = indexes
    else if (!change.added) twins.push(...indexes)
    else
      for (const nth of change.value.keys()) {
        const twin = removed.length === change.count ? removed[nth] : undefined
        twins.push(twin !== undefined && isWord(find[twin]) && isWord(replace[twins.length]) ? twin : undefined)
      }
    if (!change.removed) removed = []
  }
  return twins
}

/** For each token of the replacement, the token of Find whose spacing in the file goes before it, if any. */
function keptGaps(find: readonly Token[], replace: readonly Token[]): Array<number | undefined> {
  const twins = align(find, replace)
  const sharedStart = twins.findIndex((twin, index) => twin !== index)
  const sharedEnd = twins.findLastIndex((twin, index) => twin !== index + find.length - replace.length)
  return replace.map((token, index) => {
    if (index === 0) return undefined
    const [left, right] = [twins[index - 1], twins[index]]
    const [before, after] = [left === undefined ? undefined : left + 1, right]
    const candidates = [
      before === after && after,
      isOpener(textOf(replace[index - 1])) && (before ?? (isOpener(textOf(find[(after ?? 0) - 1])) && after)),
      isCloser(textOf(token)) && (after ?? (isCloser(textOf(find[before ?? -1])) && before)),
      token.gap !== '' && index === sharedStart && before,
      token.gap !== '' && index === sharedEnd + 1 && textOf(replace[index - 1]) !== ',' && after
    ]
    return candidates.find(
      (twin): twin is number => typeof twin === 'number' && twin > 0 && find[twin]?.gap === token.gap
    )
  })
}

export interface ValueRange {
  readonly from: number
  readonly to: number
  /** The index of the value among those of Find. */
  readonly value: number
}

function indentationAt(text: string, at: number): string {
  const window = text.slice(Math.max(0, at - 1000), at)
  return /^[ \t]*/.exec(window.slice(window.lastIndexOf('\n') + 1))?.[0] ?? ''
}

export class Replacement {
  private readonly gaps: ReadonlyArray<number | undefined>
  private readonly keys: readonly string[]

  constructor(
    private readonly find: readonly Token[],
    private readonly replace: readonly Token[]
  ) {
    this.gaps = keptGaps(find, replace)
    this.keys = [...new Set(find.flatMap((token) => (token.type === 'wildcard' ? token.key : [])))]
  }

  /** Where each wildcard of Find lies in the text. */
  valuesIn({ starts, ends }: Match): ValueRange[] {
    return this.find.flatMap((token, index) =>
      token.type === 'wildcard'
        ? { from: starts[index] ?? 0, to: ends[index] ?? 0, value: this.keys.indexOf(token.key) }
        : []
    )
  }

  /** `valueOf` gives a wildcard's text, with the matches inside it rewritten. */
  write(
    text: string,
    match: Match,
    valueOf: (from: number, to: number) => string
  ): { text: string; values: ValueRange[] } {
    const found = this.valuesIn(match)
    const texts = new Map<number, string>()
    const values: ValueRange[] = []
    let [result, last] = ['', '']
    for (const [index, token] of this.replace.entries()) {
      const value = token.type === 'wildcard' ? this.keys.indexOf(token.key) : -1
      const range = found.find((candidate) => candidate.value === value)
      if (range && !texts.has(value)) texts.set(value, valueOf(range.from, range.to))
      const whole = texts.get(value)
      // The comma that ended a list must not come to stand before another.
      const dropsComma =
        whole?.endsWith(',') &&
        textOf(this.replace[index + 1]) === ',' &&
        range &&
        /^\s*[)\]}]/.test(text.slice(range.to, range.to + 200))
      const piece = whole?.slice(0, dropsComma ? -1 : undefined) ?? textOf(token)
      if (index > 0) result += this.gapBefore(index, text, match, isWordAt(last, last.length - 1) && isWordAt(piece, 0))
      if (range) values.push({ from: result.length, to: result.length + piece.length, value })
      result += last = piece
    }
    return { text: result, values }
  }

  private gapBefore(index: number, text: string, { starts, ends }: Match, isBetweenWords: boolean): string {
    const [own, twin] = [this.replace[index]?.gap ?? '', this.gaps[index]]
    const kept = twin === undefined ? undefined : text.slice(ends[twin - 1], starts[twin])
    if (kept === undefined || (kept === '' && isBetweenWords))
      return own.includes('\n') ? own.replace(/\n(?!\n)/g, `\n${indentationAt(text, starts[0] ?? 0)}`) : own
    // The comma that ends a list belongs behind an item.
    return /^[,([{]$/.test(textOf(this.replace[index - 1])) ? kept.replace(',', '') : kept
  }
}
