/**
 * Of the matches that start at one place, sed takes the longest and Perl the first that it finds. For most patterns
 * these are the same. This finds the others, and makes Perl take the longest too.
 */
import { nodesOf, parsePattern, type ClassItem, type PatternNode } from '../../perl/pattern'
import { canBeEmpty, isAnchor, isGreedyDot, isLookaround, partsOf } from '../../perl/pattern-shape'

type Parts = readonly PatternNode[]
/** The characters that can stand at one place. The empty string stands for the end of the text. */
type Chars = ReadonlySet<string>

const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))
const classes: Readonly<Record<string, RegExp>> = {
  w: /[\p{L}\w]/u,
  W: /[^\p{L}\w]/u,
  s: /\s/,
  S: /\S/,
  alpha: /\p{L}/u,
  alnum: /[\p{L}\d]/u,
  upper: /\p{Lu}/u,
  lower: /\p{Ll}/u,
  space: /\s/,
  blank: /[ \t]/
}
/** The search below takes time that grows with the square of this. */
const maxChoices = 200

const isOneChar = ({ kind }: PatternNode): boolean => /^(?:char|class|shorthand|any)$/.test(kind)
const takesNoText = (node: PatternNode): boolean => node.kind === 'anchor' || isLookaround(node)

/** Undefined if that is not known. */
function matches(node: PatternNode | ClassItem, char: string): boolean | undefined {
  if (node.kind === 'char') return node.char === char
  if (node.kind === 'range') return node.low <= char && char <= node.high
  if (node.kind === 'shorthand') return classes[node.letter]?.test(char)
  if (node.kind === 'property') return classes[node.name]?.test(char)
  if (node.kind !== 'class') return undefined
  const each = node.items.map((item) => matches(item, char))
  return each.includes(undefined) ? undefined : each.includes(true) !== node.negated
}

/** NaN if it varies. */
function lengthOf(parts: Parts): number {
  const own = (part: PatternNode): number => {
    if (part.kind === 'repeat') return part.min === part.max ? part.min * lengthOf(partsOf(part.body)) : NaN
    if (part.kind !== 'alternatives') return isOneChar(part) ? 1 : takesNoText(part) ? 0 : NaN
    return part.options.map((option) => lengthOf(partsOf(option))).reduce((a, b) => (a === b ? a : NaN))
  }
  return parts.reduce((sum, part) => sum + own(part), 0)
}

/** It may or may not take several characters at once, so an earlier repeat can leave it too little to work with. */
const isLongChoice = (node: PatternNode): boolean =>
  node.kind === 'alternatives'
    ? Number.isNaN(lengthOf([node]))
    : node.kind === 'repeat' && node.min < node.max && lengthOf(partsOf(node.body)) !== 1

const excludeEachOther = (a: readonly Chars[], b: readonly Chars[]): boolean =>
  a.some((chars, index) => index < b.length && [...chars].every((char) => !b[index]?.has(char)))

class Choices {
  private readonly alphabet: readonly string[]

  constructor(
    source: string,
    private readonly ignoreCase: boolean
  ) {
    this.alphabet = [...new Set([...ascii, ...source])]
  }

  private charsOf(node: PatternNode): string[] {
    const chars = node.kind === 'char' ? [node.char] : this.alphabet.filter((char) => matches(node, char) !== false)
    return this.ignoreCase ? chars.map((char) => char.toLowerCase()) : chars
  }

  private firstChars(parts: Parts): string[] {
    const required = parts.findIndex((part) => !canBeEmpty(part))
    return parts.slice(0, required < 0 ? undefined : required + 1).flatMap((part) => {
      if (takesNoText(part)) return isAnchor(part, '$z') ? ['', '\n'] : []
      if (part.kind === 'alternatives') return part.options.flatMap((option) => this.firstChars(partsOf(option)))
      return part.kind === 'repeat' ? this.firstChars(partsOf(part.body)) : this.charsOf(part)
    })
  }

  /** What a match of the parts must start with, character by character, as far as that is known. */
  private startOf(parts: Parts): Chars[] {
    const start: Chars[] = []
    for (const [index, part] of parts.entries()) {
      if (isAnchor(part, '$z')) return [...start, new Set(this.firstChars([part]))]
      if (isOneChar(part)) start.push(new Set(this.charsOf(part)))
      else if (!takesNoText(part)) {
        const rest = parts.slice(index)
        return rest.every(canBeEmpty) ? start : [...start, new Set(this.firstChars(rest))]
      }
    }
    return start
  }

  private amongOptions(options: readonly Parts[], rest: Parts): boolean {
    const isRestFixed = !Number.isNaN(lengthOf(rest))
    const ways = options.map((option) => ({ length: lengthOf(option), start: this.startOf([...option, ...rest]) }))
    const isSafe = (first: (typeof ways)[number], later: typeof first): boolean =>
      first.length === later.length ||
      (first.length > later.length && isRestFixed) ||
      excludeEachOther(first.start, later.start)
    return ways.some((first, index) => ways.slice(index + 1).some((later) => !isSafe(first, later)))
  }

  /** Whether Perl's first choice at some part could end in a shorter match than a later choice would. */
  canFallShort(parts: Parts, after: Parts): boolean {
    return parts.some((part, index) => {
      if (part.kind !== 'alternatives' && part.kind !== 'repeat') return false
      const rest = [...parts.slice(index + 1), ...after]
      if (part.kind === 'alternatives') {
        const options = part.options.map(partsOf)
        return this.amongOptions(options, rest) || options.some((option) => this.canFallShort(option, rest))
      }
      const [body, again] = [partsOf(part.body), part.max > 1 ? [{ ...part, min: 0 }, ...rest] : rest]
      const overlaps =
        part.min < part.max &&
        [part, ...rest].flatMap(nodesOf).some(isLongChoice) &&
        !Number.isFinite(lengthOf(rest)) &&
        !excludeEachOther(this.startOf([...body, ...again]), this.startOf(rest))
      return overlaps || this.canFallShort(body, again)
    })
  }
}

/** When unsure, true. */
export function canFallShort(source: string, ignoreCase: boolean): boolean {
  const tree = parsePattern(source)
  const [parts, nodes] = [partsOf(tree), nodesOf(tree)]
  if (isAnchor(parts.at(-1), '$z') || isGreedyDot(parts.at(-1)) || !nodes.some(isLongChoice)) return false
  const choices = nodes.filter(({ kind }) => kind === 'repeat' || kind === 'alternatives')
  return choices.length > maxChoices || new Choices(source, ignoreCase).canFallShort(parts, [])
}

/** With a choice inside an endless repeat, a long line can match in too many ways to try them all. */
export const canTryAllMatches = (pattern: PatternNode): boolean =>
  !nodesOf(pattern).some((node) => node.kind === 'repeat' && node.max > 5 && Number.isNaN(lengthOf(partsOf(node.body))))

/** Goes through every match once to find where the longest ends, and then takes the first that ends there. */
export const longestMatchOf = (source: string): string =>
  `(?:(?{ $longest = -1 })|(?{ $longest }))(?:${source})(?(?{ $longest = pos if pos() > $longest; pos() != $^R })(*FAIL))`
