/** What the window shows of a preview. The plan itself stays in the main process. */
import type { Findings, Hint, Progress, Rename } from './plan'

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
}

export interface Tally {
  readonly total: number
  readonly accepted: number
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
  readonly staleFiles: number
  /** Accepted renames that would be refused. */
  readonly renameProblems: number
  readonly canTakeBack: boolean
}

export const decisionFilters = ['any', 'accepted', 'rejected', 'edited'] as const

/** An empty field lets everything through. */
export interface Filter {
  readonly path: string
  readonly text: string
  readonly ruleId: string
  readonly decision: (typeof decisionFilters)[number]
}

export const noFilter: Filter = { path: '', text: '', ruleId: '', decision: 'any' }

export const isFiltering = (filter: Filter): boolean =>
  filter.path !== '' || filter.text !== '' || filter.ruleId !== '' || filter.decision !== 'any'

export interface View {
  readonly groupBy: 'file' | 'kind'
  readonly filter: Filter
}

/** What a checkbox stands for. A group means those of its members that pass the filter. */
export type Target =
  | { readonly type: 'shown' }
  | { readonly type: 'folder'; readonly path: string }
  | { readonly type: 'file'; readonly path: string }
  | { readonly type: 'kind'; readonly id: number }
  | { readonly type: 'hunk'; readonly path: string; readonly index: number }
  | { readonly type: 'renames' }
  | { readonly type: 'rename'; readonly path: string }

export const keyOf = (target: Target): string =>
  [
    target.type,
    'id' in target ? target.id : 'index' in target ? target.index : '',
    'path' in target ? target.path : ''
  ].join(':')

/** A row of the list of changes. */
export interface Place {
  readonly row: number
  readonly target: Target
}

/** UTF-16 offsets. */
export type Range = readonly [from: number, to: number]

export interface Line {
  /** New text has none. */
  readonly number: number | null
  /** It holds its line ending only if that is part of the change. */
  readonly text: string
  /** The changed characters. */
  readonly marks?: readonly Range[]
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

export interface HunkRow extends Excerpt {
  readonly type: 'hunk'
  readonly path: string
  readonly index: number
  readonly line: number
  readonly accepted: boolean
  readonly edited: boolean
  readonly above: readonly Line[]
  readonly below: readonly Line[]
  /** Lines left out between this hunk's context and the previous one's. */
  readonly hiddenAbove: number
  /** Lines left out up to the end of the file; 0 for all but its last hunk. */
  readonly hiddenBelow: number
}

export interface RenameRow extends Omit<Rename, 'from'> {
  readonly type: 'rename'
  readonly path: string
  readonly accepted: boolean
  readonly problem: string | null
}

export interface RenamesRow extends Tally {
  readonly type: 'renames'
  readonly folded: boolean
}

export type Row =
  | FileRow
  | KindRow
  | HunkRow
  | RenamesRow
  | RenameRow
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
  /** A stale file, or a rename that would be refused. */
  readonly warning: boolean
}
