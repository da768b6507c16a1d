/** Tests on single characters, which the matcher makes at every step. */

const asciiWord = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))))
const letter = /[\p{L}\p{M}\p{N}]/uy

export function isWordAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at)
  if (!(code >= 128)) return asciiWord[code] === 1
  // A sticky pattern that starts on the second half of a character steps back to the first.
  letter.lastIndex = at
  return letter.test(text)
}

export const isSpace = (char: string | undefined): boolean =>
  char === ' ' || char === '\t' || char === '\n' || char === '\r' || char === '\f'

export function afterSpaces(text: string, from: number, limit: number): number {
  let at = from
  while (at < limit && isSpace(text[at])) at++
  return at
}

/** Where the word ends that starts at `from`. A `$` belongs to a name. */
export function afterName(text: string, from: number, limit: number): number {
  let at = from
  while (at < limit && (text[at] === '$' || isWordAt(text, at))) at++
  return at
}

export const isOpener = (char: string | undefined): boolean => char === '(' || char === '[' || char === '{'
export const isCloser = (char: string | undefined): boolean => char === ')' || char === ']' || char === '}'

const operators = new Set(
  '== != <= >= => -> ++ -- += -= *= /= %= .= &= |= ^= && || ?? ?. :: := << >> =~ .. **'.split(' ')
)

/** Whether `at` lies between two characters of one operator: `=` must not match half of `==`. */
export const splitsOperator = (text: string, at: number): boolean => at > 0 && operators.has(text.slice(at - 1, at + 1))

export const splitsWord = (text: string, at: number): boolean => isWordAt(text, at - 1) && isWordAt(text, at)
