/** Finds the parts of an `s///` the way Perl's own tokenizer does: by delimiters alone, before reading any of them. */

export interface Part {
  /** As written, without the delimiters; `source.slice(from, to)`. */
  readonly text: string
  readonly from: number
  readonly to: number
  readonly open: string
  readonly close: string
}

export interface Substitution {
  /** From the `s` to the end of the flags. */
  readonly from: number
  readonly to: number
  readonly pattern: Part
  readonly replacement: Part
  readonly flags: string
}

const brackets: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' }

/** The text between the delimiter at `at` and its partner, or null if it never closes. */
export function readDelimited(source: string, at: number): Part | null {
  const open = source[at]
  if (open === undefined || open > '~' || open === '\\') return null
  const close = brackets[open] ?? open
  let depth = 0
  for (let index = at + 1; index < source.length; index++) {
    const char = source[index]
    if (char === '\\') index++
    else if (char === close && depth-- === 0)
      return { text: source.slice(at + 1, index), from: at + 1, to: index, open, close }
    else if (char === open) depth++
  }
  return null
}

function skip(source: string, at: number, what: RegExp): number {
  what.lastIndex = at
  return what.test(source) ? what.lastIndex : at
}

// A `#` right after an operator or a bracket is a delimiter; after white space it starts a comment.
const gap = /\s(?:\s|#.*)*/y
const nothing = /(?:[\s;]|#.*)*/y

/** The substitution whose `s` stands at `at`. */
export function readSubstitution(source: string, at: number): Substitution | null {
  if (source[at] !== 's' || /^(?:\w|\s*=>)/.test(source.slice(at + 1))) return null
  const pattern = readDelimited(source, skip(source, at + 1, gap))
  if (!pattern) return null
  const replacement = readDelimited(
    source,
    pattern.open === pattern.close ? pattern.to : skip(source, pattern.to + 1, gap)
  )
  if (!replacement) return null
  const to = skip(source, replacement.to + 1, /[a-z]*/y)
  return { from: at, to, pattern, replacement, flags: source.slice(replacement.to + 1, to) }
}

/** The program's substitution, if it is one `s///` and nothing else. */
export function plainSubstitution(program: string): Substitution | null {
  const found = readSubstitution(program, skip(program, skip(program, 0, nothing), /\$_\s*=~\s*/y))
  return found && skip(program, found.to, nothing) === program.length ? found : null
}
