/** Finds a name however its capitals fall: `MySQL` for `mysql`, `USERid` for `userId`. */
import { quotePattern } from '../../perl/quote'
import { bothForms, cases, isName, wordOf, wordsOf } from './words'

function alternatives(names: readonly string[], quote: (text: string) => string): string {
  const sources = names.flatMap(bothForms).map((name) => {
    const words = isName(name) ? wordsOf(name) : [wordOf(name)]
    const source = words.map(({ lower }) => quote(lower)).join('[-_ ]?')
    // Turkish pairs i with İ, and ı with I.
    return /[İı]/.test(name) ? source.replace(/[iı]/g, '(?:i|ı|İ)') : source
  })
  return [...new Set(sources)].sort((one, other) => other.length - one.length).join('|')
}

/** For Perl. */
export const anyCasePattern = (names: readonly string[]): string => `(?i:${alternatives(names, quotePattern)})`

const quoteForJs = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')

export const anyCaseRegExp = (names: readonly string[]): RegExp => new RegExp(alternatives(names, quoteForJs), 'giu')

const longestWord = (name: string): string =>
  wordsOf(name)
    .map(({ typed }) => typed.replace(/(?<=\p{L})\d+$/u, ''))
    .reduce((longest, next) => (next.length > longest.length ? next : longest))

/** The search can ignore the case of ASCII only, so other words are spelt out, with a capital at each letter too. */
function likelyForms(typed: string): string[] {
  const word = wordOf(typed)
  const letters = [...word.lower]
  const humped = letters.slice(1).flatMap((_, index) => {
    const [head, tail] = [wordOf(letters.slice(0, index + 1).join('')), wordOf(letters.slice(index + 1).join(''))]
    return [head.lower + tail.capital, head.capital + tail.capital]
  })
  return [...cases.map((wanted) => word[wanted]), ...humped].flatMap(bothForms)
}

/** The spellings of a name nearly all hold its longest word: one needle, not twenty. `texts` must all be found. */
export function needlesOf(
  names: readonly string[],
  texts: readonly string[]
): { texts: string[]; ignoreCase: boolean } {
  const words = names.map(longestWord)
  const ignoreCase = words.length > 0 && words.every((word) => /^[ -~]+$/.test(word))
  const fold = (text: string) => (ignoreCase ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text)
  const all = [...new Set(ignoreCase ? words.map(fold) : words.flatMap(likelyForms))]
  const forms = all.filter((form) => !all.some((other) => other !== form && form.includes(other)))
  return { texts: [...forms, ...texts.filter((text) => !forms.some((form) => fold(text).includes(form)))], ignoreCase }
}
