/** `grep -l`, which lists the files that hold some text, and `ls`, which lists those that it is given. */
import type { FileList } from '../files/file-list'
import { filtersFor, filtersFrom, operandOf, startsOf, withoutRepeats, type Start } from '../files/operands'
import { anyMatch, inFolderNamed, named, narrowed, type PathMatch } from '../files/path-match'
import { fitsPattern, isPattern, nameOf } from '../files/patterns'
import { plainWord, refuse, someNames, type Word } from '../word'
import type { Call, CallResult } from './call'
import { filterNames } from './name-filter'
import { readOptions, type ReadOptions } from './options'
import { grepOptions, listMatches, listOf, readSearch, searchedList } from './search'

function recursiveLists(
  words: readonly Word[],
  options: ReadOptions,
  call: Call
): { lists: FileList[]; missing: string[] } {
  const { runs, missing } = startsOf(words.length > 0 ? words : [plainWord('.')], call)
  const isLeftOut = ({ isFile, prefix }: Start): boolean =>
    words.length > 0 &&
    !isFile &&
    options
      .valuesOf('exclude-dir')
      .some((glob) => [prefix.slice(0, -1), nameOf(prefix.slice(0, -1))].some((name) => fitsPattern(glob, name)))
  const lists = runs
    .map((starts) => starts.filter((start) => !isLeftOut(start)))
    .filter((starts) => starts.length > 0)
    .map((starts) => {
      const folders = starts.filter(({ isFile }) => !isFile)
      const skipped = options
        .valuesOf('exclude-dir')
        .flatMap((glob) => folders.map(({ path }) => inFolderNamed(path, glob.replace(/\/+$/, ''))))
      const shownAs = words.length > 0 ? starts : starts.map((start) => ({ ...start, prefix: '' }))
      return listOf(narrowed(filtersFrom(starts), [], skipped), call, shownAs)
    })
  return { lists, missing }
}

function flatLists(words: readonly Word[], call: Call): { lists: FileList[]; missing: string[] } {
  const operands = words.map((word) => operandOf(word, call))
  const isFile = (path: string): boolean => call.draft.tree.kindOf(path) === 'file'
  const usable = operands.filter(({ paths }) => paths.some(isFile))
  const lists = withoutRepeats(usable).map((run) => {
    const prefix = run.every(({ text }) => text.startsWith('./')) ? './' : ''
    return listOf({ ...filtersFor(run, call), exact: true }, call, [{ path: call.state.folder, prefix, isFile: false }])
  })
  return {
    lists,
    missing: operands.filter(({ paths }) => paths.length === 0 || !paths.every(isFile)).map(({ text }) => text)
  }
}

/** The last of `--include` and `--exclude` that fits a name decides. If none fits, only a first `--include` keeps it out. */
export function withNameOptions(list: FileList, options: ReadOptions): FileList {
  const given = options.given.filter(([name]) => name === 'include' || name === 'exclude')
  const includesFrom = (index: number): PathMatch[] =>
    given.slice(index).flatMap(([name, glob]) => (name === 'include' ? [named(glob)] : []))
  const unwanted = given.flatMap(([name, glob], index): PathMatch[] => {
    if (name === 'include') return []
    const [own, later] = [named(glob), includesFrom(index)]
    return [later.length > 0 ? { regex: `^(?!.*(?:${anyMatch(later).regex})).*${own.regex}`, globs: null } : own]
  })
  return {
    ...list,
    files: narrowed(list.files, given[0]?.[0] === 'include' ? [anyMatch(includesFrom(0))] : [], unwanted)
  }
}

function entersFolder(word: Word, call: Call): boolean {
  const { paths } = operandOf(word, call)
  return paths.some((path) => call.draft.tree.kindOf(path) !== 'file') || (paths.length === 0 && !isPattern(word.glob))
}

export function grep(call: Call): CallResult {
  const known = `${grepOptions} r|R|recursive|dereference-recursive x|line-regexp s|no-messages null|Z z|null-data include= exclude= exclude-dir= binary-files=`
  const options = readOptions(call.name, known, call.args)
  const search = readSearch(
    options,
    call,
    call.name === 'egrep' ? 'extended' : call.name === 'fgrep' ? 'fixed' : 'basic'
  )
  const { operands } = search
  if (operands.length === 0 && !options.has('r')) {
    if (typeof call.input === 'string') return filterNames(call.input, options, search, call)
    refuse('grep can be taken only as “grep -l TEXT FILES”, to list files, or on a list of names.')
  }
  if (options.has('z') && (search.test.regex || options.has('v')))
    refuse(
      'grep’s -z, which reads each file as one line, can be taken only with plain text to find. For NUL between names, write -Z.'
    )
  const words = operands.filter(({ list }) => !list)
  const isFolder = (word: Word): boolean =>
    !isPattern(word.glob) && call.draft.tree.kindOf(operandOf(word, call).paths[0] ?? '') === 'folder'
  const goesDown = options.has('r')
    ? operands.length === 0 || words.some((word) => entersFolder(word, call))
    : words.length > 0 && words.every(isFolder) && call.draft.mendsList('Without -r, grep would not go into a folder')
  const { lists, missing } = goesDown ? recursiveLists(words, options, call) : flatLists(words, call)
  const given = operands.flatMap((word) => searchedList(word, call))
  if (
    options.has('r') &&
    given.length > 0 &&
    lists.length === 0 &&
    given.every((list) => call.draft.pathsIn(list)?.length === 0)
  )
    refuse('The list of files for grep -r is empty, so it would search the whole folder.')
  if (!options.has('l') && !options.has('L') && !options.has('q') && !goesDown && call.outputTo)
    refuse('grep can be taken only as “grep -l TEXT”, to list files. Add -l.')
  const result = listMatches(
    [...lists, ...given].map((list) => withNameOptions(list, options)),
    options,
    search,
    call
  )
  const unread = [...missing, ...given.flatMap(({ folders = [], lost }) => [...folders, ...lost])]
  return unread.length > 0 && !(options.has('q') && !result.failure)
    ? { ...result, failure: `grep cannot read ${someNames(unread)}` }
    : result
}

/** `ls`, of files alone. */
export function ls(call: Call): CallResult {
  const { operands } = readOptions('ls', '1', call.args)
  const { lists, missing } = flatLists(operands, call)
  if (operands.length === 0 || missing.length > 0)
    refuse(
      'The command “ls” can be taken only with the names or patterns of files that exist. Use find, or git ls-files.'
    )
  return { output: lists.map((list) => call.draft.printed(list)).join('') }
}
