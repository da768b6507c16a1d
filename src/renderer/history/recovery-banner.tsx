import { type Batch, isInterrupted, type MovedHistory } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { Button, Notice } from '../ui'
import { HistoryDialogs } from './dialogs'
import { finishBatch, takeHistoryAlong, useHistory } from './store'
import { undoOrRedo } from './undo'
import { plainTitle, when } from './words'
import './history.css'

function Interrupted({ batch }: { batch: Batch }) {
  const isBusy = useHistory(({ work }) => work !== null)
  const wasUndo = batch.status === 'undo-interrupted'
  const actions = (
    <>
      {!wasUndo && (
        <Button size="small" isDisabled={isBusy} onPress={() => void undoOrRedo({ id: batch.id, direction: 'undo' })}>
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
        “{plainTitle(batch.title)}” ({when(batch.time)}) {wasUndo ? 'is only partly undone' : 'stopped part way'}.
        Nothing is lost.
      </span>
    </Notice>
  )
}

function Moved({ moved: { from, batches } }: { moved: MovedHistory }) {
  const actions = (
    <>
      <Button size="small" onPress={() => useHistory.setState({ moved: null })}>
        Not now
      </Button>
      <Button size="small" variant="primary" onPress={() => void takeHistoryAlong()}>
        Take it along
      </Button>
    </>
  )
  return (
    <Notice title="Has this folder been moved or renamed?" actions={actions}>
      <span className="history-wrap">
        It looks like {from}, whose history has {count(batches, 'batch', 'batches')}. Take that along to undo here.
      </span>
    </Notice>
  )
}

/** Always mounted, so it also holds the history's dialogs. */
export function RecoveryBanner() {
  const batch = useHistory(({ batches }) => batches?.find(isInterrupted))
  const moved = useHistory((state) => state.moved)
  return (
    <>
      {moved && (
        <section className="history-recovery" aria-label="Earlier history">
          <Moved moved={moved} />
        </section>
      )}
      {batch && (
        <section className="history-recovery" aria-label="Recovery">
          <Interrupted batch={batch} />
        </section>
      )}
      <HistoryDialogs />
    </>
  )
}
