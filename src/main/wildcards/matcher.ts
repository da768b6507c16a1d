/** Matches Find at one spot of one text. It tries the shortest value of each wildcard first, and backtracks. */
import { placeAt } from '../syntax/places'
import { afterName, afterSpaces, isCloser, isOpener, isSpace, isWordAt, splitsOperator } from './characters'
import { operandEnds, startsOperand } from './operand'
import { afterGap } from './spacing'
import { quotedEnds, wildcardEnds } from './steps'
import { contentEnd, type Quote, type Structure } from './structure'
import { areJoined, isWord, textOf, type Slot, type Token } from './tokens'

/** Where each token of Find starts and ends in the text. */
export interface Match {
  readonly starts: readonly number[]
  readonly ends: readonly number[]
}

/** What the tokens so far have opened. */
interface Nesting {
  readonly brackets: number
  readonly angles: number
  readonly quote?: Quote & { readonly start: number }
}

/** A wildcard with a pattern gives up on a value longer than this, unless the pattern itself prefers it. */
const longestRetry = 1000

export class Matcher {
  private readonly starts: number[] = []
  private readonly ends: number[] = []
  /** For a wildcard whose name came before: the index of that one. */
  private readonly firsts: readonly number[]
  /**
   * For each wildcard, the offsets from which growing it has led to no match. This keeps the time linear. A wildcard
   * before the repeat of a name has none, since what follows depends on the value.
   */
  private readonly deadEnds: ReadonlyArray<Uint8Array | undefined>
  private limit = 0

  /** No wildcard reaches past `valueLimit`. */
  constructor(
    private readonly tokens: readonly Token[],
    private readonly structure: Structure,
    private readonly ignoreCase: boolean,
    private readonly valueLimit = Infinity
  ) {
    const keys = tokens.map((token) => (token.type === 'wildcard' ? token.key : undefined))
    this.firsts = keys.map((key, index) => (key === undefined ? index : keys.indexOf(key)))
    this.deadEnds = tokens.map((token, index) => {
      const grows = token.type === 'wildcard' && (token.kind === 'anything' || token.kind === 'item')
      const isRepeatedLater = this.firsts.some((first, later) => first <= index && later > index)
      return grows && !isRepeatedLater ? new Uint8Array(structure.text.length + 2) : undefined
    })
  }

  matchAt(start: number, limit: number): Match | null {
    this.limit = limit
    if (
      !this.isEdge(start) ||
      splitsOperator(this.structure.text, start) ||
      !this.token(0, start, { brackets: 0, angles: 0 })
    )
      return null
    return { starts: [...this.starts], ends: [...this.ends] }
  }

  /** A match neither starts nor ends inside a name. */
  private isEdge(at: number): boolean {
    const { text, language } = this.structure
    const [left, right] = [isWordAt(text, at - 1), isWordAt(text, at)]
    const joinsNames = (hyphen: number) => text[hyphen] === '-' && isWordAt(text, hyphen + 1)
    if (language?.hyphens && ((left && joinsNames(at)) || (joinsNames(at - 1) && /[\w-]/.test(text.charAt(at - 2)))))
      return false
    if (language?.dollars && left && text[at] === '$') return false
    return !(right && (left || text[at - 1] === '$'))
  }

  /** Goes on after the token at `index`, which ends at `end`. */
  private after(index: number, end: number, nesting: Nesting): boolean {
    const { text } = this.structure
    const [left, right] = [this.tokens[index], this.tokens[index + 1]]
    this.ends[index] = end
    const inner = nesting.quote && end >= nesting.quote.end ? { ...nesting, quote: undefined } : nesting
    if (!left || !right)
      return end > (this.starts[0] ?? 0) && this.isEdge(end) && (textOf(left) === '>' || !splitsOperator(text, end))

    // Spacing in a string is part of its value.
    if (inner.quote?.kind === 'string')
      return text.startsWith(right.gap, end) && this.token(index + 1, end + right.gap.length, inner)
    const between = { left, right, inBrackets: inner.brackets > 0, inAngles: inner.angles > 0 }
    const start = afterGap(this.structure, end, Math.min(this.limit, inner.quote?.end ?? Infinity), between)
    return start >= 0 && this.token(index + 1, start, inner)
  }

  private token(index: number, at: number, nesting: Nesting): boolean {
    const token = this.tokens[index]
    this.starts[index] = at
    if (token?.type === 'literal') return this.literal(index, token.text, at, nesting)
    const limit = Math.min(
      this.limit,
      this.valueLimit,
      nesting.quote ? contentEnd(this.structure.text, nesting.quote) : Infinity
    )
    if (!token || at > limit) return false
    if (this.firsts[index] !== index) return this.repeat(index, at, limit, nesting)
    const ends = this.fixedEnds(index, token, at, limit, nesting)
    return ends ? ends.some((end) => this.after(index, end, nesting)) : this.grow(index, token, at, limit, nesting)
  }

  private literal(index: number, wanted: string, at: number, nesting: Nesting): boolean {
    const { text, quotes, places } = this.structure
    const end = at + wanted.length
    const isThere =
      text.startsWith(wanted, at) || (this.ignoreCase && text.slice(at, end).toLowerCase() === wanted.toLowerCase())
    if (!isThere || end > this.limit) return false
    if (nesting.quote) return this.after(index, end, nesting)

    const quote = quotes.get(at)
    if (quote) return this.after(index, end, { ...nesting, quote: { ...quote, start: at } })
    const place = places ? placeAt(places, at) : 'code'
    if (place !== 'code') return place === 'text' && this.after(index, end, nesting)
    const opensAngle = wanted === '<' && this.tokens[index]?.gap === '' && isWord(this.tokens[index - 1])
    const brackets = Math.max(0, nesting.brackets + Number(isOpener(wanted)) - Number(isCloser(wanted)))
    const angles = Math.max(0, nesting.angles + Number(opensAngle) - Number(wanted === '>'))
    return this.after(index, end, { brackets, angles })
  }

  private repeat(index: number, at: number, limit: number, nesting: Nesting): boolean {
    const first = this.firsts[index] ?? 0
    const { text } = this.structure
    const end = at + (this.ends[first] ?? 0) - (this.starts[first] ?? 0)
    if (end > limit || !text.startsWith(text.slice(this.starts[first], this.ends[first]), at)) return false
    // `a = a` is not in `a = a.b`.
    const goesOn = index === this.tokens.length - 1 && (operandEnds(this.structure, at, limit, true)[0] ?? 0) > end
    return !goesOn && this.after(index, end, nesting)
  }

  /** The ends to try for a wildcard that does not grow step by step. */
  private fixedEnds(index: number, slot: Slot, at: number, limit: number, nesting: Nesting): number[] | undefined {
    const { text, quotes, language } = this.structure
    const [isFirst, isLast] = [index === 0, index === this.tokens.length - 1]
    const [joinsLeft, joinsRight] = [areJoined(this.tokens[index - 1], slot), areJoined(slot, this.tokens[index + 1])]
    const downFrom = (end: number) =>
      Array.from({ length: Math.min(end - at, joinsRight ? Infinity : 1) }, (_, less) => end - less)
    const isOperand = slot.kind === 'item' && (isFirst || isLast)

    // The `n` of `this.n` is not the `n` that stands alone later on.
    if (isFirst && this.firsts.lastIndexOf(0) > 0 && !startsOperand(this.structure, at)) return []
    if (slot.regex) return patternEnds(text, slot.regex, at, limit, this.tokens[index + 1])
    if (slot.kind === 'number') {
      // The 5 of 1.5 is no number of its own.
      if (isFirst && language && !language.byLine && /^\d\.$/.test(text.slice(at - 2, at))) return []
      let end = at
      while (end < limit && /\d/.test(text.charAt(end))) end++
      return downFrom(end)
    }
    if (slot.kind === 'word' || (isOperand && (joinsLeft || joinsRight))) {
      const isNumber = language && !nesting.quote && !joinsLeft && /\d/.test(text.charAt(at))
      let end = isNumber ? at : afterName(text, at, limit)
      while (!language && end > at && text[end] === "'" && isWordAt(text, end + 1))
        end = afterName(text, end + 1, limit)
      return downFrom(end)
    }
    if (slot.kind === 'string') {
      const quote = quotes.get(at)
      return quote?.kind === 'string' && quote.end <= limit && /^[\w@$#]{0,6}["'`]|^<<</.test(text.slice(at, at + 7))
        ? [quote.end]
        : []
    }
    if (!isOperand) return undefined
    if (isFirst && !startsOperand(this.structure, at)) return []
    return operandEnds(this.structure, at, limit, !isFirst).slice(0, isLast ? 1 : undefined)
  }

  private grow(index: number, slot: Slot, at: number, limit: number, nesting: Nesting): boolean {
    const { text } = this.structure
    const { quote } = nesting
    const isItem = slot.kind === 'item'
    // The second quote of Python's """ is no start of a value.
    if (quote?.start === at - 1 && /^("""|''')/.test(text.slice(at - 1, at + 2))) return false
    if (isItem && !quote && isSpace(text[at])) return false
    const steps = quote
      ? quotedEnds(this.structure, at, limit)
      : wildcardEnds(this.structure, at, {
          limit,
          inBrackets: nesting.brackets > 0,
          inAngles: nesting.angles > 0,
          stopsAtComma: isItem,
          byCharacter: areJoined(slot, this.tokens[index + 1])
        })

    if (index === this.tokens.length - 1) {
      let last = at
      for (const { end, solid } of steps) if (solid && !isSpace(text[end - 1])) last = end
      return this.after(index, last, nesting)
    }
    if (!isItem && this.after(index, at, nesting)) return true
    const deadEnds = nesting.angles > 0 ? undefined : this.deadEnds[index]
    const tried: number[] = []
    for (const { end, solid } of steps) {
      if (deadEnds?.[end]) break
      if (isItem && !solid && tried.length === 0) continue
      if (this.after(index, end, nesting)) return true
      tried.push(end)
    }
    if (deadEnds) for (const end of tried) deadEnds[end] = 1
    return false
  }
}

/** The end that the pattern prefers; then, as its backtracking would, the other ends on that line where it matches. */
function patternEnds(
  text: string,
  regex: NonNullable<Slot['regex']>,
  at: number,
  limit: number,
  next?: Token
): number[] {
  regex.here.lastIndex = at
  if (!regex.here.test(text)) return []
  const preferred = regex.here.lastIndex
  if (!next && preferred <= limit) return [preferred]
  const line = text.slice(at, Math.min(limit, at + longestRetry))
  const farthest = Math.min(limit, Math.max(preferred, at + (line.includes('\n') ? line.indexOf('\n') : line.length)))
  const mayGoOn = (end: number) =>
    next?.type !== 'literal' ||
    text.charAt(afterSpaces(text, end, limit + 1)).toLowerCase() === next.text.charAt(0).toLowerCase()
  const fits = (end: number) => mayGoOn(end) && regex.whole.test(text.slice(at, end))
  const [shorter, longer] = [[] as number[], [] as number[]]
  for (let end = at; end <= Math.min(farthest, at + longestRetry); end++)
    if (end !== preferred && fits(end)) (end < preferred ? shorter : longer).push(end)
  return [...(preferred <= limit ? [preferred] : []), ...shorter.reverse(), ...longer]
}
