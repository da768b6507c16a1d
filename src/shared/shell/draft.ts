/** The rules that one reading of a script has come to so far, and what it knows of the project after them. */
import type { Hint } from '../model/plan'
import type { Filters, Recipe, Rule, Variable } from '../model/recipe'
import { listMark, listMarks, printedName, type FileList } from './files/file-list'
import { joinPath } from './files/patterns'
import { Tree } from './files/tree'
import { checkLimit } from './limits'
import { Unanswered, type Answers, type FilesQuestion, type ProjectView, type TextQuestion } from './project'
import type { Step } from './step'
import { hasMarks, refuse, shown } from './word'

export interface DraftRule {
  readonly rule: Rule
  readonly files: Filters
  /** Its files are chosen from the project as this many rules leave it. */
  readonly at: number
}

/** One `perl` or `sed` command of the script. */
export interface DraftEdit {
  readonly step: Step
  readonly isPerl: boolean
  readonly printOnly: boolean
  /** One process got several files, and would remember something from one to the next. */
  readonly carries: boolean
  /** Equal for commands that ask for their files in the same way. Empty for one that names none. */
  readonly filesKey: string
}

const withoutId = (key: string, value: unknown): unknown => (key === 'id' ? undefined : value)

export class Draft {
  readonly rules: DraftRule[] = []
  readonly edits: DraftEdit[] = []
  readonly variables = new Map<string, Variable>()
  readonly notices: Hint[] = []
  readonly tree: Tree
  readonly filesQuestions = new Map<string, FilesQuestion>()
  readonly textQuestions: TextQuestion[] = []
  /** From `${name:-default}`, for variables that the user may fill in. */
  readonly defaults = new Map<string, string>()
  /** The moves so far. git knows only of those that it made. */
  readonly moves: Array<{ readonly from: string; readonly to: string; readonly byGit: boolean; readonly at: number }> =
    []
  readonly madeFolders: string[] = []
  /** The script has run `git add`, after which Perlpie cannot tell what git tracks. */
  hasStaged = false
  /** Some command was taken as it was meant, though a shell would have failed at it. */
  wasLenient = false
  /** A list of files was taken as it was meant, though a shell would not have got it. */
  mendedList = false
  /** The words that start a message about the step that is being read, such as "Line 3: ". */
  where = ''

  private readonly lists: FileList[] = []
  /** For each number of rules, a stand-in for what those rules do. */
  private readonly histories = [0]
  private readonly timesAsked = new Map<string, number[]>()

  constructor(
    readonly project: ProjectView,
    private readonly answers: Answers | null,
    /** Take a command that a shell would fail at as it was meant. */
    readonly isLenient: boolean
  ) {
    this.tree = new Tree(project)
  }

  add(rule: Rule, files: Filters, at = this.rules.length): void {
    checkLimit('rules', this.rules.push({ rule, files, at }))
    this.histories.push(this.answers?.idOf(JSON.stringify([this.histories.at(-1), rule, files, at], withoutId)) ?? 0)
  }

  notice(code: string, text: string): void {
    if (this.notices.some((other) => other.code === code && other.message.endsWith(shown(text)))) return
    this.notices.push({ code, message: this.where + shown(text) })
  }

  /** Whether this reading goes on with a list that a shell would not get, because of the problem. */
  mendsList(problem: string): boolean {
    if (this.isLenient) this.notice('shell-would-fail', `${problem}. Perlpie takes the files as they were meant.`)
    return (this.mendedList ||= this.isLenient)
  }

  /** From the project's root. Null if the path leads out of the project. */
  pathOf(folder: string, written: string): string | null {
    const { root } = this.project
    return root && `${written}/`.startsWith(`${root}/`)
      ? joinPath('', `.${written.slice(root.length)}`)
      : joinPath(folder, written)
  }

  /** The paths that the filters choose. Undefined while that is not known, which the reader takes for "some". */
  pathsIn({ files, at }: Pick<FileList, 'files' | 'at'>): readonly string[] | undefined {
    const { answers } = this
    const asked = JSON.stringify(files)
    const awaitsValue = at > 0 && files.contentTests && [...this.variables.values()].some(({ value }) => value === null)
    if (!answers || hasMarks(asked) || awaitsValue) return undefined
    const times = this.timesAsked.get(asked) ?? []
    if (!times.includes(at)) this.timesAsked.set(asked, [...times, at])
    const [key, guessKey] = [`${this.histories[at]} ${asked}`, `${[...times, at].indexOf(at)} ${asked}`]
    const answer = answers.paths.get(key)
    if (answer) answers.guesses.set(guessKey, answer)
    if (answer !== undefined) return answer ?? undefined
    this.filesQuestions.set(key, { key, at, files })
    return answers.guesses.get(guessKey)
  }

  /** The same, where the reader cannot go on without them. */
  neededPathsIn(list: Pick<FileList, 'files' | 'at'>): readonly string[] {
    const paths = this.pathsIn(list)
    if (!paths && this.filesQuestions.size > 0) throw new Unanswered()
    return (
      paths ??
      refuse(
        'This step needs the names in a list of files, which are not known until every variable has a value and every rule works.'
      )
    )
  }

  /** What the recipe makes of the text. */
  outputOf(recipe: Recipe, text: string): string {
    const key = JSON.stringify([recipe, text], withoutId)
    const answer = this.answers ? this.answers.texts.get(key) : null
    if (answer !== undefined)
      return answer ?? refuse('What this step prints cannot be worked out. Write its result in its place.')
    this.textQuestions.push({ key, recipe, text })
    throw new Unanswered()
  }

  /** The list as the output of a command. */
  printed(list: FileList): string {
    return listMark(this.lists.push(list) - 1) + (list.separator === '\0' ? '\0' : '\n')
  }

  /** The lists in the text, if it holds nothing else and their names still lead to their files. */
  listsIn(text: string, folder: string): FileList[] | null {
    const lists = [...text.matchAll(listMarks)].flatMap(([, index]) => this.lists[Number(index)] ?? [])
    const isCurrent = (list: FileList): boolean => list.folder === folder && this.moves.every(({ at }) => at < list.at)
    return lists.length > 0 && text.replace(listMarks, '').trim() === '' && lists.every(isCurrent) ? lists : null
  }

  namesIn(list: FileList): string[] {
    if (list.repeats) refuse('grep can be taken only as “grep -l TEXT”, to list files. Add -l.')
    return [...this.neededPathsIn(list), ...(list.folders ?? [])].sort().map((path) => printedName(list, path))
  }

  /** The text with the names of each list written out. */
  spelledOut(text: string): string {
    return text.replace(listMarks, (written, index: string) => {
      const list = this.lists[Number(index)]
      const names = list ? this.namesIn(list) : []
      return names.length > 0 ? names.join(list?.separator) + written.slice(listMark(Number(index)).length) : ''
    })
  }
}
