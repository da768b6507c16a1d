/** What the window shows of a preview. The plan itself stays in the main process. */
import type { Conflict, UndoNotes } from './batch'
import { roles, type Role } from './filters'
import { places, type Place } from './places'
import type { Findings, Hint, NearMiss, Progress, Rename } from './plan'
import { activeRules, isSearch, type Recipe, type Rule } from './recipe'

export interface Summary extends Findings {
  /** The window names each preview, so that it can tell which recipe an answer belongs to. */
  readonly previewId: string
  readonly status: 'running' | 'done' | 'cancelled' | 'failed'
  /** Why it failed. */
  readonly message?: string
  readonly progress: Progress
  /** How many files the filters chose. */
  readonly selected: number
  readonly hints: readonly Hint[]
  /** Hints arrive after the hunks; until then this is false. */
  readonly advised: boolean
  /** A file that has changed since would give other hunks, so the preview has to be run again. */
  readonly outdated?: boolean
  /** Set if the plan is an undo or a redo. */
  readonly undo?: UndoNotes
}

export interface Tally {
  readonly total: number
  readonly accepted: number
}

/**
 * What can be said of a hunk besides its change. `forgotten` is every hunk of a file whose saved decisions could not all
 * be brought back.
 */
export const tags = [...places, ...roles, 'url', 'breaks', 'conflict', 'forgotten'] as const
export type Tag = (typeof tags)[number]

export interface TagTally extends Tally {
  readonly tag: Tag
  /** The files that have such hunks. One counts as accepted if any of those is. */
  readonly files: Tally
}

/** How far the syntax check has come, in files. */
export interface SyntaxProgress {
  /** Not yet checked with the decisions as they are now. */
  readonly pending: number
  /** Those of the pending that have never been checked, so that their hunks have no place yet. */
  readonly unseen: number
  readonly checked: number
  readonly noGrammar: number
  readonly tooLarge: number
  /** Changed since the preview, or the check itself failed. */
  readonly failed: number
}

/** What came back of the decisions that an earlier start saved. */
export interface Restored {
  readonly kept: number
  readonly lost: number
  /** Why decisions cannot be saved or read. */
  readonly problem: string | null
}

/** The size of everything in a review. Rows are fetched by number, and again whenever `revision` grows. */
export interface Outline {
  readonly previewId: string
  readonly revision: number
  /** Grows with each decision. Apply quotes it, to prove that it means the ticks that the user sees. */
  readonly decisions: number
  readonly hunks: Tally
  readonly files: Tally
  readonly renames: Tally
  /** The hunks and renames that pass the filter. */
  readonly shown: Tally
  readonly rows: number
  readonly treeRows: number
  readonly skipped: number
  /** How many of the skipped files were not left out on purpose. */
  readonly failures: number
  /** Null until they have been looked for. */
  readonly nearMisses: number | null
  /** Null until they have been grouped. */
  readonly nearMissRows: number | null
  readonly staleFiles: number
  /** Accepted renames that would be refused. */
  readonly renameProblems: number
  readonly canTakeBack: boolean
  /** Only those that some hunk has. */
  readonly tags: readonly TagTally[]
  /** Null while the check is switched off. */
  readonly syntax: SyntaxProgress | null
  /** How many of the rules only search. Unless it is none, there is nothing to apply. */
  readonly searches: 'none' | 'some' | 'all'
  readonly restored: Restored
}

export function searchesIn(recipe: Recipe): Outline['searches'] {
  const rules = activeRules(recipe)
  return !rules.some(isSearch) ? 'none' : rules.every(isSearch) ? 'all' : 'some'
}

export const decisionFilters = ['any', 'accepted', 'rejected', 'edited'] as const

/** An empty field lets everything through. */
export interface Filter {
  readonly path: string
  readonly text: string
  readonly ruleId: string
  readonly decision: (typeof decisionFilters)[number]
  readonly tag: Tag | ''
}

export const noFilter: Filter = { path: '', text: '', ruleId: '', decision: 'any', tag: '' }

export const isFiltering = (filter: Filter): boolean =>
  filter.path !== '' || filter.text !== '' || filter.ruleId !== '' || filter.decision !== 'any' || filter.tag !== ''

export const groupings = ['name', 'file', 'kind'] as const

export interface View {
  readonly groupBy: (typeof groupings)[number]
  readonly filter: Filter
}

/** The list of names searches the names itself, and no filter hides hunks there. */
export const filterOf = ({ groupBy, filter }: View): Filter => (groupBy === 'name' ? noFilter : filter)

/** What a checkbox stands for. A group means those of its members that pass the filter. */
export type Target =
  | { readonly type: 'shown' }
  | { readonly type: 'folder'; readonly path: string }
  | { readonly type: 'file'; readonly path: string }
  | { readonly type: 'kind'; readonly id: number }
  | { readonly type: 'hunk'; readonly path: string; readonly index: number }
  | { readonly type: 'renames' }
  | { readonly type: 'rename'; readonly path: string }
  /** The moves that end in this folder. */
  | { readonly type: 'destination'; readonly path: string }
  /** Every hunk with this tag, whatever the filter. */
  | { readonly type: 'tag'; readonly id: Tag }

export const keyOf = (target: Target): string =>
  [
    target.type,
    'id' in target ? target.id : 'index' in target ? target.index : '',
    'path' in target ? target.path : ''
  ].join(':')

/** A row of the list of changes. */
export interface RowPosition {
  readonly row: number
  readonly target: Target
}

/** UTF-16 offsets. */
export type Range = readonly [from: number, to: number]

/** The text of one wildcard. Its number, from 0, is its colour. */
export type ValueRange = readonly [from: number, to: number, value: number]

export interface Line {
  /** New text has none. */
  readonly number: number | null
  /** It holds its line ending only if that is part of the change. */
  readonly text: string
  /** The changed characters. */
  readonly marks?: readonly Range[]
  readonly values?: readonly ValueRange[]
  /** A long line goes on before or after `text`. */
  readonly cutStart?: boolean
  readonly cutEnd?: boolean
}

/** The lines that a hunk touches, as they are and as they would be. */
export interface Excerpt {
  readonly removed: readonly Line[]
  readonly added: readonly Line[]
  /** The hunk is so large that only its start is here. */
  readonly partial: boolean
}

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
