/** The escapes that GNU sed takes in patterns, replacements and text alike. */

const controls: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f', v: '\v', a: '\x07' }
const bases: Readonly<Record<string, number>> = { x: 16, o: 8, d: 10 }

/** One that stands for a character by its name or number. */
export const charEscape = /\\(?:[ntrfva]|x[\da-fA-F]{1,2}|o[0-7]{1,3}|d\d{1,3}|c[A-Za-z])/

/** A bracket expression, such as `[^]a-z[:digit:]]`. */
export const bracket = /\[(\^|(?!\^))(\]?(?:\[([:.=])[^\]]*\3\]|[^\]\n[]|\[(?![:.=]))*)\]/y

/** The character that a backslash and what follows it stand for. */
export function charOf(escape: string): string {
  const [letter, rest] = [escape.charAt(1), escape.slice(2)]
  const base = bases[letter]
  if (base && rest) return String.fromCharCode(parseInt(rest, base) % 256)
  return letter === 'c' && rest ? String.fromCharCode(rest.charCodeAt(0) % 32) : (controls[letter] ?? escape.slice(1))
}

const anyEscape = new RegExp(`${charEscape.source}|\\\\[^]`, 'g')

export const unescapeText = (text: string): string => text.replace(anyEscape, charOf)

/** sed's numeric escapes are bytes, so one above 127 is a piece of a character. */
export const isHighByte = (escape: string): boolean => charEscape.test(escape) && charOf(escape) > '\x7f'

export const usesBytes = (script: string): boolean => (script.match(anyEscape) ?? []).some(isHighByte)

/** The escape in Perl, which has no character to show for a byte. */
export const byteEscape = (escape: string): string => `\\x${charOf(escape).charCodeAt(0).toString(16).toUpperCase()}`
