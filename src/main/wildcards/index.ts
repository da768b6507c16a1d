/** Runs a rule with wildcards on one text. Its time grows with the text, and not with its square. */
import type { Place } from '@shared/model/places'
import type { Program } from '@shared/rules/program'
import type { Language } from '../syntax/languages'
import { withEdits, type Parsed, type TextEdit } from '../syntax/parsed'
import { placeAt } from '../syntax/places'
import { isSpace, isWordAt } from './characters'
import { Matcher, type Match } from './matcher'
import { isMember } from './operand'
import { Replacement, type ValueRange } from './replacement'
import { contentEnd, structureOfCode, structureOfText, type Structure } from './structure'
import { isWord, textOf, tokensOf, type Tokens } from './tokens'

type Rule = NonNullable<Program['wildcards']>

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')

const startOf = ({ from }: TextEdit): number => from

/** In a sorted list, the index of the first item whose key is `least` or more. */
function firstAtLeast<Item>(items: readonly Item[], least: number, keyOf: (item: Item) => number): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (keyOf(items[middle] as Item) < least) low = middle + 1
    else high = middle
  }
  return low
}

export class Wildcards {
  private readonly find: Tokens
  private readonly replace: Tokens
  private readonly replacement: Replacement
  /** Finds where a match could start. */
  private readonly firstToken: RegExp
  /** Find starts with a quote or a comment's sign, so it is meant for whole strings or comments. */
  private readonly opensQuote: boolean
  /** Find starts with a name and the replacement does not, so it cannot be meant for a member: `$list->array(1)`. */
  private readonly dropsName: boolean

  constructor(private readonly rule: Rule) {
    this.find = tokensOf(rule.find, rule.ignoreCase)
    this.replace = tokensOf(rule.replace)
    this.replacement = new Replacement(this.find.tokens, this.replace.tokens)
    this.firstToken = new RegExp(escaped(textOf(this.find.tokens[0])) || '\\S', rule.ignoreCase ? 'giu' : 'gu')
    this.opensQuote = /^\s*(?:\w*["'`]|[/#<@$%])/.test(rule.find)
    const [written] = this.replace.tokens
    const writesWord = written?.type === 'wildcard' ? written.kind === 'word' : isWord(written)
    this.dropsName = isWord(this.find.tokens[0]) && !writesWord
  }

  /** A quick test that spares parsing a file. */
  mayMatch(text: string): boolean {
    const fold = (part: string) => (this.rule.ignoreCase ? part.toLowerCase() : part)
    const searched = fold(text)
    return this.find.tokens.every((token) => searched.includes(fold(textOf(token))))
  }

  inText(text: string, style: 'prose' | 'snippet', valueLimit?: number): TextEdit[] {
    return this.editsIn(structureOfText(text, style), [], valueLimit)
  }

  /** A match starts in one of `places`. Outside code, it stays within its comment, string or text. */
  inCode(language: Language, parsed: Parsed, places: readonly Place[] = ['code']): TextEdit[] {
    const structure = structureOfCode(language, parsed)
    const others = places.some((place) => place !== 'code') ? this.outsideCode(structure, places) : []
    return places.includes('code') ? this.editsIn(structure, others) : others
  }

  /** Where each wildcard's text lies in a hunk's two sides. Empty if the hunk cannot be matched without its file. */
  valueRanges(before: string, after: string): { before: ValueRange[]; after: ValueRange[] } {
    const structure = { ...structureOfText(before, 'snippet'), endsStatement: () => false }
    const match = new Matcher(this.find.tokens, structure, this.rule.ignoreCase).matchAt(0, before.length)
    if (match?.ends.at(-1) !== before.length) return { before: [], after: [] }
    const written = this.replacement.write(before, match, (from, to) => {
      const value = before.slice(from, to)
      return value === before ? value : withEdits(value, this.inText(value, 'snippet'))
    })
    return { before: this.replacement.valuesIn(match), after: written.text === after ? written.values : [] }
  }

  private outsideCode(
    { text, places: map = new Uint8Array(), quotes }: Structure,
    places: readonly Place[]
  ): TextEdit[] {
    const edits: TextEdit[] = []
    for (let start = 0, end; start < text.length; start = end) {
      for (end = start + 1; map[end] === map[start] && !quotes.has(end);) end++
      const [place, part] = [placeAt(map, start), text.slice(start, end)]
      if (place === 'code' || !places.includes(place) || !this.mayMatch(part)) continue
      const valueLimit = place === 'text' ? undefined : contentEnd(part, { kind: place, end: part.length })
      for (const { from, to, insert } of this.inText(part, 'prose', valueLimit))
        edits.push({ from: from + start, to: to + start, insert })
    }
    return edits
  }

  private mayStartAt(structure: Structure, at: number): boolean {
    const { text, places, quotes } = structure
    if (!places) return true
    const startsWithWildcard = this.find.tokens[0]?.type === 'wildcard'
    const quote = quotes.get(at)
    if (quote) return startsWithWildcard ? quote.kind === 'string' : this.opensQuote
    const isInPhpTag = startsWithWildcard && [0, 1, 2].some((back) => text.startsWith('<?', at - back))
    return placeAt(places, at) === 'code' && !isInPhpTag && !(this.dropsName && isMember(structure, at))
  }

  /** `others` are edits that were found apart. They count where no match covers them, and inside a wildcard's text. */
  private editsIn(structure: Structure, others: readonly TextEdit[], valueLimit?: number): TextEdit[] {
    const { text } = structure
    const matcher = new Matcher(this.find.tokens, structure, this.rule.ignoreCase, valueLimit)
    const candidates = Array.from(text.matchAll(this.firstToken), ({ index }) => index).filter((at) =>
      this.mayStartAt(structure, at)
    )

    const within = (from: number, to: number): TextEdit[] => {
      const edits: TextEdit[] = []
      let done = from
      const takeOthers = (upTo: number) => {
        for (
          let index = firstAtLeast(others, done, startOf), other;
          (other = others[index]) && other.to <= upTo;
          index++
        )
          edits.push(other)
      }
      for (let index = firstAtLeast(candidates, from, Number), at; (at = candidates[index] ?? to) < to; index++) {
        const match = matcher.matchAt(at, to)
        if (!match) continue
        const edit = this.editFor(text, match, done, to, within)
        takeOthers(edit.from)
        edits.push(edit)
        done = edit.to
        index = firstAtLeast(candidates, done, Number) - 1
      }
      takeOthers(to)
      return edits
    }
    return within(0, text.length)
  }

  private editFor(
    text: string,
    match: Match,
    least: number,
    most: number,
    within: (from: number, to: number) => TextEdit[]
  ): TextEdit {
    let [from, to] = [match.starts[0] ?? 0, match.ends.at(-1) ?? 0]
    const isAll = (start: number, end: number) => end - start === to - from
    const valueOf = (start: number, end: number) =>
      withEdits(text, isAll(start, end) ? [] : within(start, end), start, end)
    let insert = this.replacement.write(text, match, valueOf).text

    // Spacing around Find counts only where the replacement has other spacing there.
    const [findLeading, leading] = [this.find.tokens[0]?.gap ?? '', this.replace.tokens[0]?.gap ?? '']
    const isBlank = (at: number) => isSpace(text[at]) && text[at] !== '\n'
    if (findLeading !== leading) {
      while (findLeading !== '' && from > least && isBlank(from - 1)) from--
      insert = leading + insert
    }
    if (this.find.trailing !== this.replace.trailing) {
      while (this.find.trailing !== '' && to < most && isBlank(to)) to++
      if (this.find.trailing.includes('\n') && to < most && text[to] === '\n') to++
      insert += this.replace.trailing
    }
    // `return[1].size` must not become `returnsize([1])`.
    if (from < to && isWordAt(text, from - 1) && isWordAt(insert, 0)) insert = ` ${insert}`
    if (isWordAt(text, to) && isWordAt(insert, insert.length - 1)) insert += ' '
    return { from, to, insert }
  }
}
