/** A regex for an example that changes the capitals of a word that it carries across. No wildcard can do that. */
import type { Example } from '@shared/model/recipe'
import { quotePattern, quoteReplacement } from '@shared/perl/quote'
import { changeTitle, regexRule, visible, wordEdges, words, type Candidate } from './candidate'
import { isWordPartEdge } from './tokens'

const styles = [
  { note: 'in capitals', perl: '\\U${1}\\E', change: (text: string) => text.toUpperCase() },
  { note: 'in small letters', perl: '\\L${1}\\E', change: (text: string) => text.toLowerCase() },
  { note: 'with a capital', perl: '\\u${1}', change: (text: string) => text.charAt(0).toUpperCase() + text.slice(1) },
  {
    note: 'without its capital',
    perl: '\\l${1}',
    change: (text: string) => text.charAt(0).toLowerCase() + text.slice(1)
  }
]

/** The text before and after each use of `word`. */
function around(text: string, word: string): string[] {
  const pieces = ['']
  for (let at = 0; at < text.length;) {
    const isUse = text.startsWith(word, at) && isWordPartEdge(text, at) && isWordPartEdge(text, at + word.length)
    pieces.push(isUse ? '' : (pieces.pop() ?? '') + text.charAt(at))
    at += isUse ? word.length : 1
  }
  return pieces
}

export function caseCandidates({ before, after }: Example): Candidate[] {
  const gone = [...new Set(words(before))].filter((word) => /^\p{L}/u.test(word) && !words(after).includes(word))
  const [start, end] = wordEdges(before).map((isWord) => (isWord ? '\\b' : ''))
  return gone.flatMap((word) => {
    const style = styles.find(({ change }) => change(word) !== word && around(after, change(word)).length > 1)
    if (!style || word === before) return []
    const [[head = '', ...rest], now] = [around(before, word), around(after, style.change(word))]
    const find = `${start}${quotePattern(head)}(\\w+)${rest.map(quotePattern).join('\\g{1}')}${end}`
    const title = changeTitle(
      [head, ...rest].map(visible).join('‹a word›'),
      now.map(visible).join(`‹that word ${style.note}›`)
    )
    return [{ rule: regexRule(find, now.map(quoteReplacement).join(style.perl)), title }]
  })
}
