/** What renames, tables and placeholders share: one pattern, and a look-up of what each match becomes. */
import type { Code } from './program'

/** Not between two word characters. Unlike `\b`, it also holds beside a text that starts or ends with punctuation. */
export const wordEdge = String.raw`(?!(?<=\w)\w)`

/** The same before any of these texts. Where it is `\b`, Perl goes from word to word, which is much quicker. */
export const wordEdgeBefore = (texts: readonly string[]): string =>
  texts.every((text) => /^\w/.test(text)) ? '\\b' : wordEdge

/** A file may end its lines in any way, so a needle is a piece of one line. */
const longestLine = (text: string): string =>
  text.split(/[\r\n]/).reduce((longest, line) => (line.length > longest.length ? line : longest))

/** `source` ends in its `s///`, on a line of its own. Every match holds one of `needles`. */
export function lookupCode(
  source: string,
  data: ReadonlyMap<string, string>,
  needles: readonly string[],
  ignoreCase = false
): Code {
  const texts = [...new Set(needles.map(longestLine))]
  const usable = texts.length > 0 && !texts.includes('')
  const at = source.lastIndexOf('\ns/') + 1
  return { source, data, substitution: { at, maySkip: 'records', ...(usable && { needles: { texts, ignoreCase } }) } }
}
