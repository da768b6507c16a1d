/** What the user can do to the review. Each names the preview whose rows they saw. */
import type { InputOf } from '@shared/api/contract'
import type { reviewCalls } from '@shared/api/review'
import { keyOf, noFilter, type Filter, type RowPosition, type Target, type View } from '@shared/model/review'
import { api } from '../connection/api'
import { clearErrors, showError } from '../ui'
import { takeOutline, useReview } from './store'

type Input<Name extends keyof typeof reviewCalls> = InputOf<(typeof reviewCalls)[Name]>

let queue: Promise<unknown> = Promise.resolve()

/** Runs `work` after all that was asked for before it, so that fast keys act on the rows that they were meant for. */
export const inOrder = (work: () => unknown): Promise<unknown> => (queue = queue.then(work).catch(showError))

export const decide = (input: Input<'decide'>) => inOrder(() => api.decide(input).then(takeOutline))
export const editHunk = (input: Input<'editHunk'>) => inOrder(() => api.editHunk(input).then(takeOutline))
export const fold = (input: Input<'fold'>) => void inOrder(() => api.fold(input).then(takeOutline))
export const showAll = (input: Input<'showAll'>) => void inOrder(() => api.showAll(input).then(takeOutline))
export const widen = (input: Input<'widen'>) => void inOrder(() => api.widen(input).then(takeOutline))

export function decideShown(accept: boolean): void {
  const previewId = useReview.getState().outline?.previewId
  if (previewId) void decide({ previewId, target: { type: 'shown' }, accept })
}

export function moveCursor(position: RowPosition | null, arriving: 'nearest' | 'top' | null): void {
  if (position) useReview.setState({ cursor: { ...position, arriving } })
}

export function takeBack(): void {
  void inOrder(async () => {
    const previewId = useReview.getState().outline?.previewId
    const answer = previewId ? await api.takeBack({ previewId }) : null
    takeOutline(answer?.outline ?? null)
    moveCursor(answer?.position ?? null, 'nearest')
  })
}

export const startEditing = (target: Target): void => useReview.setState({ editing: keyOf(target) })

async function sendView(change: Partial<View>): Promise<void> {
  const view = { ...useReview.getState().view, ...change }
  useReview.setState({ view, cursor: null, filtering: true })
  await api.setView(view).catch(showError)
  if (useReview.getState().view === view) useReview.setState({ filtering: false })
}

export const groupBy = (by: View['groupBy']): void => void sendView({ groupBy: by })

export const setFilter = (change: Partial<Filter>): void =>
  void sendView({ filter: { ...useReview.getState().view.filter, ...change } })

/** Scrolls to a file or a hunk among the files, wherever the user was. */
export function goTo(previewId: string, target: Target): void {
  void inOrder(async () => {
    if (useReview.getState().view.groupBy !== 'file') await sendView({ groupBy: 'file' })
    moveCursor(await api.positionOf({ previewId, target }), target.type === 'hunk' ? 'nearest' : 'top')
  })
}

export function openInEditor(path: string, line?: number): void {
  clearErrors()
  api.openInEditor({ path, line }).catch(showError)
}

export function revealFile(path: string): void {
  clearErrors()
  api.revealFile({ path }).catch(showError)
}

/** Shows only the hunks with this tag; with none, all of them again. */
export function showTag(tag: Filter['tag']): void {
  const { groupBy, filter } = useReview.getState().view
  void sendView({
    filter: { ...(tag === '' ? filter : noFilter), tag },
    groupBy: tag !== '' && groupBy === 'name' ? 'file' : groupBy
  })
}
