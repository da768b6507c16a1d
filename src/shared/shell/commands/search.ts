/** What grep, git grep and rg have in common: reading a search, and listing the files that pass it. */
import { allFiles, type Filters, type TextTest } from '../../model/filters'
import { printedName, type FileList } from '../files/file-list'
import { misreadPaths, misreadProblem, withoutPaths } from '../files/misread-names'
import { shownFrom, type Start } from '../files/operands'
import { sourceOf, testOf, type GrepPatterns } from '../files/text-tests'
import { resolved } from '../variables'
import { refuse, type Word } from '../word'
import type { Call, CallResult } from './call'
import type { ReadOptions } from './options'

/** Those that grep, git grep and rg have in common. */
export const searchOptions =
  'l|files-with-matches|files-with-match|name-only e|regexp= i|ignore-case w|word-regexp F|fixed-strings|fixed v|invert-match q|quiet|silent n|line-number H|with-filename a|text color|colour? no-color'
const syntaxOptions =
  'E|extended-regexp|extended-regex|extended G|basic-regexp P|perl-regexp|perl-regex|perl L|files-without-match I'
export const grepOptions = `${searchOptions} ${syntaxOptions}`
const syntaxes: Readonly<Record<string, GrepPatterns['syntax']>> = { E: 'extended', F: 'fixed', G: 'basic', P: 'perl' }

export interface GrepSearch {
  readonly test: TextTest
  readonly pattern: string
  /** The operands after the pattern. */
  readonly operands: readonly Word[]
}

export function readSearch(options: ReadOptions, call: Call, usual: GrepPatterns['syntax']): GrepSearch {
  const [first, ...others] = options.operands
  if (!options.has('e') && (!first || first.list)) refuse(`${call.name} has no pattern. Paste the whole command.`)
  const patterns = (options.has('e') ? options.valuesOf('e') : [first?.text ?? '']).map((text) =>
    resolved(text, call.draft.defaults)
  )
  const syntax = options.given.reduce((last, [name]) => syntaxes[name] ?? last, usual)
  const test = testOf({
    patterns,
    syntax,
    ignoreCase: options.has('i'),
    word: options.has('w'),
    wholeLine: options.has('x')
  })
  return { test, pattern: patterns.join('”, “'), operands: options.has('e') ? options.operands : others }
}

/** Prints those files of the lists that pass the search. */
export function listMatches(
  lists: readonly FileList[],
  options: ReadOptions,
  { test, pattern }: GrepSearch,
  call: Call
): CallResult {
  const { draft } = call
  const perLine = options.has('v') ? { ...test, text: `^(?!.*(?:${sourceOf(test)}))`, regex: true, word: false } : test
  const own = { ...perLine, absent: options.has('L') }
  const found = lists.map((list): FileList => {
    if (list.repeats) refuse('grep can be taken only as “grep -l TEXT”, to list files. Add -l.')
    const isStale = list.at !== draft.rules.length && list.files.contentTests
    const files = isStale ? namedOutright(draft.neededPathsIn(list)) : list.files
    return {
      ...list,
      files: { ...files, contentTests: [...(files.contentTests ?? []), own] },
      at: draft.rules.length,
      separator: options.has('null') ? '\0' : '\n',
      folders: [],
      quotes: list.quotes && !options.has('null'),
      repeats: options.has('l') || options.has('L') ? undefined : 'lines'
    }
  })
  const isEmpty = (list: FileList): boolean => draft.pathsIn(list)?.length === 0
  // grep -L succeeds if it finds the text, and git grep -L if it lists a file.
  const flipped = (list: FileList): FileList => ({
    ...list,
    files: { ...list.files, contentTests: list.files.contentTests?.map((one) => (one === own ? perLine : one)) }
  })
  const fails = (call.name === 'git grep' || call.name === 'rg' ? found : found.map(flipped)).every(isEmpty)
  return {
    output: options.has('q') ? '' : found.map((list) => draft.printed(list)).join(''),
    failure: fails ? `${call.name} finds no file for “${pattern}”` : undefined
  }
}

export const namedOutright = (paths: readonly string[]): Filters => ({
  ...allFiles,
  paths,
  globs: paths.length > 0 ? [] : ['!**']
})

export const listOf = (files: Filters, { draft, state }: Call, starts: readonly Start[] = []): FileList => ({
  files,
  at: draft.rules.length,
  folder: state.folder,
  separator: '\n',
  shown: shownFrom(starts)
})

/** The files of a list that reach a command that searches them. Names that are split on the way do not. */
export function searchedList({ list, readBy }: Word, call: Call): Array<FileList & { lost: string[] }> {
  const { draft } = call
  if (!list) return []
  const lost = misreadPaths(draft.pathsIn(list) ?? [], (path) => printedName(list, path), readBy, call)
  if (lost.length > 0) draft.notice('shell-misses-files', `${misreadProblem(lost)}, so Perlpie leaves that out too.`)
  // Only a strict reading finds out whether the pieces of those names lead to other files.
  draft.wasLenient ||= draft.isLenient && lost.length > 0
  return [{ ...list, files: withoutPaths(list.files, lost), quotes: false, lost }]
}
