import { create } from 'zustand'
import { type Batch, type BatchResult, countsInWords, type MovedHistory } from '@shared/model/batch'
import { isFailure, type Progress, type Skip } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { api, onEvent } from '../connection/api'
import { useProject } from '../project/store'
import { showError, toast } from '../ui'

/** What an undo, a finish or a deletion could not do. */
export interface Report {
  readonly title: string
  readonly summary: string
  readonly left: ReadonlyArray<Pick<Skip, 'path' | 'message'>>
  /** Offered if another program held some of the files. */
  readonly tryAgain?: () => unknown
}

/** Something to agree to before work begins. */
export interface Question {
  readonly title: string
  readonly action: string
  /** Shown with its time and its counts. */
  readonly batch?: Batch
  readonly text: string
  readonly answer: (agreed: boolean) => void
}

interface HistoryState {
  /** Newest first; null until they are read. */
  readonly batches: readonly Batch[] | null
  /** The batch and file on show, if not the first. They outlast a visit to the review, until there is a new batch. */
  readonly shown: { readonly id?: string; readonly path?: string }
  readonly work: (Progress & { readonly title: string; readonly cancellable: boolean }) | null
  readonly report: Report | null
  readonly question: Question | null
  readonly moved: MovedHistory | null
}

export const useHistory = create<HistoryState>(() => ({
  batches: null,
  shown: {},
  work: null,
  report: null,
  question: null,
  moved: null
}))

/** Resolves to whether the user agreed. */
export const ask = (question: Omit<Question, 'answer'>): Promise<boolean> =>
  new Promise((resolve) => {
    useHistory.getState().question?.answer(false)
    const answer = (agreed: boolean) => {
      useHistory.setState({ question: null })
      resolve(agreed)
    }
    useHistory.setState({ question: { ...question, answer } })
  })

let latestRead = 0

export async function reloadHistory(): Promise<void> {
  const read = ++latestRead
  try {
    const batches = useProject.getState().project ? await api.listBatches() : null
    const before = useHistory.getState()
    // An unchanged list stays the same object, so that what is on show is not read again.
    if (read !== latestRead || JSON.stringify(batches) === JSON.stringify(before.batches)) return
    useHistory.setState({ batches, shown: batches?.[0]?.id === before.batches?.[0]?.id ? before.shown : {} })
  } catch (error) {
    if (read === latestRead) showError(error)
  }
}

/** One at a time. Undefined if it failed, which the user has then been told. */
export async function working<T>(title: string, cancellable: boolean, work: () => Promise<T>): Promise<T | undefined> {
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

export function tell(
  result: BatchResult,
  verb: string,
  title: string,
  again: () => unknown,
  redo?: () => unknown
): void {
  const counts = result.files + result.renames > 0 ? `${verb} ${countsInWords(result)}.` : 'Nothing was changed.'
  const done = [counts, ...result.notes].join(' ')
  const refused = result.refused.map(({ from, message }) => ({ path: from, message }))
  const left = [...refused, ...result.skipped.filter(isFailure)]
  if (left.length === 0 && !result.stopped)
    return toast(done, 'success', { action: redo && { label: 'Redo', onPress: redo } })
  const rest = result.stopped?.message ?? `${count(left.length, 'file was', 'files were')} left alone.`
  useHistory.setState({
    report: { title, summary: `${done} ${rest}`, left, tryAgain: result.held > 0 ? again : undefined }
  })
}

export async function finishBatch(batch: Batch): Promise<void> {
  const result = await working('Finishing', true, () => api.finishBatch({ id: batch.id }))
  const verb = batch.status === 'undo-interrupted' ? 'Undid' : 'Wrote'
  if (result) tell(result, verb, 'Not everything was finished', () => finishBatch(batch))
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

export async function takeHistoryAlong(): Promise<void> {
  const taken = await working('Moving the history', false, () => api.takeHistoryAlong())
  useHistory.setState({ moved: null })
  if (taken !== undefined) toast(`History now has the ${count(taken, 'batch', 'batches')} from before the move.`)
}

/** Before Apply. True unless a disk would fill up and the user would rather not go on. */
export async function confirmRoom(input: Parameters<typeof api.roomWarning>[0]): Promise<boolean> {
  const warning = await api.roomWarning(input)
  const text = `${warning} If the disk fills up, Perlpie stops part way, and you can undo what it wrote.`
  return warning === null || ask({ title: 'There is not enough room', action: 'Apply anyway', text })
}

async function openHistory(): Promise<void> {
  const { project } = useProject.getState()
  await reloadHistory()
  // Only an offer: the project works as well without it.
  const moved = project && !project.sample ? await api.movedHistory().catch(() => null) : null
  if (project === useProject.getState().project) useHistory.setState({ moved })
}

onEvent('filesChanged', () => void reloadHistory())
onEvent('batchProgress', (progress) => useHistory.setState(({ work }) => ({ work: work && { ...work, ...progress } })))
// The command line may have been at work meanwhile.
window.addEventListener('focus', () => void reloadHistory())
useProject.subscribe(({ project }, before) => {
  if (project === before.project) return
  useHistory.getState().question?.answer(false)
  useHistory.setState({ batches: null, report: null, moved: null })
  void openHistory()
})
void openHistory()
