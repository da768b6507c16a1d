/** One part of a glob, between slashes, as a test of a name. */
import picomatch from 'picomatch'
import { comparable } from '../names'

/** It is given the name in its comparable form. */
export type NameTest = (name: string) => boolean

export interface GlobSyntax {
  readonly ignoreCase: boolean
  /** The glob is a pattern and nothing else, as it is to a shell. */
  readonly exact: boolean
}

export const anyName: NameTest = () => true

const withoutEscapes = (part: string): string => part.replace(/\\[^]/g, '')
export const hasWildcard = (part: string): boolean => /[*?]/.test(withoutEscapes(part))
export const hasBrackets = (part: string): boolean => /[[({]/.test(withoutEscapes(part))

export function sameName(part: string, { ignoreCase }: GlobSyntax): NameTest {
  const wanted = comparable(part.replace(/\\([^])/g, '$1'), ignoreCase)
  return (name) => name === wanted
}

/** Parentheses are plain text unless they hold a choice or follow one of `?*+@!`. Quotes always are. */
const escapePlainText = (part: string): string =>
  part.replace(/\\[^]|\[[^\]]+\]|(?<![?*+@!])\(([^()|]*)\)|"/g, (found, inside?: string) => {
    if (inside !== undefined) return `\\(${escapePlainText(inside)}\\)`
    return found === '"' ? '\\"' : found
  })

const escapeBrackets = (part: string): string => part.replace(/\\[^]|[[\](){}|+"]/g, (found) => `\\${found.at(-1)}`)

function patternTest(pattern: string, { ignoreCase }: GlobSyntax): NameTest {
  const { output } = picomatch.parse(pattern.normalize('NFC'), {
    dot: true,
    posix: true,
    nobrace: true,
    noglobstar: true,
    nonegate: true,
    literalBrackets: false,
    fastpaths: false,
    strictSlashes: true
  } as Parameters<typeof picomatch.parse>[1])
  // With `u`, a `?` takes an emoji whole. picomatch writes some escapes that `u` does not allow.
  for (const flags of ['su', 's']) {
    try {
      const regex = new RegExp(`^(?:${output})$`, ignoreCase ? `${flags}i` : flags)
      return (name) => regex.test(name)
    } catch {
      continue
    }
  }
  // A shell takes a class that makes no sense, such as `[z-a]`, to match nothing.
  return () => false
}

/** `[id].*` is read both ways: with a class, and with brackets that stand for themselves. */
export function nameTest(part: string, syntax: GlobSyntax): NameTest {
  if (/^\*+$/.test(part)) return anyName
  // `*.c|*.h` is a choice, though not to a shell.
  const isChoice = !syntax.exact && part.includes('|')
  if (!hasBrackets(part) && !isChoice)
    return hasWildcard(part) ? patternTest(escapeBrackets(part), syntax) : sameName(part, syntax)
  const asPattern = patternTest(escapePlainText(part), syntax)
  if (syntax.exact) return asPattern
  const asText = patternTest(escapeBrackets(part), syntax)
  return (name) => asPattern(name) || asText(name)
}
