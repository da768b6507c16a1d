/** The ways to spell a name, and how to spell another name in the same way. */
import { cases, looksLikeAcronym, separators, wordOf, wordsOf, type Case, type Word } from './words'

/** What joins the words of a longer name around a match: nothing (camel case), `_` or `-`. */
export type Joint = '' | '_' | '-'

export interface Respelling {
  readonly spelling: string
  /** What it becomes where nothing around it decides. */
  readonly becomes: string
  /** Set where one word becomes several: the ways to join them, and the one that each longer name calls for. */
  readonly several?: { readonly choices: readonly string[]; readonly within: Readonly<Record<Joint, string>> }
}

type Style = readonly [separator: string, first: Case, rest: Case]

const camel: Style = ['', 'lower', 'capital']
const pascal: Style = ['', 'capital', 'capital']
const separated = (separator: string): Style[] => [
  [separator, 'lower', 'lower'],
  [separator, 'upper', 'upper'],
  [separator, 'capital', 'capital'],
  [separator, 'capital', 'lower']
]
const styles: readonly Style[] = [camel, pascal, ...['_', '-', ' '].flatMap(separated), ['_', 'lower', 'upper']]

/** By position, how each word is written if it is an acronym. */
type Acronyms = ReadonlyArray<string | undefined>

function spell(words: readonly Word[], [separator, first, rest]: Style, acronyms: Acronyms = []): string {
  const written = words.map((word, index) => {
    const wanted = index === 0 ? first : rest
    // Prose keeps an acronym among lower-case words; a name does not.
    const keepsAcronym = wanted === 'capital' || (wanted === 'lower' && separator === ' ' && index > 0)
    return (keepsAcronym && acronyms[index]) || word[wanted]
  })
  return written.join(separator)
}

/** In a name that is all capitals, no word stands out as an acronym. */
const typedAcronyms = (words: readonly Word[]): Acronyms =>
  words.every(({ typed, upper }) => typed === upper)
    ? []
    : words.map(({ typed }) => (/\p{Lu}.*\p{Lu}/u.test(typed) ? typed : undefined))

const longestAcronym = 5

/**
 * Which words of `from` are acronyms, and which of `to` then are: as typed, none, any one short word, or all the
 * likely ones. So `xmlParser` to `jsonParser` makes `XMLParser` into `JSONParser`, but nothing into `WEBParser`.
 */
function acronymChoices(from: readonly Word[], to: readonly Word[]): Array<readonly [Acronyms, Acronyms]> {
  const typedTo = typedAcronyms(to)
  const choiceOf = (chosen: readonly Word[]) => {
    const before = from.map((word) => (chosen.includes(word) ? word.upper : undefined))
    const follows = (word: Word) => before.includes(word.upper) || looksLikeAcronym(word)
    return [before, to.map((word, index) => typedTo[index] ?? (follows(word) ? word.upper : undefined))] as const
  }
  const short = from.filter(({ lower }) => lower.length <= longestAcronym).map((word) => [word])
  const likely = from.filter(looksLikeAcronym)
  return [[typedAcronyms(from), typedTo], [[], []], ...[...short, ...(likely.length > 1 ? [likely] : [])].map(choiceOf)]
}

function ofSeveralWords(from: readonly Word[], to: readonly Word[]): Respelling[] {
  const choices = acronymChoices(from, to)
  return styles.flatMap((style) => {
    const [separator, , rest] = style
    const showsAcronyms = rest === 'capital' || (rest === 'lower' && separator === ' ')
    if (!showsAcronyms) return { spelling: spell(from, style), becomes: spell(to, style) }
    const all = choices.map(([old, next]) => ({ spelling: spell(from, style, old), becomes: spell(to, style, next) }))
    // Without a separator or a small letter, nothing marks the words.
    return separator ? all : all.filter(({ spelling }) => spelling !== spelling.toUpperCase())
  })
}

/** `addressLine1` is also written `address_line_1`. With one word, a hyphen is more likely a minus: `x-1`. */
function withDigitsApart(from: readonly Word[], to: readonly Word[]): Respelling[] {
  const apart = (words: readonly Word[]) => words.flatMap(({ typed }) => typed.split(/(?<=\p{L})(?=\d+$)/u).map(wordOf))
  if (!from.some(({ typed }) => /\p{L}\d+$/u.test(typed))) return []
  const [before, after] = [apart(from), apart(to)]
  const possible = (from.length > 1 ? ['_', '-'] : ['_']).flatMap(separated)
  return possible.map((style) => ({ spelling: spell(before, style), becomes: spell(after, style) }))
}

function ofOneWord(from: Word, wanted: Case, to: readonly Word[], typedTo: string): Respelling {
  const spelling = from[wanted]
  const acronyms = typedAcronyms(to)
  const joined = (separator: string) => spell(to, [separator, wanted, wanted], acronyms)
  if (to.length === 1) return { spelling, becomes: joined('') }

  const within = { '': spell(to, wanted === 'lower' ? camel : pascal, acronyms), _: joined('_'), '-': joined('-') }
  const choices = [...new Set([...Object.values(within), joined(' '), joined('')])]
  const typedSeparator = separators.exec(typedTo)?.[0]?.[0]
  const usual = { lower: typedSeparator ? joined(typedSeparator) : within[''], capital: within[''], upper: within._ }
  const asTyped = choices.includes(typedTo) && (wanted !== 'upper' || typedTo !== within[''])
  const becomes = asTyped ? typedTo : typedSeparator === ' ' ? joined(' ') : usual[wanted]
  return { spelling, becomes, several: { choices, within } }
}

/** Each spelling of `from`, the usual ones first, with `to` spelt the same way. */
export function respellings(from: string, to: string): Respelling[] {
  const [before, after] = [wordsOf(from), wordsOf(to)]
  const asTyped = { spelling: from, becomes: to }
  const sameWords = before.length === after.length && before.every(({ lower }, index) => lower === after[index]?.lower)
  const all = [
    // A rename that changes only the style, such as userId to user_id, means just what was typed.
    ...(sameWords ? [asTyped] : []),
    ...(before.length === 1
      ? cases.map((wanted) => ofOneWord(wordOf(from), wanted, after, to))
      : ofSeveralWords(before, after)),
    ...withDigitsApart(before, after),
    asTyped
  ]
  const seen = new Set<string>()
  return all.filter(({ spelling }) => !seen.has(spelling) && seen.add(spelling))
}

/** The words run together, as in `github`. That may as well be another word: `notable` is no `noTable`. */
export function runTogether(from: string, to: string): Respelling[] {
  const together = (name: string) => wordOf(spell(wordsOf(name), pascal))
  return cases.map((wanted) => ({ spelling: together(from)[wanted], becomes: together(to)[wanted] }))
}
