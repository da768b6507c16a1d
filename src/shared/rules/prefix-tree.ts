import { quotePattern } from '../perl/quote'

/** How many UTF-16 units two texts share at their start, without splitting a character. */
function sharedLength(one: string, other: string, from: number): number {
  let length = from
  while (length < one.length && one.codePointAt(length) === other.codePointAt(length)) length++
  return length
}

/** `texts` are sorted and distinct, and agree on their first `depth` units. */
function subtree(texts: readonly string[], depth: number): string {
  const first = texts[0] ?? ''
  const shared = sharedLength(first, texts.at(-1) ?? '', depth)
  const stem = quotePattern(first.slice(depth, shared))
  if (texts.length === 1) return stem

  const byNext = new Map<number, string[]>()
  for (const text of texts) {
    const next = text.codePointAt(shared)
    if (next !== undefined && !byNext.get(next)?.push(text)) byNext.set(next, [text])
  }
  const branches = [...byNext.values()].map((group) => subtree(group, shared))
  // Stopping here comes last, so that the longest text wins.
  if (first.length === shared) branches.push('')
  return `${stem}(?:${branches.join('|')})`
}

/**
 * A Perl pattern for the longest of `texts`. Perl tries the branches of a very large alternation one by one;
 * with common beginnings factored out, the cost at each place no longer depends on how many texts there are.
 */
export function anyOf(texts: Iterable<string>): string {
  const sorted = [...new Set(texts)].sort()
  return sorted.length === 0 ? '(?!)' : `(?:${subtree(sorted, 0)})`
}
