/** What the window shows of a rename's whole names. */
import type { Place } from './places'
import type { Tally } from './review'
import type { HunkRow, RenameRow } from './review-rows'

/**
 * `own` names have the old name as a word, so the rule changes them unless told not to. `other` names only hold its
 * letters, or a spelling that is off, and stay unless taken in. `taken` are those of both whose new form is not free.
 */
export const nameGroups = ['own', 'other', 'taken'] as const
export type NameGroup = (typeof nameGroups)[number]

export const nameOrders = ['most', 'fewest', 'alphabet'] as const

export interface NameQuery {
  readonly group: NameGroup
  readonly search: string
  readonly order: (typeof nameOrders)[number]
  /** By `NameRow.key`, the names that are open, and whether all their lines are on show. */
  readonly opened: Readonly<Record<string, 'some' | 'all'>>
}

export interface NameRow {
  readonly type: 'name'
  readonly key: string
  readonly ruleId: string
  readonly name: string
  /** For a name that stays, what it would become. */
  readonly becomes: string
  readonly isOwn: boolean
  /** How often it occurs, whether it changes or not. */
  readonly count: number
  readonly files: number
  /** Its hunks and renames. None if it stays. */
  readonly changes: Tally
  /** Commonest first. Empty for a name that stays, and until the files have been parsed. */
  readonly places: readonly Place[]
  readonly inFileNames: boolean
  readonly isTaken: boolean
}

/** A line or a path that holds a name and does not change. */
export interface MentionRow {
  readonly type: 'mention'
  readonly path: string
  /** Null if the name is in the path. */
  readonly line: number | null
  readonly text: readonly [lead: string, name: string, rest: string]
}

export type NameListRow =
  | NameRow
  | MentionRow
  | HunkRow
  | RenameRow
  /** Why a new name is not free. The first of its `uses` follow as mentions. */
  | { readonly type: 'taken'; readonly becomes: string; readonly sharedWith: readonly string[]; readonly uses: number }
  | { readonly type: 'more'; readonly key: string; readonly count: number }

export interface NamePage {
  /** How many rows the query gives, with those of open names. */
  readonly total: number
  /** How many names of each group pass the search. Null for a group that is still being counted. */
  readonly counts: Readonly<Record<NameGroup, number | null>>
  /** Of the names that the query gives, how many change. */
  readonly changing: number
  readonly rows: readonly NameListRow[]
}

/** A file or folder whose name and whose references would not agree. */
export interface Mismatch {
  readonly path: string
  readonly kind: 'file' | 'folder'
  readonly newName: string
  /** `none`: the rules do not rename it at all. */
  readonly rename: 'accepted' | 'rejected' | 'none'
  /** The hunks that were decided the other way. */
  readonly hunks: number
  readonly first: { readonly path: string; readonly index: number; readonly line: number }
}

export interface NameWarnings {
  /** How many names get a new form that is not free, and the commonest of them. */
  readonly taken: (Pick<NameRow, 'key' | 'name' | 'becomes'> & { readonly count: number }) | null
  readonly mismatches: { readonly count: number; readonly first: Mismatch } | null
}
