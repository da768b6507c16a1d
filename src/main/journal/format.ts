/** The journal as it is stored. docs/architecture.md describes it. */
import type { Counts, UndoRequest } from '@shared/model/batch'
import type { Rename } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'

/** Version 2 is written only for what version 1 cannot hold: moves, a merge, or a recipe of version 2. */
export const journalVersion = 2

/** Which of a batch's files and renames, by their index in the intent. */
export interface Choice {
  readonly files: readonly number[]
  readonly renames: readonly number[]
}

export type Direction = UndoRequest['direction']

/** batch.json: all that a list of batches needs. It is replaced whole, and a batch exists once it does. */
export interface Header {
  readonly version: number
  readonly id: string
  readonly root: string
  readonly out: string | null
  readonly time: string
  readonly title: string
  readonly backup: string | null
  /** The new text may hold values from a file or the environment, so it is kept only until the batch ends. */
  readonly confidential: boolean
  /** `applying` and `undoing` outlast their process only if it was interrupted. */
  readonly status: 'applying' | 'cancelled' | 'applied' | 'undoing' | 'partly-undone' | 'undone'
  /** The files that the latest undo was asked for, if not all. */
  readonly undoing: readonly string[] | null
  readonly total: Counts
  readonly standing: Counts
  readonly backups: number
  readonly overdue: boolean
  /** When it was applied. Orders are times in milliseconds that never go back within one project. */
  readonly order?: number
  /** The order of the latest work on it. */
  readonly lastOrder?: number
  /** The order of the latest undo that a redo can take back. */
  readonly redoable?: number | null
  /** What the undo or redo under way is to do from this journal, if not all. */
  readonly only?: Choice | null
  /** The order of a merge that is under way. It comes before `only`. */
  readonly merging?: number | null
  /** How many files its latest write left, because another program held them. */
  readonly held?: number
}

/** A stretch of old.bin or new.bin. */
export interface Span {
  readonly at: number
  readonly size: number
}

export interface Entry {
  /** Before any rename, with links resolved. */
  readonly path: string
  readonly hunks: number
  readonly encoding: string | null
  /** Null for a file that the batch creates. */
  readonly old: (Span & { readonly hash: string }) | null
  /** The first `head` and the last `tail` bytes of the old file, or of the source, with this span between them. */
  readonly new: Span & { readonly hash: string; readonly head: number; readonly tail: number }
  /** In old.bin, three 32-bit numbers for each hunk: its start and end in the old text, and its new length. */
  readonly edits?: Span
  /** For a copy: the file of the project that it is made from. */
  readonly source?: { readonly path: string; readonly hash: string }
}

/** A rename as version 1 stores it. */
export interface NameChange extends Pick<Rename, 'from' | 'kind'> {
  readonly name: string
}

/** A folder that moves may empty, with what it takes to make it again. */
export interface SourceFolder {
  readonly path: string
  readonly mode: number
  readonly uid: number
  readonly gid: number
}

/**
 * An undo or a redo that was carried through later changes has a journal of its own, in a folder of its batch.
 * That one only ever runs forwards. This says what it means for the batch.
 */
export interface Merge {
  readonly direction: Direction
  /** `path` is the file's entry in the merge's journal, or null if it needed no writing. */
  readonly files: ReadonlyArray<{ readonly file: number; readonly path: string | null; readonly takenBack: TakenBack }>
  /** `from` is the same for a rename. */
  readonly renames: ReadonlyArray<{ readonly rename: number; readonly from: string | null }>
}

/** Which of a file's hunks are undone, each by its start in the old text. */
export type TakenBack = readonly number[] | 'all'

/** intent.json: everything that the batch means to do. It never changes. */
export interface Intent {
  readonly recipe: Recipe
  readonly files: readonly Entry[]
  readonly renames: readonly Rename[]
  /** Those that a copy has to make: absolute. */
  readonly folders: readonly string[]
  /** The folders that its moves have to make, and those that they lead out of. */
  readonly moves?: { readonly made: readonly string[]; readonly left: readonly SourceFolder[] }
  readonly merge?: Merge
}

export type StoredIntent = Omit<Intent, 'renames'> & { readonly renames: ReadonlyArray<Rename | NameChange> }

export type Side = 'old' | 'new'

/** Which name something has. It is parked under a temporary one while its own passes to another. */
export type Position = Side | 'parked'

/** A line of log.jsonl. Files and renames go by their index in the intent. Each step is logged before and after. */
export type LogEvent =
  | { readonly type: 'writing'; readonly files: ReadonlyArray<readonly [file: number, backup: string | null]> }
  | { readonly type: 'overwriting'; readonly file: number; readonly new?: Span }
  | { readonly type: 'written'; readonly files: ReadonlyArray<readonly [file: number, side: Side]> }
  | {
      readonly type: 'moving' | 'moved'
      readonly renames: ReadonlyArray<readonly [rename: number, position: Position]>
    }
  | { readonly type: 'backups-deleted'; readonly files: readonly number[] }
  | { readonly type: 'began'; readonly order: number; readonly direction: Direction | 'finish' }
  | {
      readonly type: 'merged'
      readonly order: number
      readonly direction: Direction
      readonly files: ReadonlyArray<readonly [file: number, takenBack: TakenBack]>
      readonly renames: readonly number[]
    }
