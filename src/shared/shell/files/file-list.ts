import type { Filters } from '../../model/filters'

/** The names that a command such as `git grep -l` prints, kept as the filters that choose those files. */
export interface FileList {
  readonly files: Filters
  /** How many rules came before it was made. */
  readonly at: number
  /** The folder that the shell was in. */
  readonly folder: string
  /** What follows each name. */
  readonly separator: '\n' | '\0' | ' '
  /** The name that is printed for a path. Left out, it is the path itself. */
  readonly shown?: (path: string) => string
  /** It comes from git, which prints unusual names in quotes. */
  readonly quotes?: boolean
  /** The folders that it names besides the files. */
  readonly folders?: readonly string[]
  /** From a grep without `-l`: each matching line after its file's name, or that name alone for each such line. */
  readonly repeats?: 'lines' | 'names'
}

const escapes: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\t': '\\t', '\n': '\\n' }
const inOctal = (char: string): string =>
  [...new TextEncoder().encode(char)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('')

export function printedName(list: FileList, path: string): string {
  const name = list.shown?.(path) ?? path
  const quoted = list.quotes ? name.replace(/[^ -~]|["\\]/gu, (char) => escapes[char] ?? inOctal(char)) : name
  return quoted === name ? name : `"${quoted}"`
}

/** In the text of a variable or a pipe, a list stands as its number between two characters that no command holds. */
export const listMark = (index: number): string => `\ufdd2${index}\ufdd3`
export const listMarks = /\ufdd2(\d+)\ufdd3[\n\0]?/g
export const hasLists = (text: string): boolean => text.includes('\ufdd2')
