/** A variable's `pattern`, for people who have never seen a regex. */

export const namedChecks: ReadonlyArray<{ readonly pattern: string; readonly name: string }> = [
  { pattern: String.raw`\d+`, name: 'a whole number' },
  { pattern: String.raw`\d\d`, name: 'two digits' },
  { pattern: String.raw`\d{4}`, name: 'four digits' },
  { pattern: String.raw`\w+`, name: 'one word' },
  { pattern: String.raw`\S+`, name: 'text without spaces' },
  { pattern: String.raw`\d+(\.\d+)+`, name: 'a version, such as 1.2.0' }
]

/** The values that a pattern such as `major|minor` allows; none if it is not such a list. */
export const choicesOf = (pattern = ''): string[] =>
  /^[\p{L}\p{N}_ -]+(?:\|[\p{L}\p{N}_ -]+)+$/u.test(pattern) ? [...new Set(pattern.split('|'))] : []

/** What follows "must": "be a whole number". */
export function expectation(pattern: string): string {
  const choices = choicesOf(pattern)
  if (choices.length > 0) return `be one of ${choices.join(', ')}`
  const named = namedChecks.find((check) => check.pattern === pattern)
  return named ? `be ${named.name}` : `match the pattern ${pattern}`
}
