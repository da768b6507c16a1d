import { useEffect } from 'react'
import type { RowPosition } from '@shared/model/review'
import { api, onMenuAction } from '../connection/api'
import { useApply } from './apply-store'
import { isReviewing, useFrame } from '../project/page'
import { useProject } from '../project/store'
import * as actions from './actions'
import { takeOutline, useReview } from './store'

/** Where the keys start when there is no cursor yet. The list keeps it up to date. */
export const topOfList = { row: 0 }

/** Folding and filtering renumber the rows, so the cursor's number is looked up afresh. */
async function cursorNow(previewId: string): Promise<RowPosition | null> {
  const { cursor } = useReview.getState()
  return cursor && ((await api.positionOf({ previewId, target: cursor.target })) ?? cursor)
}

const onScreen = (work: (previewId: string, cursor: RowPosition | null) => unknown) => () =>
  void actions.inOrder(async () => {
    const { outline, view } = useReview.getState()
    // The list of names has no cursor, and these keys must not decide a hunk that is out of sight.
    if (outline && view.groupBy !== 'name') await work(outline.previewId, await cursorNow(outline.previewId))
  })

async function step(
  previewId: string,
  from: RowPosition | null,
  by: 'hunk' | 'group',
  direction: 1 | -1
): Promise<void> {
  const row = from?.row ?? topOfList.row - 1
  const position = await api.step({ previewId, row, by, direction: from ? direction : 1 })
  actions.moveCursor(position, by === 'group' ? 'top' : 'nearest')
}

const go = (by: 'hunk' | 'group', direction: 1 | -1) => onScreen((previewId, at) => step(previewId, at, by, direction))

/** With no cursor, the first press only shows what the next would decide. */
const settle = (accept: boolean) =>
  onScreen(async (previewId, cursor) => {
    if (cursor) takeOutline(await api.decide({ previewId, target: cursor.target, accept }))
    const onHeading = cursor && !['hunk', 'rename', 'destination'].includes(cursor.target.type)
    await step(previewId, cursor, onHeading ? 'group' : 'hunk', 1)
  })

const enter = onScreen((previewId, cursor) =>
  cursor ? actions.moveCursor(cursor, 'nearest') : step(previewId, null, 'hunk', 1)
)

const edit = onScreen((_, cursor) => {
  if (cursor?.target.type !== 'hunk' || useReview.getState().outline?.searches !== 'none') return
  actions.moveCursor(cursor, 'nearest')
  actions.startEditing(cursor.target)
})

const open = onScreen(async (previewId, cursor) => {
  const row = cursor && (await api.changeRows({ previewId, from: cursor.row, count: 1 }))?.items[0]
  if (row && 'path' in row) actions.openInEditor(row.path, 'line' in row ? row.line : undefined)
})

function regroup(): void {
  const { view, names } = useReview.getState()
  actions.groupBy(({ name: 'file', file: 'kind', kind: names === 'none' ? 'file' : 'name' } as const)[view.groupBy])
}

function switchView(): void {
  const { settings, saveSettings } = useProject.getState()
  saveSettings({ diffView: settings.diffView === 'split' ? 'unified' : 'split' })
}

export const filterFieldId = 'review-filter'

export const reviewKeys = [
  { key: 'j', also: 'ArrowDown', label: 'Next change', run: go('hunk', 1) },
  { key: 'k', also: 'ArrowUp', label: 'Previous change', run: go('hunk', -1) },
  { key: 'n', label: 'Next file or kind', run: go('group', 1) },
  { key: 'p', label: 'Previous file or kind', run: go('group', -1) },
  { key: 'a', label: 'Accept, and go on', run: settle(true) },
  { key: 'r', label: 'Reject, and go on', run: settle(false) },
  { key: 'e', label: 'Edit the replacement', run: edit },
  { key: 'u', label: 'Take back the last decision', run: actions.takeBack },
  { key: 'o', label: 'Open in your editor', run: open },
  { key: 'g', label: 'Group in the next way', run: regroup },
  { key: 'v', label: 'Unified or side by side', run: switchView },
  { key: '/', label: 'Filter', run: () => document.getElementById(filterFieldId)?.focus() },
  { key: '?', label: 'Show these keys', run: () => useFrame.setState({ showKeys: true }) }
]

const isLive = () => isReviewing() && useApply.getState().phase === 'reviewing'

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey || event.altKey || !isLive()) return
  const at = event.target as Element
  const isTyping = at.closest('input:not([type=checkbox]), textarea, select, [contenteditable]')
  if (isTyping) return event.key === 'Escape' ? enter() : undefined
  // What is typed before the editor has the focus is meant for the editor.
  if (useReview.getState().editing) return
  const ownsArrows = at === document.body || at.closest('.change-list')
  const found = reviewKeys.find(
    ({ key, also }) => key === event.key.toLowerCase() || (ownsArrows && also === event.key)
  )
  if (!found) return
  event.preventDefault()
  found.run()
}

export function useReviewKeys(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKey)
    const stops = [
      () => window.removeEventListener('keydown', onKey),
      onMenuAction('accept-all', () => isLive() && actions.decideShown(true)),
      onMenuAction('reject-all', () => isLive() && actions.decideShown(false))
    ]
    return () => stops.forEach((stop) => stop())
  }, [])
}
