/** The state of a review, and how the window names its parts. The plan itself stays in the main process. */
import type { UndoNotes } from './batch'
import { roles } from './filters'
import { places } from './places'
import type { Findings, Hint, Progress } from './plan'
import { activeRules, isSearch, type Recipe } from './recipe'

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
