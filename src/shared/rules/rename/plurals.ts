/** The plural of a name is the name with its last word in the plural. */
import pluralize from 'pluralize'
import { isCommonAcronym } from './acronyms'
import { longestAcronym, respellings, type Respelling } from './spellings'
import { isName, nameKey, wordOf, wordsOf } from './words'

const lastWord = (name: string) => wordsOf(name).at(-1) ?? wordOf(name)
const withLastWord = (name: string, word: string) => name.slice(0, name.length - lastWord(name).typed.length) + word

/** The name itself if English has no other form for it. */
export function pluralOf(name: string): string {
  const { typed, upper } = lastWord(name)
  if (!isName(name) || !/^\P{L}*[A-Za-z]+$/u.test(typed)) return name
  // The library takes `i` for the pronoun, and would write `userIDS`.
  const takesS = typed.length === 1 || (typed === upper && name !== name.toUpperCase())
  return withLastWord(name, takesS ? `${typed}s` : pluralize(typed))
}

/** Empty where the plural would be another word: `as` is no plural of `a`, nor `https` of `http` when that is renamed to it. */
export function usualOldPlural(from: string, to: string): string {
  const plural = pluralOf(from)
  return from.length < 2 || [from, to].some((name) => nameKey(name) === nameKey(plural)) ? '' : plural
}

/** The spellings of the plural, with those of an acronym: `userIDs` beside `userIds`. */
export function pluralRespellings(from: string, to: string): Respelling[] {
  const usual = respellings(from, to)
  const [old, next] = [lastWord(from), lastWord(to)].map(({ lower }) => wordOf(lower.replace(/s$/, '')))
  if (!old || !next || old.lower.length < 2 || old.lower.length > longestAcronym) return usual
  const keepsCapitals = next.lower === old.lower || isCommonAcronym(next)
  const asAcronym = (text: string, { capital, upper }: typeof old) =>
    text.endsWith(`${capital}s`) ? `${text.slice(0, -capital.length - 1)}${upper}s` : text
  const acronyms = usual.map(({ spelling, becomes, several }) => ({
    spelling: asAcronym(spelling, old),
    becomes: keepsCapitals ? asAcronym(becomes, next) : becomes,
    several
  }))
  return [...usual, ...acronyms]
}
