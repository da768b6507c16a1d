import { type Batch, isInterrupted } from '@shared/model/batch'
import { Button, Notice } from '../ui'
import { HistoryDialogs } from './dialogs'
import { finishBatch, undoBatch, useHistory } from './store'
import { when } from './words'
import './history.css'

function Interrupted({ batch }: { batch: Batch }) {
  const isBusy = useHistory(({ work }) => work !== null)
  const wasUndo = batch.status === 'undo-interrupted'
  const actions = (
    <>
      {!wasUndo && (
        <Button size="small" isDisabled={isBusy} onPress={() => void undoBatch(batch.id)}>
          Undo it
        </Button>
      )}
      <Button size="small" variant="primary" isDisabled={isBusy} onPress={() => void finishBatch(batch)}>
        Finish it
      </Button>
    </>
  )
  return (
    <Notice tone="warning" title={wasUndo ? 'An undo was interrupted' : 'A batch was interrupted'} actions={actions}>
      <span className="history-wrap">
        “{batch.title}” ({when(batch.time)}) {wasUndo ? 'is only partly undone' : 'stopped part way'}. Nothing is lost.
      </span>
    </Notice>
  )
}

/** Always mounted, so it also holds the history's dialogs. */
export function RecoveryBanner() {
  const batch = useHistory(({ batches }) => batches?.find(isInterrupted))
  return (
    <>
      {batch && (
        <section className="history-recovery" aria-label="Recovery">
          <Interrupted batch={batch} />
        </section>
      )}
      <HistoryDialogs />
    </>
  )
}
