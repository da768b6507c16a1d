import { create } from 'zustand'
import type { UndoRequest } from '@shared/model/batch'
import { noFilter, type Outline, type RowPosition, type Summary, type View } from '@shared/model/review'
import { takeFindings } from '../recipe/findings'

export type Drawer = 'near-misses' | 'skipped' | 'syntax' | 'printed'

interface Cursor extends RowPosition {
  /** Set until the row has been scrolled to and given the focus. */
  readonly arriving: 'nearest' | 'top' | null
}

interface ReviewState {
  /** Of the current recipe; null while it has no rule to run. While it runs, the findings are the previous ones. */
  readonly summary: Summary | null
  /** Of the hunks on screen, which stay until the next preview has some to show. */
  readonly outline: Outline | null
  /** The preview whose rows the list of changes has really drawn. */
  readonly drawn: string | null
  readonly view: View
  /** How many of the rules that are previewed are renames, which can be reviewed by name. */
  readonly names: 'none' | 'some' | 'all'
  /** The service is still at work on the latest view. */
  readonly filtering: boolean
  /** By path, the encodings that the user has chosen. */
  readonly encodings: Readonly<Record<string, string>>
  /** The row that the keys act on. */
  readonly cursor: Cursor | null
  /** The key of the hunk whose replacement is being edited. */
  readonly editing: string | null
  readonly drawer: Drawer | null
  /** The notice about saved decisions that the user has closed. */
  readonly dismissed: string | null
  /** While this is set, the review shows it and not the recipe's changes. */
  readonly undo: UndoRequest | null
}

export const useReview = create<ReviewState>(() => ({
  summary: null,
  outline: null,
  drawn: null,
  view: { groupBy: 'file', filter: noFilter },
  names: 'none',
  filtering: false,
  encodings: {},
  cursor: null,
  editing: null,
  drawer: null,
  dismissed: null,
  undo: null
}))

useReview.subscribe(({ summary, undo }, before) => summary !== before.summary && !undo && takeFindings(summary))

/** Takes an outline of the preview on screen, unless a later one has overtaken it. */
export function takeOutline(outline: Outline | null): void {
  const current = useReview.getState().outline
  if (outline?.previewId === current?.previewId && outline && current && outline.revision > current.revision)
    useReview.setState({ outline })
}

/** The hunks of an earlier recipe stand in only while the current one is running. */
export function useOutline(): Outline | null {
  return useReview(({ summary, outline }) => {
    const isCurrent = summary?.previewId === outline?.previewId && summary?.status !== 'failed'
    return isCurrent || summary?.status === 'running' ? outline : null
  })
}
