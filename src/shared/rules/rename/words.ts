/** The words of a name. */

export type Case = 'lower' | 'capital' | 'upper'
export const cases: readonly Case[] = ['lower', 'capital', 'upper']

/** A word as typed, and in each case. */
export type Word = Readonly<Record<Case | 'typed', string>>

export const separators = /(?<=[^_\-\s])[_\-\s]+(?=[^_\-\s])/u

// Libraries for changing case drop punctuation and accents, which a rename has to keep.
const humps = new RegExp(
  [
    /(?<=\p{Ll}[\p{M}\d]*)(?=\p{Lu})(?!(?<=\p{Ll}[23])D(?:$|\p{Lu}\p{Ll}))/u, // user|Id, utf8|Decoder
    /(?<=\p{Ll})(?=[23]D(?:$|\p{Lu}\p{Ll}))/u, // texture|2D
    /(?<=\p{Lu}\p{M}*|\d)(?=\p{Lu}\p{M}*\p{Ll})(?!\p{Lu}s$)/u // XML|Parser, but not the plural in userIDs
  ]
    .map(({ source }) => source)
    .join('|'),
  'u'
)

/** JavaScript would give the i of İ a second dot. */
export const lowerCase = (text: string): string => text.replace(/İ|I\u0307/g, 'i').toLowerCase()

export function wordOf(typed: string): Word {
  const lower = lowerCase(typed)
  const dotted = /^\P{L}*(İ|I\u0307)/u.exec(typed)?.[1]
  const capital = lower.replace(/\p{L}/u, (letter) => dotted ?? letter.toUpperCase())
  return { typed, lower, capital, upper: typed.toUpperCase() }
}

const split = (name: string): string[] => name.split(separators).flatMap((part) => part.split(humps))

/** Digits stay with the word before them, and punctuation other than `_` and `-` stays where it is. */
export const wordsOf = (name: string): Word[] => split(name).map(wordOf)

/** Equal for all the spellings of one name. */
export const nameKey = (name: string): string => lowerCase(split(name).join(' '))

/**
 * Text such as `()` or `width: 20` has no words that could be joined in another way: spelling it as a name would lose
 * its spaces, or the hyphen of an arrow.
 */
export function isName(text: string): boolean {
  if (!/[\p{L}\p{N}]/u.test(text)) return false
  if (/\s/.test(text)) return /^[\p{L}\p{M}\p{N}_]+(?:[ -][\p{L}\p{M}\p{N}_]+)*$/u.test(text)
  const parts = text.split(separators)
  const starts = (part: string) => /^[\p{L}\p{N}]/u.test(part)
  const ends = (part: string) => /[\p{L}\p{M}\p{N}]$/u.test(part)
  return parts.slice(1).every(starts) && parts.slice(0, -1).every(ends)
}

/** A Mac stores `é` as an `e` and an accent. */
export const bothForms = (text: string): string[] => [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])]
