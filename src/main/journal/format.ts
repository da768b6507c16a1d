/** The journal as it is stored. docs/safety.md describes it. */
import type { Counts } from '@shared/model/batch'
import type { Rename } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'

export const journalVersion = 1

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
  /** For a copy: the file of the project that it is made from. */
  readonly source?: { readonly path: string; readonly hash: string }
}

export interface NameChange extends Pick<Rename, 'from' | 'kind'> {
  readonly name: string
}

/** intent.json: everything that the batch means to do. It never changes. */
export interface Intent {
  readonly recipe: Recipe
  readonly files: readonly Entry[]
  readonly renames: readonly NameChange[]
  /** Those that a copy has to make: absolute. */
  readonly folders: readonly string[]
}

export type Side = 'old' | 'new'

/** Which name something has. It is parked under a temporary one while its own passes to another. */
export type Place = Side | 'parked'

/** A line of log.jsonl. Files and renames go by their index in the intent. Each step is logged before and after. */
export type LogEvent =
  | { readonly type: 'writing'; readonly files: ReadonlyArray<readonly [file: number, backup: string | null]> }
  | { readonly type: 'overwriting'; readonly file: number; readonly new: Span }
  | { readonly type: 'written'; readonly files: ReadonlyArray<readonly [file: number, side: Side]> }
  | { readonly type: 'moving' | 'moved'; readonly renames: ReadonlyArray<readonly [rename: number, place: Place]> }
  | { readonly type: 'backups-deleted'; readonly files: readonly number[] }
