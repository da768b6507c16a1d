import { create } from 'zustand'
import { type Batch, type BatchResult, countsInWords } from '@shared/model/batch'
import { isFailure, type Progress, type Skip } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { api, onCommand, onEvent } from '../connection/api'
import { useProject } from '../project/store'
import { showError, toast } from '../ui'

/** What an undo, a finish or a deletion could not do. */
export interface Report {
  readonly title: string
  readonly summary: string
  readonly left: ReadonlyArray<Pick<Skip, 'path' | 'message'>>
}

interface HistoryState {
  /** Newest first; null until they are read. */
  readonly batches: readonly Batch[] | null
  readonly work: (Progress & { readonly title: string; readonly cancellable: boolean }) | null
  readonly report: Report | null
  /** The batch that the menu offered to undo. */
  readonly asking: Batch | null
}

export const useHistory = create<HistoryState>(() => ({ batches: null, work: null, report: null, asking: null }))

let latestRead = 0

export async function reloadHistory(): Promise<void> {
  const read = ++latestRead
  try {
    const batches = useProject.getState().project ? await api.listBatches() : null
    // An unchanged list stays the same object, so that what is on show is not read again.
    const changed = JSON.stringify(batches) !== JSON.stringify(useHistory.getState().batches)
    if (read === latestRead && changed) useHistory.setState({ batches })
  } catch (error) {
    if (read === latestRead) showError(error)
  }
}

/** One at a time. Undefined if it failed, which the user has then been told. */
async function working<T>(title: string, cancellable: boolean, work: () => Promise<T>): Promise<T | undefined> {
  if (useHistory.getState().work) return undefined
  useHistory.setState({ work: { title, cancellable, done: 0, total: 0 } })
  try {
    return await work()
  } catch (error) {
    showError(error)
    return undefined
  } finally {
    await reloadHistory()
    useHistory.setState({ work: null })
  }
}

function tell(result: BatchResult, verb: string, title: string): void {
  const done = result.files + result.renames > 0 ? `${verb} ${countsInWords(result)}.` : 'Nothing was changed.'
  const refused = result.refused.map(({ from, message }) => ({ path: from, message }))
  const left = [...refused, ...result.skipped.filter(isFailure)]
  if (left.length === 0 && !result.stopped) return toast(done)
  const rest = result.stopped?.message ?? `${count(left.length, 'file was', 'files were')} left alone.`
  useHistory.setState({ report: { title, summary: `${done} ${rest}`, left } })
}

export async function undoBatch(id: string, paths?: readonly string[]): Promise<BatchResult | undefined> {
  const result = await working('Undoing', true, () => api.undoBatch({ id, paths: paths && [...paths] }))
  if (result) tell(result, 'Undid', 'Not everything was undone')
  return result
}

export async function finishBatch({ id, status }: Batch): Promise<void> {
  const result = await working('Finishing', true, () => api.finishBatch({ id }))
  if (result) tell(result, status === 'undo-interrupted' ? 'Undid' : 'Wrote', 'Not everything was finished')
}

export async function deleteBackups({ id }: Batch): Promise<void> {
  const result = await working('Deleting backups', false, () => api.deleteBackups({ id }))
  if (!result) return
  const summary = `Deleted ${count(result.removed, 'backup')}.`
  if (result.skipped.length === 0) toast(summary)
  else useHistory.setState({ report: { title: 'Some backups were kept', summary, left: result.skipped } })
}

export async function dropOverdue(): Promise<void> {
  const dropped = await working('Forgetting old batches', false, () => api.dropOverdue())
  if (dropped !== undefined) toast(`Forgot ${count(dropped, 'old batch', 'old batches')}.`)
}

/** Asks first: a key can be pressed by mistake, and the batch may be days old. */
async function undoLatest(): Promise<void> {
  await reloadHistory()
  const { batches } = useHistory.getState()
  const asking = batches?.find(({ status }) => status !== 'undone' && status !== 'partly-undone')
  if (asking) useHistory.setState({ asking })
  else toast('There is no batch to undo.', 'info')
}

onCommand('undo-batch', () => void undoLatest())
onEvent('filesChanged', () => void reloadHistory())
onEvent('batchProgress', (progress) => useHistory.setState(({ work }) => ({ work: work && { ...work, ...progress } })))
// The command line may have been at work meanwhile.
window.addEventListener('focus', () => void reloadHistory())
useProject.subscribe(({ project }, before) => {
  if (project === before.project) return
  useHistory.setState({ batches: null, report: null, asking: null })
  void reloadHistory()
})
void reloadHistory()
