/** An argument of a command, once the shell has expanded what the script itself gives a value. */
import { UserError } from '../model/errors'
import type { FileList } from './files/file-list'

/** The arguments that a printed name turns into. Null if the program that reads the name gives up at it. */
export type NameReader = (name: string) => string[] | null

export interface Word {
  /** Each variable that the user fills in stands in it as a mark. */
  readonly text: string
  /** The same as a shell pattern: the special characters that were quoted have a backslash. */
  readonly glob: string
  /** The text in pieces. Those that a variable of the script gave have its name. */
  readonly pieces?: ReadonlyArray<{ readonly text: string; readonly variable?: string }>
  /** Set if the word stands for all the files of a list. */
  readonly list?: FileList
  /** The command is not started at all if the list is empty. */
  readonly mayBeEmpty?: boolean
  /** Set if the names that the word stands for are read again, and so may be split. */
  readonly readBy?: NameReader
}

// Unicode sets these two aside for a program's own use, so no command holds them.
const markStart = '\ufdd0'
const markEnd = '\ufdd1'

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

/** sed or perl itself would not take the program, as opposed to Perlpie's being unable to. */
export class InvalidProgram extends UserError {}

export function invalid(message: string): never {
  throw new InvalidProgram(shown(message))
}

/** Quotes the text as one word for a POSIX shell. */
export const quoteWord = (text: string): string =>
  /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`

export const escapeGlob = (text: string): string => text.replace(/[\\*?[\]{}()|!]/g, '\\$&')

export const plainWord = (text: string): Word => ({ text, glob: escapeGlob(text) })

/** The word's text, where neither a list of files nor a value that is filled in later will do. */
export function textOf({ text, list }: Word, purpose: string): string {
  if (list) refuse(`A list of files cannot be taken as ${purpose}.`)
  return hasMarks(text)
    ? refuse(`The shell variable in “${text}” has no value, and is needed for ${purpose}. Write its value there.`)
    : text
}

/** Up to three names, for a message. */
export const someNames = (names: readonly string[]): string =>
  names
    .slice(0, 3)
    .map((name) => `“${name}”`)
    .join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '')
