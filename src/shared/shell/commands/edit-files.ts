/** Which files a `perl` or `sed` command really gets, and whether it would fail at any. */
import { allFiles } from '../../model/filters'
import { printedName, type FileList } from '../files/file-list'
import { filtersFor, operandOf, passedName, withoutRepeats, type Operand } from '../files/operands'
import { misreadPaths, misreadProblem, withoutPaths } from '../files/misread-names'
import { plainWord, refuse, someNames, type NameReader, type Word } from '../word'
import type { Call, CallResult } from './call'

export interface EditedFiles extends Pick<CallResult, 'failure' | 'wasLenient'> {
  /** The command works on each of these in turn. */
  readonly batches: ReadonlyArray<Pick<FileList, 'files' | 'at'>>
}

class FileReader {
  failure: string | undefined
  wasLenient = false

  constructor(
    private readonly call: Call,
    private readonly isPerl: boolean
  ) {}

  /** Whether the files are left out, as a shell would leave them. perl only warns of a file that it cannot open. */
  private misses(problem: string, ifLenient: string | null): boolean {
    const { draft } = this.call
    if (draft.isLenient) {
      this.wasLenient = draft.wasLenient = true
      if (ifLenient) draft.notice('shell-would-fail', `${problem}. ${ifLenient}`)
      return false
    }
    draft.notice('shell-misses-files', `${problem}, so Perlpie leaves that out too.`)
    if (!this.isPerl) this.failure ??= problem.replace(/^\w/, (letter) => letter.toLowerCase())
    return true
  }

  /** sed gives up at a folder, and what comes after it depends on the order of the names. */
  private meetsFolders(folders: readonly string[], isLast: boolean): void {
    const { draft, oneByOne } = this.call
    if (folders.length === 0 || this.isPerl) return
    const problem = `sed would stop at the folder ${someNames(folders.slice(0, 1).map((path) => path || '.'))}`
    if (oneByOne || (isLast && !draft.isLenient)) this.failure ??= problem
    else if (draft.isLenient) this.misses(problem, 'Perlpie goes on with all the files.')
    else refuse(`${problem}, and leave the files after it as they are. Name only files, as with find -type f.`)
  }

  private misread(
    paths: readonly string[],
    nameFor: (path: string) => string,
    readBy: NameReader | undefined
  ): string[] {
    const lost = misreadPaths(paths, nameFor, readBy, this.call)
    const problem = misreadProblem(lost)
    return lost.length > 0 && this.misses(problem, 'Perlpie takes it as it was meant.') ? lost : []
  }

  listed(list: FileList, readBy: NameReader | undefined): EditedFiles['batches'] {
    if (list.repeats)
      refuse(
        list.repeats === 'lines'
          ? 'grep can be taken only as “grep -l TEXT”, to list files. Add -l.'
          : 'This list names a file once for each line that matches. Use grep -l, or add “| sort -u”.'
      )
    const paths = this.call.draft.pathsIn(list)
    this.meetsFolders(list.folders ?? [], false)
    const lost = this.misread(paths ?? [], (path) => printedName(list, path), readBy)
    return [{ files: withoutPaths(list.files, lost), at: list.at }]
  }

  /** Without what does not exist, and without folders, where a shell's way is followed. */
  private usable(operand: Operand, isLast: boolean): Operand[] {
    const { draft, state } = this.call
    const { text, paths, pattern } = operand
    const kinds = paths.map((path) => (path.startsWith('/') ? 'file' : draft.tree.kindOf(path)))
    const links = paths.filter((_, index) => kinds[index] === 'link')
    if (links.length > 0)
      draft.notice(
        'link',
        `${someNames(links)} is a link, or lies behind one. Perlpie never puts a file in place of a link, as -i would.`
      )
    if (pattern !== undefined && paths.length === 0) {
      if (state.options.has('nullglob') || this.misses(`No file matches “${text}”`, null)) return []
      // zsh reads ** as any depth, and bash has found nothing.
      return [
        text.includes('**/')
          ? operandOf(operand.word, { draft, state: { ...state, options: new Set(['globstar']) } })
          : operand
      ]
    }
    if (pattern !== undefined)
      this.meetsFolders(
        paths.filter((_, index) => kinds[index] === 'folder'),
        false
      )
    if (pattern !== undefined) return kinds.includes('file') ? [operand] : []
    if (kinds[0] === undefined) return this.misses(`There is no file “${text}”`, null) ? [] : [operand]
    if (kinds[0] !== 'folder') return [operand]
    if (!draft.isLenient) this.meetsFolders(paths, isLast)
    return this.misses(`“${text}” is a folder, which a shell would not go into`, 'Perlpie takes the files in it.')
      ? []
      : [operand]
  }

  named(words: readonly Word[], areLast: boolean): EditedFiles['batches'] {
    const { draft, state } = this.call
    const operands = words.flatMap((word, index) =>
      this.usable(operandOf(word, this.call), areLast && index === words.length - 1)
    )
    return withoutRepeats(operands).map((run) => {
      const lost = run.flatMap((operand) =>
        operand.word.readBy
          ? this.misread(operand.paths, (path) => passedName(operand, path, state.folder), operand.word.readBy)
          : []
      )
      return { files: withoutPaths(filtersFor(run, this.call), lost), at: draft.rules.length }
    })
  }
}

export function editedFiles(operands: readonly Word[], call: Call, isPerl: boolean): EditedFiles {
  const { draft, state } = call
  if (operands.length === 0)
    return {
      batches: [{ files: { ...allFiles, paths: state.folder === '' ? [] : [state.folder] }, at: draft.rules.length }]
    }
  const reader = new FileReader(call, isPerl)
  const runs: Word[][] = []
  for (const word of operands) {
    const last = runs.at(-1)
    if (word.list || !last || last[0]?.list) runs.push([word])
    else last.push(word)
  }
  const batches = runs.flatMap((words, index) => {
    const [{ list, readBy } = plainWord('')] = words
    return list ? reader.listed(list, readBy) : reader.named(words, index === runs.length - 1)
  })
  const isEmpty =
    !isPerl && operands.every(({ list, mayBeEmpty }) => list && !mayBeEmpty && draft.pathsIn(list)?.length === 0)
  return {
    batches,
    failure: reader.failure ?? (isEmpty ? 'sed gets an empty list of files' : undefined),
    wasLenient: reader.wasLenient
  }
}
