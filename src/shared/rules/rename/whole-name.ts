/**
 * Where a whole name starts and ends. It is letters, digits and `_`, joined by one or two hyphens, and the letter of
 * an escape such as `\n` is no part of it. Perl and JavaScript read these patterns alike.
 */
import { anyOf } from '../prefix-tree'

const r = String.raw

/** A backslash that is not itself escaped, and is not in a path such as `C:\temp\new`. */
const backslash = r`(?<!\\)(?:\\\\){0,4}\\(?<!\b[A-Z]:\\[^\s"']{0,60})`

/** Holds just after an escape. `\text{`, `\fopen(` and `\border` are more likely to be names. */
export const afterEscape = `(?:${[
  r`(?<=\\[nrtfvb])(?<=${backslash}.)(?:(?<=[nt])(?!\w+\{)|(?<=[rfv])(?!\w+[({])|(?<=b)(?=[^\\\n]{1,80}\\b(?![a-z])))`,
  r`(?<=(?:%|\\x|\\u00)(?:[0-3][0-9A-Fa-f]|[57][B-Fb-f]))`,
  // A terminal's colour: `\e[1;31m`.
  r`(?<=m)(?<=\\(?:e|033|x1[Bb]|u001[Bb])\[[0-9;]{0,16}m)`
].join('|')})`

/** One character of a name. The case of a byte beyond ASCII is unknown, but it is most likely part of a letter. */
const nameCharacter = (bytes: boolean): string => (bytes ? r`[\w\x80-\xff]` : r`[\p{L}\p{M}\p{Nd}_]`)

/** Holds where no name goes on to the left. */
function atNameStart(bytes: boolean): string {
  const character = nameCharacter(bytes)
  return `(?!(?<=${character})(?!${afterEscape})|(?<=${character}(?!${afterEscape})-{1,2}))`
}

/** The rest of a name, from any place inside it. */
const restOfName = (bytes: boolean): string => `(?:-{0,2}${nameCharacter(bytes)})*`

/** A Perl pattern for any of these as a whole name. */
export function wholeNameAmong(names: readonly string[], bytes: boolean): string {
  const [character, any] = [nameCharacter(bytes), anyOf(names)]
  const starts = `(?:(?!${character})|${atNameStart(bytes)})`
  return `(?=${any})${starts}${any}(?!(?<=${character})-{0,2}${character})`
}

const patternsFor = (bytes: boolean) => ({
  start: new RegExp(`(?=${nameCharacter(bytes)})${atNameStart(bytes)}`, 'uy'),
  rest: new RegExp(restOfName(bytes), 'uy'),
  character: new RegExp(nameCharacter(bytes), 'uy')
})
/** Made when they are first needed, since that takes as long as loading all this code. */
const patterns: Partial<Record<'bytes' | 'text', ReturnType<typeof patternsFor>>> = {}
const patternsOf = (bytes: boolean) => (patterns[bytes ? 'bytes' : 'text'] ??= patternsFor(bytes))

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at
  return pattern.exec(text)?.[0]
}

/** The start of the name that has a character at `at`. */
export function nameStart(text: string, at: number, bytes = false): number {
  const { start, character } = patternsOf(bytes)
  if (matchAt(character, text, at) === undefined) return at
  while (at > 0 && matchAt(start, text, at) === undefined) at--
  // Inside a surrogate pair, a pattern sees the whole character.
  return (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at
}

/** The end of the name that has a character just before `at`. */
export function nameEnd(text: string, at: number, bytes = false): number {
  const { rest, character } = patternsOf(bytes)
  if (at === 0 || matchAt(character, text, at - 1) === undefined) return at
  return at + (matchAt(rest, text, at)?.length ?? 0)
}
