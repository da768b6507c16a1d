/** Undo and redo: at once if nothing has changed since, and otherwise only after a review. */
import { type BatchResult, lastUndone, type UndoRequest } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api, onMenuAction } from '../connection/api'
import { useFrame } from '../project/page'
import { inOrder } from '../review/actions'
import { useApply } from '../review/apply-store'
import { previewAgain } from '../review/preview'
import { useReview } from '../review/store'
import { toast } from '../ui'
import { ask, reloadHistory, tell, useHistory, working } from './store'

export const undoWords = {
  undo: { verb: 'Undo', doing: 'Undoing', did: 'Undid', failed: 'Not everything was undone', since: 'this batch' },
  redo: { verb: 'Redo', doing: 'Redoing', did: 'Redid', failed: 'Not everything was redone', since: 'the undo' }
} as const

/** Where the user was when the review began. */
let cameFrom = useFrame.getState().page

function show(undo: UndoRequest | null, page: typeof cameFrom): void {
  // A filter that was set for other changes would hide these.
  const { view } = useReview.getInitialState()
  useReview.setState({ undo, view, summary: null, outline: null, cursor: null, editing: null, drawer: null })
  useFrame.setState({ page })
  previewAgain()
}

export const leaveUndoReview = (): void => show(null, cameFrom)

function agreesToLeave(paths: readonly string[], { direction }: UndoRequest): Promise<boolean> {
  const { verb } = undoWords[direction]
  const names = `${paths.slice(0, 5).join(', ')}${paths.length > 5 ? ', …' : ''}`
  const text = `${count(paths.length, 'file has', 'files have')} changed in the copy, and will be left alone: ${names}`
  return ask({ title: `${verb} only part of the copy?`, action: `${verb} the rest`, text })
}

async function tellOf(result: BatchResult, request: UndoRequest): Promise<void> {
  const { id, direction } = request
  const { did, failed } = undoWords[direction]
  // The store may still be waiting for a later read of the history.
  const batches = await api.listBatches().catch(() => [])
  const batch = batches.find((each) => each.id === result.id)
  const canRedo = direction === 'undo' && result.files + result.renames > 0 && batch && batch.redoOrder !== null
  const redo = canRedo ? () => undoOrRedo({ id, direction: 'redo' }) : undefined
  tell(result, did, failed, () => undoOrRedo(request), redo)
}

export async function undoOrRedo(request: UndoRequest): Promise<void> {
  if (useApply.getState().phase === 'writing') return
  const { id, direction, paths } = request
  const { doing } = undoWords[direction]
  const changes = await working('Looking for later changes', false, () => api.changesSince(request))
  if (!changes) return
  if (changes.needsReview) {
    if (!useReview.getState().undo) cameFrom = useFrame.getState().page
    return show(request, 'refactor')
  }
  if (changes.leftInCopy.length > 0 && !(await agreesToLeave(changes.leftInCopy, request))) return
  if (useReview.getState().undo) show(null, useFrame.getState().page)
  const write = () => (direction === 'redo' ? api.redoBatch({ id }) : api.undoBatch({ id, paths: paths && [...paths] }))
  const result = await working(doing, true, write)
  if (result) await tellOf(result, request)
}

/** Writes the undo that is under review, once the clicks made so far have been recorded. */
export function writeReviewed(): void {
  void inOrder(async () => {
    const { undo, outline } = useReview.getState()
    if (!undo || !outline || useApply.getState().phase !== 'reviewing') return
    useApply.setState({ phase: 'writing', progress: null })
    const result = await api
      .applyPreview({ previewId: outline.previewId, decisions: outline.decisions, backup: null })
      .finally(() => useApply.setState({ phase: 'reviewing' }))
    leaveUndoReview()
    await reloadHistory()
    await tellOf(result, undo)
  })
}

/** Asks first: a menu item can be chosen by mistake, and the batch may be days old. */
async function offerLatest(direction: UndoRequest['direction']): Promise<void> {
  await reloadHistory()
  const batches = useHistory.getState().batches ?? []
  const isUndo = direction === 'undo'
  const batch = isUndo ? batches.find(({ status }) => status !== 'undone') : lastUndone(batches)
  if (!batch) return toast(isUndo ? 'There is no batch to undo.' : 'There is no undo to take back.', 'info')
  const title = isUndo ? 'Undo the last batch?' : 'Redo this batch?'
  const text = 'If any of its files has changed since, you will see what would happen first.'
  if (await ask({ title, action: `${undoWords[direction].verb} batch`, batch, text }))
    await undoOrRedo({ id: batch.id, direction })
}

onMenuAction('undo-batch', () => void offerLatest('undo'))
onMenuAction('redo-batch', () => void offerLatest('redo'))
