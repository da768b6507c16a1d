/** The ways to spell a name, and how to spell another name in the same way. */

/** What joins the words of a longer name around a match: nothing (camel case), `_` or `-`. */
export type Joint = '' | '_' | '-'

export interface Respelling {
  readonly spelling: string
  /** What it becomes where nothing around it decides. */
  readonly becomes: string
  /** Set where one word becomes several: the ways to join them, and the one that each longer name calls for. */
  readonly several?: { readonly choices: readonly string[]; readonly within: Readonly<Record<Joint, string>> }
}

type Case = 'lower' | 'capital' | 'upper'
type Style = readonly [separator: string, first: Case, rest: Case]

const camel: Style = ['', 'lower', 'capital']
const pascal: Style = ['', 'capital', 'capital']
const separated = (separator: string): Style[] => [
  [separator, 'lower', 'lower'],
  [separator, 'upper', 'upper'],
  [separator, 'capital', 'capital'],
  [separator, 'capital', 'lower']
]
const styles = [camel, pascal, ...['_', '-', ' '].flatMap(separated)]

const separators = /(?<=[^_\-\s])[_\-\s]+(?=[^_\-\s])/u
// user|Id, utf8|Decoder, XML|Parser; but not the plural in userIDs.
const humps = /(?<=\p{Ll}[\p{M}\d]*)(?=\p{Lu})|(?<=\p{Lu}[\p{M}\d]*|\d)(?=\p{Lu}\p{M}*\p{Ll})(?!\p{Lu}s$)/u

/** A name's words, as typed. Digits stay with the word before them, and other punctuation stays where it is. */
export const wordsOf = (name: string): string[] => name.split(separators).flatMap((part) => part.split(humps))

export const capitalised = (word: string): string =>
  word.toLowerCase().replace(/\p{L}/u, (letter) => letter.toUpperCase())

const inCase = (word: string, wanted: Case): string =>
  wanted === 'capital' ? capitalised(word) : wanted === 'lower' ? word.toLowerCase() : word.toUpperCase()

/** By position, the words that are written as acronyms, and how. */
type Acronyms = ReadonlyMap<number, string>
const none: Acronyms = new Map()

function spell(words: readonly string[], [separator, first, rest]: Style, acronyms = none): string {
  const written = words.map((word, index) => {
    const wanted = index === 0 ? first : rest
    // Prose keeps an acronym among lower-case words; a name does not.
    const keepsAcronym = wanted === 'capital' || (wanted === 'lower' && separator === ' ' && index > 0)
    return (keepsAcronym ? acronyms.get(index) : undefined) ?? inCase(word, wanted)
  })
  return written.join(separator)
}

/** In a name that is all capitals, no word stands out as an acronym. */
function typedAcronyms(words: readonly string[]): Acronyms {
  if (!/\p{Ll}/u.test(words.join(''))) return none
  return new Map([...words.entries()].filter(([, word]) => /\p{Lu}.*\p{Lu}/u.test(word)))
}

const longestAcronym = 5

/** Which words of `from` are acronyms, and which of `to` then are: as typed, none, or any one short word. */
function acronymChoices(from: readonly string[], to: readonly string[]): Array<readonly [Acronyms, Acronyms]> {
  const [typedFrom, typedTo] = [typedAcronyms(from), typedAcronyms(to)]
  const single = [...from.entries()]
    .filter(([, word]) => word.length <= longestAcronym)
    .map(([index, word]) => {
      const upper = word.toUpperCase()
      const kept = to.findIndex((other) => other.toUpperCase() === upper)
      return [new Map([[index, upper]]), kept < 0 ? typedTo : new Map([...typedTo, [kept, upper]])] as const
    })
  return [[typedFrom, typedTo], [none, none], ...single]
}

function* ofSeveralWords(from: readonly string[], to: readonly string[]): Generator<Respelling> {
  for (const style of styles) {
    const [separator, , rest] = style
    const choices = rest === 'upper' || (rest === 'lower' && separator !== ' ') ? [[none, none]] : undefined
    for (const [before, after] of choices ?? acronymChoices(from, to)) {
      const spelling = spell(from, style, before)
      // Without a separator or a small letter, nothing marks the words.
      if (separator || before.size === 0 || /\p{Ll}/u.test(spelling))
        yield { spelling, becomes: spell(to, style, after) }
    }
  }
}

/** `addressLine1` is also written `address_line_1`. With one word, a hyphen is more likely a minus: `x-1`. */
function* withDigitsApart(from: readonly string[], to: readonly string[]): Generator<Respelling> {
  const apart = (words: readonly string[]) => words.flatMap((word) => word.split(/(?<=\p{L})(?=\d+$)/u))
  if (apart(from).length === from.length) return
  for (const style of (from.length > 1 ? ['_', '-'] : ['_']).flatMap(separated))
    yield { spelling: spell(apart(from), style), becomes: spell(apart(to), style) }
}

function ofOneWord(word: string, wanted: Case, typedTo: string): Respelling {
  const to = wordsOf(typedTo)
  const spelling = inCase(word, wanted)
  if (to.length === 1) return { spelling, becomes: inCase(typedTo, wanted) }

  const acronyms = typedAcronyms(to)
  const joined = (separator: string) => spell(to, [separator, wanted, wanted], acronyms)
  const within = { '': spell(to, wanted === 'lower' ? camel : pascal, acronyms), _: joined('_'), '-': joined('-') }
  const choices = [...new Set([...Object.values(within), joined(' '), joined('')])]
  const typedSeparator = separators.exec(typedTo)?.[0]?.[0]
  const usual = { lower: typedSeparator ? joined(typedSeparator) : within[''], capital: within[''], upper: within._ }
  const asTyped = choices.includes(typedTo) && (wanted !== 'upper' || typedTo !== within[''])
  const becomes = asTyped ? typedTo : typedSeparator === ' ' ? joined(' ') : usual[wanted]
  return { spelling, becomes, several: { choices, within } }
}

/** Equal for all the spellings of one name. */
export const nameKey = (name: string): string => wordsOf(name).join(' ').toLowerCase()

/** Each spelling of `from`, the usual ones first, with `to` spelt the same way. */
export function respellings(from: string, to: string): Respelling[] {
  const [fromWords, toWords] = [wordsOf(from), wordsOf(to)]
  const asTyped = { spelling: from, becomes: to }
  const all = [
    // A rename that changes only the style, such as userId to user_id, means just what was typed.
    ...(nameKey(from) === nameKey(to) ? [asTyped] : []),
    ...(fromWords.length === 1
      ? (['lower', 'capital', 'upper'] as const).map((wanted) => ofOneWord(from, wanted, to))
      : ofSeveralWords(fromWords, toWords)),
    ...withDigitsApart(fromWords, toWords),
    asTyped
  ]
  const seen = new Set<string>()
  return all.filter(({ spelling }) => !seen.has(spelling) && seen.add(spelling))
}

/** The words run together, as in `github`. That may as well be another word: `notable` is no `noTable`. */
export function runTogether(from: string, to: string): Respelling[] {
  const [before, after] = [wordsOf(from).join(''), wordsOf(to).join('')]
  return (['lower', 'capital', 'upper'] as const).map((wanted) => ({
    spelling: inCase(before, wanted),
    becomes: inCase(after, wanted)
  }))
}
