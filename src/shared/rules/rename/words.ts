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

export function wordOf(typed: string): Word {
  const lower = typed.toLowerCase()
  const capital = lower.replace(/\p{L}/u, (letter) => letter.toUpperCase())
  return { typed, lower, capital, upper: typed.toUpperCase() }
}

const split = (name: string): string[] => name.split(separators).flatMap((part) => part.split(humps))

/** Digits stay with the word before them, and punctuation other than `_` and `-` stays where it is. */
export const wordsOf = (name: string): Word[] => split(name).map(wordOf)

/** Equal for all the spellings of one name. */
export const nameKey = (name: string): string => split(name).join(' ').toLowerCase()

/** It has no vowel, or is one of the few acronyms with a vowel that names are full of. */
export const looksLikeAcronym = ({ lower }: Word): boolean =>
  /^(?:[b-df-hj-np-tv-xz]{2,5}|api|ascii|[cg]pu|[gu]uid|g?ui|id|io|ip|json|os|toml|udp|ur[il]|utf|yaml)\d*$/.test(lower)
