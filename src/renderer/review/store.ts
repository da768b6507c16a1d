import type { Outline, Place, Summary, View } from '@shared/review'
import { noFilter } from '@shared/review'
import { create } from 'zustand'

export type Drawer = 'near-misses' | 'skipped' | 'printed'

interface ReviewState {
  /** Of the current recipe; null while it has no rule to run. While it runs, the findings are the previous ones. */
  readonly summary: Summary | null
  /** Of the hunks on screen, which stay until the next preview has some to show. */
  readonly outline: Outline | null
  readonly view: View
  /** The row that the keys act on. Each new object is scrolled into view. */
  readonly cursor: (Place & { readonly reveal: 'no' | 'nearest' | 'top'; readonly focus: boolean }) | null
  /** The key of the hunk whose replacement is being edited. */
  readonly editing: string | null
  readonly drawer: Drawer | null
  readonly showKeys: boolean
}

export const useReview = create<ReviewState>(() => ({
  summary: null,
  outline: null,
  view: { groupBy: 'file', filter: noFilter },
  cursor: null,
  editing: null,
  drawer: null,
  showKeys: false
}))
