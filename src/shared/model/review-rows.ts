/** The rows of the review's lists, which the window fetches a page at a time. */
import type { Conflict } from './batch'
import type { Excerpt, Line } from './diff'
import type { Role } from './filters'
import type { Place } from './places'
import type { NearMiss, Rename } from './plan'
import type { Rule } from './recipe'
import type { Tally, Target } from './review'

export interface FileRow extends Tally {
  readonly type: 'file'
  readonly path: string
  readonly encoding: string
  readonly guessed: boolean
  readonly role: Role | null
  readonly emptied: boolean
  readonly stale: boolean
  readonly folded: boolean
  readonly whole: boolean
}

/** A change with what varies left out: a number stands for a part that is carried across. */
export type Template = ReadonlyArray<string | number>

export type Shape =
  | { readonly before: Template; readonly after: Template }
  /** For changes that no template describes. */
  | { readonly title: string }

export interface KindRow extends Tally {
  readonly type: 'kind'
  readonly id: number
  readonly shape: Shape
  readonly files: number
  readonly folded: boolean
}

/** One of several changes on a line, with a little of the text before it. */
export interface LinePart {
  readonly lead: string
  readonly before: string
  readonly after: string
}

export interface HunkRow extends Excerpt {
  readonly type: 'hunk'
  readonly path: string
  readonly index: number
  readonly line: number
  readonly accepted: boolean
  readonly edited: boolean
  readonly ruleId: string
  /** Its rule only searches, so it has no tick and no new text. */
  readonly isMatch: boolean
  /** Null until the syntax check has been there, and in a file that it cannot read. */
  readonly place: Place | null
  readonly role: Role | null
  readonly inUrl: boolean
  /** What is wrong with the syntax if it is accepted. */
  readonly breaks: string | null
  readonly conflict?: Conflict
  /** Set if it shares its line with other hunks. Only the first of them has the lines, with all their changes. */
  readonly part: LinePart | null
  /** None of the changes in its lines is accepted. */
  readonly allRejected: boolean
  readonly above: readonly Line[]
  readonly below: readonly Line[]
  /** Lines left out between this hunk's context and the previous one's. */
  readonly hiddenAbove: number
  /** Lines left out up to the end of the file; 0 for all but its last hunk. */
  readonly hiddenBelow: number
}

/** A hunk in full, where a row may have it clipped. */
export interface HunkTexts {
  readonly before: string
  /** With the user's edit. */
  readonly after: string
  /** `before` with the rest of its lines. */
  readonly lines: string
}

export interface RenameRow extends Omit<Rename, 'from'> {
  readonly type: 'rename'
  readonly path: string
  readonly accepted: boolean
  readonly problem: string | null
  /** Where a move stands in the tree of moves. Null for a rename. */
  readonly branch: { readonly name: string; readonly depth: number } | null
}

/** A folder that files are moved to. */
export interface DestinationRow extends Tally {
  readonly type: 'destination'
  readonly path: string
  readonly name: string
  readonly depth: number
  /** The folder that all of them come from, if they keep their paths within it. */
  readonly from: string | null
  readonly folded: boolean
}

export interface RenamesRow extends Tally {
  readonly type: 'renames'
  readonly areMoves: boolean
  readonly folded: boolean
}

export type Row =
  | FileRow
  | KindRow
  | HunkRow
  | RenamesRow
  | RenameRow
  | DestinationRow
  /** Unchanged lines of a file that is shown whole. */
  | { readonly type: 'lines'; readonly path: string; readonly lines: readonly Line[] }
  /** The hunks of a kind beyond its first few. */
  | { readonly type: 'more'; readonly id: number; readonly count: number }

export interface TreeRow extends Tally {
  readonly target: Extract<Target, { type: 'folder' | 'file' | 'renames' }>
  /** Folders that hold only one folder share a row: `src/main`. */
  readonly name: string
  readonly depth: number
  readonly folded: boolean
  /** The role of the file, or of every changed file in the folder. */
  readonly role: Role | null
  readonly warning: 'stale' | 'breaks' | 'refused' | null
}

/** A file that the syntax check could not look at. */
export interface UncheckedFile {
  readonly path: string
  readonly message: string
}

/** The near misses that the same thing stands in the way of. */
export interface NearMissGroup {
  readonly title: string
  /** As an index into `recipe.rules`. */
  readonly rule: number
  /** A preview has shown that this rule, in the place of that one, takes every line of the group in. */
  readonly fix: { readonly label: string; readonly note?: string; readonly rule: Rule } | null
}

export type NearMissRow =
  | ({ readonly type: 'group'; readonly id: number; readonly count: number; readonly folded: boolean } & NearMissGroup)
  | ({ readonly type: 'line' } & NearMiss)
