/** The .env format. The usual libraries pass over a line that they cannot read; here it is an error. */
import { UserError } from '../model/errors'

const nothing = /(?:\s|#.*)*/y
const assignment = /(?:export[ \t]+)?([\p{L}\p{N}_.-]+)[ \t]*(?:=|:(?=\s))/uy
const quoted = /[ \t]*((?:"(?:[^"\\]|\\[^])*"|'[^']*'|\\')+|`[^`]*`)[ \t]*(?:#.*)?$/my
const bare = /(?![ \t]*["'`])([^\n]*)/y

const escapes: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '' }

/** Any other backslash stays, as in "D:\Projects". */
const unescape = (text: string): string => text.replace(/\\([nrt\n"\\$`])/g, (_, char: string) => escapes[char] ?? char)

/** Pieces in quotes join up as they do in a shell: 'it'\''s'. */
const unquote = (value: string): string =>
  value.replace(/"(?:[^"\\]|\\[^])*"|'[^']*'|`[^`]*`|\\'/g, (piece) =>
    piece === "\\'" ? "'" : piece.startsWith('"') ? unescape(piece.slice(1, -1)) : piece.slice(1, -1)
  )

/** A `#` starts a comment only after a space, so that `#fff` and `page#top` stay whole. */
const withoutComment = (value: string): string => value.replace(/[ \t]#.*/, '').trim()

/** A name that is set twice has its later value. */
export function parseDotenv(text: string): Map<string, string> {
  let at = 0
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = at
    const match = token.exec(text)
    if (match) at = token.lastIndex
    return match?.[1]
  }
  const refuse = (problem: string) => new UserError(`Line ${text.slice(0, at).split('\n').length} ${problem}`)

  const values = new Map<string, string>()
  for (take(nothing); at < text.length; take(nothing)) {
    const name = take(assignment)
    if (name === undefined) throw refuse('is not NAME=value. Correct it, or start it with # to make it a comment.')
    const inQuotes = take(quoted)
    const plain = inQuotes === undefined ? take(bare) : undefined
    if (inQuotes !== undefined) values.set(name, unquote(inQuotes))
    else if (plain !== undefined) values.set(name, withoutComment(plain))
    else throw refuse(`opens a quote for ${name} that does not close at the end of the value.`)
  }
  return values
}
