/** A pasted command or script as a recipe. It is only ever read. */
import { UserError } from '../model/errors'
import { allFiles, isExclusion, type Filters } from '../model/filters'
import type { Hint } from '../model/plan'
import { newRecipe, type Recipe, type Rule } from '../model/recipe'
import { Interpreter } from './bash/interpreter'
import { readSource, type ShellSource } from './bash/source'
import { StepRefusal } from './bash/steps'
import { Draft, type DraftRule } from './draft'
import {
  emptyProject,
  Unanswered,
  type Answers,
  type FilesQuestion,
  type ProjectView,
  type TextQuestion
} from './project'
import { refuse, someNames } from './word'

export interface ParsedCommand {
  readonly recipe: Recipe
  /** The extension given to `-i`, if any. */
  readonly backup?: string
  readonly notices: Hint[]
}

export interface ReadingContext {
  readonly project?: ProjectView
  /** Without these, every list is taken to have files in it, all with plain names. */
  readonly answers?: Answers
  /** The steps to go on without, each the `step` of a StepRefusal. */
  readonly leftOut?: readonly string[]
}

/** The reading cannot be finished until the engine has answered these. */
export class OpenQuestions extends Error {
  constructor(
    readonly rules: readonly DraftRule[],
    /** Everything but the rules that it takes to run them. */
    readonly settings: Recipe,
    readonly files: readonly FilesQuestion[],
    readonly texts: readonly TextQuestion[]
  ) {
    super('The script has open questions.')
  }
}

/** The rule with its own files. `back` is how many rules earlier those are chosen. */
export const withOwnFiles = ({ rule, files }: DraftRule, back: number): Rule => ({
  ...rule,
  files: back > 0 && files.contentTests ? { ...files, rulesBack: back } : files
})

const settingsOf = ({ edits, variables }: Draft): Recipe =>
  newRecipe({
    variables: [...variables.values()],
    bytes: edits.some(({ step }) => step.bytes),
    printOnly: edits.some(({ printOnly }) => printOnly)
  })

function checkAgreement({ edits, moves, rules, notices }: Draft, settings: Recipe, text: string): void {
  if (edits.length === 0 && rules.length === 0)
    refuse(
      /\b(?:perl|g?sed|mv) /.test(text)
        ? 'A shell would not get as far as any edit or move here. Check that the script’s lists of files are not empty.'
        : "There is no perl or sed command here, and no move. Paste one such as: perl -pi -e 's/old/new/g' *.txt"
    )
  if (rules.length === 0)
    refuse([...notices.map(({ message }) => message), 'Nothing is left for the script to change.'].join(' '))
  if (settings.printOnly && (moves.length > 0 || edits.some(({ printOnly }) => !printOnly)))
    refuse('Some of these commands change files and some, without -i, only print. Paste one at a time.')
  // Plain perl works on bytes too.
  if (settings.bytes && edits.some(({ step, isPerl }) => !step.bytes && !isPerl))
    refuse('Some of these commands work on bytes and some on text. Paste one at a time.')
  if (edits.some(({ filesKey }) => filesKey === '') && edits.some(({ filesKey }) => filesKey !== ''))
    refuse('One of these commands names no files, so in a shell it would change none. Name its files at its end.')
}

/**
 * The files that all the rules share, if they do, as the recipe's own, where they are in plain sight. The user may add
 * globs there, so they must mean the same when they are read in the usual way.
 */
function sharedFiles(draft: Draft): Filters | null {
  const { rules, moves } = draft
  const { exact, ...files } = rules[0]?.files ?? allFiles
  const first = JSON.stringify(rules[0]?.files)
  const isShared = (rule: DraftRule): boolean =>
    JSON.stringify(rule.files) === first && (rule.at === 0 || !files.contentTests)
  if (moves.length > 0 || !rules.every(isShared)) return null
  if (!exact) return files
  const usual = { ...files, ignored: !files.tracked }
  const [wanted, got] = [{ ...files, exact }, usual].map((one) =>
    draft.pathsIn({ files: { ...one, contentTests: undefined, pathTests: undefined }, at: 0 })?.join('\0')
  )
  const hasFolderGlob = files.globs.some((glob) => !/\*[^/]*$/.test(glob) && isExclusion(glob))
  return wanted === got && !hasFolderGlob ? usual : null
}

function recipeOf(draft: Draft): Recipe {
  const [settings, filters] = [settingsOf(draft), sharedFiles(draft)]
  if (filters) return { ...settings, filters, rules: draft.rules.map(({ rule }) => rule) }
  return { ...settings, rules: draft.rules.map((rule, index) => withOwnFiles(rule, index - rule.at)) }
}

function carryNotice({ edits }: Draft, recipe: Recipe): Hint[] {
  if (!edits.some(({ carries }) => carries)) return []
  const message =
    'One perl process would carry line numbers, counters and ranges on from each file to the next. ' +
    'Here every file starts afresh, unless you switch on carry.'
  return [
    { code: 'carry', message, fix: { label: 'Carry state from file to file', recipe: { ...recipe, carry: true } } }
  ]
}

const printOnlyNotice: Hint = {
  code: 'print-only',
  message:
    'Without -i, or reading from a pipe, this command only printed its result and changed no file. Its changes start rejected.'
}

function emptyFolderNotice({ madeFolders, tree }: Draft): Hint[] {
  const empty = madeFolders.filter((path) => tree.kindOf(path) === 'folder' && tree.namesIn(path).length === 0)
  const message = `Perlpie makes a folder only for files that move into it, so it does not make ${someNames(empty)}.`
  return empty.length > 0 ? [{ code: 'empty-folder', message }] : []
}

function backupOf(inPlace = ''): { backup?: string; notices: Hint[] } {
  const extension = inPlace.replace(/^\*/, '')
  if (/[*/\\]/.test(extension))
    return {
      notices: [
        {
          code: 'backup-name',
          message: `Backups are named by an extension alone, so -i${inPlace} gives the usual ones.`
        }
      ]
    }
  const message = `-i takes the letters after it as the backup extension, so backups end in “${extension}” and those letters are no switches.`
  return {
    backup: extension || undefined,
    notices: /^[eErnpl]{1,2}$/.test(extension) ? [{ code: 'backup-name', message }] : []
  }
}

/** Null if a lenient reading is not called for, since bash would not have failed where it was lenient. */
function readOnce(
  source: ShellSource,
  { project = emptyProject, answers, leftOut = [] }: ReadingContext,
  isLenient: boolean
): Draft | null {
  const draft = new Draft(project, answers ?? null, isLenient)
  const interpreter = new Interpreter(source, draft, leftOut)
  let refusal: UserError | undefined
  try {
    const fails = interpreter.run()
    // This has questions too, which can be answered along with the others.
    sharedFiles(draft)
    const { skippedFor } = interpreter
    if (fails && skippedFor)
      refusal = new StepRefusal(`${skippedFor.message} Correct it, or leave it out.`, skippedFor.step)
  } catch (error) {
    if (error instanceof UserError) refusal = error
    else if (!(error instanceof Unanswered)) throw error
  }
  if (draft.filesQuestions.size + draft.textQuestions.length > 0)
    throw new OpenQuestions(draft.rules, settingsOf(draft), [...draft.filesQuestions.values()], draft.textQuestions)
  const isOneJob = new Set(draft.edits.map(({ filesKey }) => filesKey)).size <= 1 && draft.moves.length === 0
  if (draft.mendedList && !isOneJob) return null
  if (draft.wasLenient && (refusal ?? !(isOneJob && interpreter.endsLeniently && !interpreter.stopsAtFailure)))
    return null
  if (refusal) throw refusal
  return draft
}

/**
 * Throws a UserError that names what it cannot take. Where bash would succeed, the recipe does what bash does. A command
 * at which bash would end in failure, say for a space in a name, is taken as it was meant, and a notice says so.
 */
export function parseCommand(text: string, context: ReadingContext = {}): ParsedCommand {
  const source = readSource(text)
  const draft =
    readOnce(source, context, true) ?? readOnce(source, context, false) ?? refuse('The script cannot be read.')
  checkAgreement(draft, settingsOf(draft), source.text)
  const recipe = recipeOf(draft)
  const { backup, notices } = backupOf(draft.edits[0]?.step.inPlace)
  return {
    recipe,
    backup,
    notices: [
      ...(recipe.printOnly ? [printOnlyNotice] : []),
      ...draft.notices,
      ...emptyFolderNotice(draft),
      ...notices,
      ...carryNotice(draft, recipe)
    ]
  }
}
