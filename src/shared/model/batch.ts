/** Applied plans, as the history keeps them. Paths run from the root (from `out`, for a copy), with `/`. */
import type { Skip } from './plan'
import { activeRules, summaryOf, type Recipe } from './recipe'
import type { Excerpt, Line } from './diff'
import type { LinePart } from './review-rows'
import { count } from './words'

export type BatchStatus =
  | 'applied'
  /** Another window or command is at work on it now. */
  | 'running'
  /** The user stopped it part way. It can be finished or undone. */
  | 'cancelled'
  /** A crash or a full disk stopped it part way. It can be finished or undone. */
  | 'interrupted'
  | 'undo-interrupted'
  | 'partly-undone'
  | 'undone'
  /** Its journal is damaged, or from a newer Perlpie. The title says which. */
  | 'unreadable'

/** How much of a batch: `files` counts those whose contents change. */
export interface Counts {
  readonly files: number
  readonly hunks: number
  readonly renames: number
}

/** "12 changes in 3 files and 2 renames". */
export function countsInWords({ files, hunks, renames }: Counts): string {
  const contents = hunks > 0 ? `${count(hunks, 'change')} in ${count(files, 'file')}` : count(files, 'file')
  if (renames === 0) return contents
  return files === 0 ? count(renames, 'rename') : `${contents} and ${count(renames, 'rename')}`
}

/** Its own counts are of what was accepted. */
export interface Batch extends Counts {
  readonly id: string
  /** ISO 8601. */
  readonly time: string
  /** The recipe's title, or else its rules in one line. */
  readonly title: string
  readonly status: BatchStatus
  /** How much of it is in effect now. */
  readonly standing: Counts
  /** The extension of its backups. */
  readonly backup: string | null
  /** How many of its backups Perlpie has not removed. */
  readonly backups: number
  /** The folder that it wrote a copy to: absolute. */
  readonly out: string | null
  /** It is past the history's length, and stays only because it has the last copy of some old text. */
  readonly overdue: boolean
  /** How many of its files are still to be written, because another program held them. It can be finished. */
  readonly held: number
  /** Null if it has no undo that a redo can take back. The batch with the highest was undone last. */
  readonly redoOrder: number | null
}

/** The batch whose undo a redo takes back. */
export const lastUndone = (batches: readonly Batch[]): Batch | undefined =>
  batches.filter(({ redoOrder }) => redoOrder !== null).sort((a, b) => b.redoOrder! - a.redoOrder!)[0]

export const isInterrupted = ({ status }: Batch): boolean => status === 'interrupted' || status === 'undo-interrupted'

/** A file or folder that a batch changed, created or renamed. */
export interface BatchFile {
  /** As it was before the batch. This names it in calls. */
  readonly path: string
  /** Its new name or, if it was moved, its new path. */
  readonly renamedTo: string | null
  readonly isMoved?: boolean
  readonly kind: 'changed' | 'created' | 'renamed' | 'folder'
  readonly hunks: number
  /** How many of them are undone while the others are in effect. */
  readonly undoneHunks?: number
  /** Some of what the batch did to it is in effect now. */
  readonly standing: boolean
  /** The name of its backup, which lies beside it. */
  readonly backup: string | null
}

export interface BatchDetail {
  /** Without the values that came from a file or the environment. */
  readonly recipe: Recipe
  readonly files: readonly BatchFile[]
}

/** Hunks that share a line, with the unchanged lines around them. */
export interface BatchPassage extends Excerpt {
  readonly above: readonly Line[]
  readonly below: readonly Line[]
  /** Lines are left out above it. */
  readonly followsGap: boolean
  readonly hunks: readonly BatchHunk[]
}

export interface BatchHunk extends LinePart {
  /** Names it in an `UndoRequest`. */
  readonly id: number
  readonly standing: boolean
}

/** What a batch did to one file's text: the first passages, and how many hunks follow. Or why there is nothing to show. */
export type FileDiff =
  { readonly passages: readonly BatchPassage[]; readonly more: number } | { readonly message: string }

/** A history that seems to be this project's, from before its folder was moved or renamed. */
export interface MovedHistory {
  /** Where the project was then. */
  readonly from: string
  readonly batches: number
}

export interface RefusedRename {
  readonly from: string
  readonly to: string
  readonly message: string
}

/** What an apply, a finish or an undo did. The counts are of what it wrote, or put back. */
export interface BatchResult extends Counts {
  /** Null if the history has no batch for it, because nothing was written. */
  readonly id: string | null
  /** The backups that it made, or for an undo removed. */
  readonly backups: readonly string[]
  /** The files that it left as they were. The preview's own skipped files are not repeated. */
  readonly skipped: readonly Skip[]
  /** How many of those another program held, so that it is worth trying again. */
  readonly held: number
  /** What the user should know about the files that were written, in whole sentences. */
  readonly notes: readonly string[]
  /** If there is any, nothing at all was written. */
  readonly refused: readonly RefusedRename[]
  /** It ended early. The message is whole sentences: why, and what the user can do. */
  readonly stopped: { readonly cause: 'cancelled' | 'failed'; readonly message: string } | null
}

export const historyLength = 100

/** Why this cannot end the name of a backup, if it cannot. */
export function backupProblem(extension: string): string | undefined {
  if (/^[^\p{Cc}<>:"/\\|?*]{1,40}$/u.test(extension) && !/[. ]$/.test(extension)) return undefined
  return `“${extension}” cannot end the name of a backup. Use something like .bak, .orig or ~.`
}

/** The rules that ran, each in brief. */
export const recipeLines = (recipe: Recipe): string[] => activeRules(recipe).map(summaryOf)

/** An undo or a redo to look over before it is written. */
export interface UndoRequest {
  readonly id: string
  /** A redo takes back the batch's latest undo. */
  readonly direction: 'undo' | 'redo'
  /** Only these files and folders, named as they were before the batch. */
  readonly paths?: readonly string[]
  /** Only this hunk of the one file in `paths`, by `BatchHunk.id`. */
  readonly hunk?: number
}

/** The three versions of a hunk whose words later work has touched. */
export interface Conflict {
  /** What the hunk would put there. */
  readonly wanted: string
  /** What stood there before the later work. */
  readonly written: string
  readonly now: string
}

/** What the review of an undo has to say beside its hunks. Paths are as they are now. */
export interface UndoNotes {
  /** How many files are as they were left, and simply go back. */
  readonly unchanged: number
  /** The files that were edited since, and keep those edits. */
  readonly merged: readonly string[]
  /** The files and names that have a conflict. `hunk` is the first one, or null if the conflict is over the name. */
  readonly conflicts: ReadonlyArray<{ readonly path: string; readonly hunk: number | null; readonly count: number }>
  /** Lines written since that hold a name which the batch brought in. */
  readonly leftovers: ReadonlyArray<{ readonly path: string; readonly line: number; readonly name: string }>
}
