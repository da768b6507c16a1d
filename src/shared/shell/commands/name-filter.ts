/** `grep` and `grep -v` on the names in a list. */
import type { TextTest } from '../../model/filters'
import { newRecipe, newRule } from '../../model/recipe'
import { printedName, type FileList } from '../files/file-list'
import { inFolder, narrowed } from '../files/path-match'
import { sourceOf } from '../files/text-tests'
import { perlString } from '../variables'
import { hasMarks, refuse } from '../word'
import type { Call, CallResult } from './call'
import type { ReadOptions } from './options'
import { namedOutright, type GrepSearch } from './search'

/** The lines of a text that pass a test. */
function passingLines(text: string, test: TextTest, { draft }: Call): string {
  const pattern = perlString(`${test.ignoreCase ? '(?i)' : ''}${sourceOf(test)}`)
  const rule = newRule('perl', { program: `print ${test.absent ? 'unless' : 'if'} $_ =~ ${pattern}`, autoPrint: false })
  return text === '' ? '' : draft.outputOf(newRecipe({ rules: [rule] }), text)
}

/** Tests see a path from the project's root. Where other names are printed, the test must agree on every one. */
function filteredList(list: FileList, test: TextTest, call: Call): string {
  const { draft } = call
  const passing = (names: readonly string[], one: TextTest): Set<string> =>
    new Set(passingLines(names.map((name) => `${name}\n`).join(''), one, call).split('\n'))
  const nameFor = (path: string): string => printedName(list, path)
  const passingFolders = passing(list.folders?.map(nameFor) ?? [], test)
  const folders = list.folders?.filter((path) => passingFolders.has(nameFor(path)))
  const onPath = list.shown && test.regex ? { ...test, text: test.text.replace(/^\^\\?\.\\?\//, '^') } : test
  const paths = list.shown ? (draft.pathsIn(list) ?? []) : []
  const [byName, byPath] = [passing(paths.map(nameFor), test), passing(paths, onPath)]
  if (paths.some((path) => byName.has(nameFor(path)) !== byPath.has(path)))
    return draft.printed({ ...list, folders, files: namedOutright(paths.filter((path) => byName.has(nameFor(path)))) })
  const [, folder] = (onPath.regex && !onPath.ignoreCase && /^\^((?:[\w-]|\\[./])+?)\\?\/$/.exec(onPath.text)) || []
  const match = folder === undefined || !list.files.exact ? null : inFolder(folder.replaceAll('\\', ''))
  const files = match
    ? narrowed(list.files, test.absent ? [] : [match], test.absent ? [match] : [])
    : { ...list.files, pathTests: [...(list.files.pathTests ?? []), onPath] }
  return draft.printed({ ...list, folders, files })
}

export function filterNames(input: string, options: ReadOptions, search: GrepSearch, call: Call): CallResult {
  const { draft, state } = call
  const test = { ...search.test, absent: options.has('v') }
  if (hasMarks(test.text) || hasMarks(input))
    refuse(`grep on names cannot be taken with a variable that has no value. Write its value there.`)
  if (options.has('l') || options.has('L') || options.has('n') || options.has('H'))
    refuse('This grep reads the names from the pipe, and not the files. Put xargs before it.')
  const lists = draft.listsIn(input, state.folder)
  const separator = options.has('z') ? '\0' : '\n'
  if (lists?.some((list) => list.repeats === 'lines' || list.separator !== separator))
    refuse('grep can filter only a list that has one name on each line, or with -z one that has NUL between names.')
  const output = lists
    ? lists.map((list) => filteredList(list, test, call)).join('')
    : passingLines(draft.spelledOut(input), test, call)
  const isEmpty =
    draft.listsIn(output, state.folder)?.every((list) => draft.pathsIn(list)?.length === 0) ?? output === ''
  return {
    output: options.has('q') ? '' : output,
    failure: isEmpty ? `grep leaves no name for “${search.pattern}”` : undefined
  }
}
