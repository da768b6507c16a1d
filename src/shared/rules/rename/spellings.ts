/** The ways to spell a name, and how to spell another name in the same way. */
import { isCommonAcronym, looksLikeAcronym } from './acronyms'
import { cases, isName, lowerCase, nameKey, separators, wordOf, wordsOf, type Case, type Word } from './words'

/** What joins the words of a longer name around a match: nothing (camel case), `_` or `-`. */
export type Joint = '' | '_' | '-'

export interface Respelling {
  readonly spelling: string
  /** What it becomes where nothing around it decides. */
  readonly becomes: string
  /** Set where one word becomes several: the ways to join them, and the one that each longer name calls for. */
  readonly several?: { readonly choices: readonly string[]; readonly within: Readonly<Record<Joint, string>> }
  /**
   * Set for one word in capitals: what it becomes in a longer name that is not in capitals, such as `userID`. The key
   * is that name's style: `camel`, or its case and its joint, as in `lower_` and `capital-`.
   */
  readonly amongSmallLetters?: Readonly<Record<string, string>>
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
const styles: readonly Style[] = [camel, pascal, ...['_', '-', ' '].flatMap(separated)]
/** Code is not written as `Shop_close`, so whoever types that means it. */
const regularStyles = styles.filter(([separator, first, rest]) => first === rest || !['_', '-'].includes(separator))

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

function isRegular(name: string): boolean {
  const words = wordsOf(name)
  // In `Shop.close`, nothing says which of its parts would take a capital.
  if (/\p{L}[^\p{L}\p{M}\p{N}_\s-]+\p{L}/u.test(name) && /\p{Lu}/u.test(name) && /\p{Ll}/u.test(name)) return false
  const acronymsIn = ([separator]: Style) => (['_', '-'].includes(separator) ? [] : typedAcronyms(words))
  return name.includes(' ') || regularStyles.some((style) => spell(words, style, acronymsIn(style)) === name)
}

/** The words of `to` that may be written in capitals among small letters. `old` are those that were. */
function carriedAcronyms(to: readonly Word[], old: Acronyms): Acronyms {
  const typed = typedAcronyms(to)
  const follows = (word: Word) => old.includes(word.upper) || isCommonAcronym(word)
  return to.map((word, index) => typed[index] ?? (follows(word) ? word.upper : undefined))
}

/** Words in one case, but for the acronyms. */
const spellAround = (words: readonly Word[], separator: string, wanted: Case, acronyms: Acronyms): string =>
  words.map((word, index) => acronyms[index] ?? word[wanted]).join(separator)

export const longestAcronym = 5

/**
 * Which words of `from` are acronyms, and which of `to` then are: as typed, none, any one short word, or all the
 * likely ones. So `xmlParser` to `jsonParser` makes `XMLParser` into `JSONParser`, but nothing into `WEBParser`.
 */
function acronymChoices(from: readonly Word[], to: readonly Word[]): Array<readonly [Acronyms, Acronyms]> {
  const typedTo = typedAcronyms(to)
  const choiceOf = (chosen: readonly Word[]) => {
    const before = from.map((word) => (chosen.includes(word) ? word.upper : undefined))
    return [before, carriedAcronyms(to, before)] as const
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

/** As in `user_ID`. */
function withCapitalsAfterFirst(from: readonly Word[], to: readonly Word[]): Respelling {
  const capitals = from.slice(1).map(({ upper }) => upper)
  const acronyms = [undefined, ...carriedAcronyms(to, capitals).slice(1)]
  return { spelling: spell(from, ['_', 'lower', 'upper']), becomes: spellAround(to, '_', 'lower', acronyms) }
}

/** `addressLine1` is also written `address_line_1`. With one word, a hyphen is more likely a minus: `x-1`. */
function withDigitsApart(from: readonly Word[], to: readonly Word[]): Respelling[] {
  const apart = (words: readonly Word[]) => words.flatMap(({ typed }) => typed.split(/(?<=\p{L})(?=\d+$)/u).map(wordOf))
  if (!from.some(({ typed }) => /\p{L}\d+$/u.test(typed))) return []
  const [before, after] = [apart(from), apart(to)]
  const possible = (from.length > 1 ? ['_', '-'] : ['_']).flatMap(separated)
  return possible.map((style) => ({ spelling: spell(before, style), becomes: spell(after, style) }))
}

function amongSmallLetters(from: Word, to: readonly Word[]): Record<string, string> {
  // Whoever renames `id` to `EAN` says that it is an acronym.
  const typedAlone = to.length === 1 && from.typed !== from.upper && to[0]?.typed === to[0]?.upper
  const acronyms = typedAlone ? [to[0]?.upper] : carriedAcronyms(to, [from.upper])
  // After a constant, a hyphen is more likely a minus: `MAX-len`.
  const joints = isCommonAcronym(from) ? ['_', '-'] : ['_']
  const joined = joints.flatMap((joint) =>
    (['lower', 'capital'] as const).map((wanted) => [wanted + joint, spellAround(to, joint, wanted, acronyms)] as const)
  )
  return { camel: spell(to, pascal, acronyms), ...Object.fromEntries(joined) }
}

function ofOneWord(from: Word, wanted: Case, to: readonly Word[], typedTo: string): Respelling {
  const spelling = from[wanted]
  const acronyms = typedAcronyms(to)
  const joined = (separator: string) => spell(to, [separator, wanted, wanted], acronyms)
  const capitals = wanted === 'upper' && { amongSmallLetters: amongSmallLetters(from, to) }
  if (to.length === 1) return { spelling, becomes: joined(''), ...capitals }

  const within = { '': spell(to, wanted === 'lower' ? camel : pascal, acronyms), _: joined('_'), '-': joined('-') }
  const choices = [...new Set([...Object.values(within), joined(' '), joined('')])]
  const typedSeparator = separators.exec(typedTo)?.[0]?.[0]
  const usual = { lower: typedSeparator ? joined(typedSeparator) : within[''], capital: within[''], upper: within._ }
  const asTyped = choices.includes(typedTo) && (wanted !== 'upper' || typedTo !== within[''])
  const becomes = asTyped ? typedTo : typedSeparator === ' ' ? joined(' ') : usual[wanted]
  return { spelling, becomes, several: { choices, within }, ...capitals }
}

/** The first of each spelling. */
export function distinct<Entry extends Respelling>(all: readonly Entry[]): Entry[] {
  const seen = new Set<string>()
  return all.filter(({ spelling }) => !seen.has(spelling) && seen.add(spelling))
}

/** `from` in every style, with `to` in the same one. */
export function inEveryStyle(from: string, to: string): Respelling[] {
  const [before, after] = [wordsOf(from), wordsOf(to)]
  return distinct([
    ...(before.length === 1
      ? cases.map((wanted) => ofOneWord(wordOf(from), wanted, after, to))
      : [...ofSeveralWords(before, after), withCapitalsAfterFirst(before, after)]),
    ...withDigitsApart(before, after)
  ])
}

/** Each spelling of `from` that a rename changes unasked, the usual ones first, with `to` spelt the same way. */
export function respellings(from: string, to: string): Respelling[] {
  const asTyped = { spelling: from, becomes: to }
  // From `Github` to `GitHub`, other spellings such as `github.com` are right as they are.
  if (lowerCase(from) === lowerCase(to)) return [asTyped]
  const styled = inEveryStyle(from, to)
  if (!isName(from) || !isName(to)) {
    const keepsText = ({ spelling, becomes }: Respelling) =>
      lowerCase(spelling) === lowerCase(from) && lowerCase(becomes) === lowerCase(to)
    return distinct([asTyped, ...styled.filter(keepsText).map(({ spelling, becomes }) => ({ spelling, becomes }))])
  }
  // A rename that changes only the style, such as userId to user_id, means just what was typed.
  if (nameKey(from) === nameKey(to)) return distinct([asTyped, ...styled])
  if (isRegular(from) && isRegular(to)) return distinct([...styled, asTyped])
  return distinct([{ ...styled.find(({ spelling }) => spelling === from), ...asTyped }, ...styled])
}

/** The words run together, as in `github`. That may as well be another word: `notable` is no `noTable`. */
export function runTogether(from: string, to: string): Respelling[] {
  const together = (name: string) => wordOf(spell(wordsOf(name), pascal))
  return cases.map((wanted) => ({ spelling: together(from)[wanted], becomes: together(to)[wanted] }))
}
