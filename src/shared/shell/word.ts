/** A shell word after its quotes are gone, and before anything in it is expanded. */
import { UserError } from '../model/errors'

export interface Word {
  /** Each shell variable in it stands as a mark. */
  readonly text: string
  /** The same as a glob: the special characters that were quoted have a backslash. */
  readonly glob: string
  /** Set if the word is one `$(…)`: the commands inside it. */
  readonly outputOf?: string
}

// Unicode sets these two aside for a program's own use, so no command holds them.
export const markStart = '\ufdd0'
export const markEnd = '\ufdd1'

/** `written` is what followed the `$`: `name`, `{name}`, `1`. */
export const mark = (written: string): string => markStart + written + markEnd

export const marks = /\ufdd0\{?([^\ufdd1}]*)\}?\ufdd1/g

export const hasMarks = (text: string): boolean => text.includes(markStart)

export const namesIn = (text: string): string[] => [...text.matchAll(marks)].map((found) => found[1] ?? '')

/** The variable's name, if the text is one variable and nothing else. */
export const onlyVariable = (text: string): string | undefined =>
  text.replace(marks, '') === '' && namesIn(text).length === 1 ? namesIn(text)[0] : undefined

/** As the user wrote it, for messages. */
export const shown = (text: string): string => text.replaceAll(markStart, '$').replaceAll(markEnd, '')

export function refuse(message: string): never {
  throw new UserError(shown(message))
}

/** Quotes the text as one word for a POSIX shell. */
export const quoteWord = (text: string): string =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`

export const escapeGlob = (text: string): string => text.replace(/[\\*?[\]{}()|!]/g, '\\$&')
