import { History } from 'lucide-react'
import { useEffect, useState } from 'react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import { type Batch, countsInWords, historyLength } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { Button, EmptyState, Notice } from '../ui'
import { BatchPage, StatusBadge } from './batch-page'
import { Confirm } from './dialogs'
import { dropOverdue, reloadHistory, useHistory } from './store'
import { plainTitle, when } from './words'
import './history.css'

function Overdue({ amount }: { amount: number }) {
  const [isAsking, setAsking] = useState(false)
  const batches = count(amount, 'older batch', 'older batches')
  return (
    <div className="history-overdue">
      <Notice>
        The history keeps {historyLength} batches. It also keeps {batches} with the only copy of some old text.{' '}
        <Button variant="link" onPress={() => setAsking(true)}>
          Forget older batches…
        </Button>
      </Notice>
      {isAsking && (
        <Confirm title={`Forget ${batches}?`} action="Forget" onConfirm={dropOverdue} onClose={() => setAsking(false)}>
          <p>Some backups were deleted, changed or never made, so Perlpie has the only copy of that old text.</p>
          <p>Your files stay as they are now, but the old text will be gone for good.</p>
        </Confirm>
      )}
    </div>
  )
}

function BatchItem({ batch }: { batch: Batch }) {
  return (
    <ListBoxItem id={batch.id} textValue={plainTitle(batch.title)} className="history-item">
      <span className="row">
        <strong className="truncate grow">{plainTitle(batch.title)}</strong>
        <StatusBadge batch={batch} />
      </span>
      <span className="muted truncate">{when(batch.time)}</span>
      {batch.status !== 'unreadable' && <span className="muted truncate">{countsInWords(batch)}</span>}
    </ListBoxItem>
  )
}

export function HistoryView() {
  const batches = useHistory((state) => state.batches)
  const chosenId = useHistory((state) => state.shown.id)
  useEffect(() => void reloadHistory(), [])
  if (!batches) return <div className="history" aria-busy />

  const chosen = batches.find(({ id }) => id === chosenId) ?? batches[0]
  if (!chosen) {
    return (
      <EmptyState icon={History} title="No batches yet">
        Each time you apply changes they are kept here, so that you can look them over or undo them later.
      </EmptyState>
    )
  }
  const overdue = batches.filter((batch) => batch.overdue).length
  return (
    <div className="history">
      <div className="history-side">
        <h2 className="section-title">{count(batches.length, 'batch', 'batches')}</h2>
        <ListBox
          aria-label="Batches"
          className="history-list"
          items={batches}
          selectionMode="single"
          selectionBehavior="replace"
          disallowEmptySelection
          selectedKeys={[chosen.id]}
          onSelectionChange={([id]) => useHistory.setState({ shown: { id: String(id) } })}
        >
          {(batch) => <BatchItem batch={batch} />}
        </ListBox>
        {overdue > 0 && <Overdue amount={overdue} />}
      </div>
      {chosen.status === 'unreadable' ? (
        <EmptyState tone="danger" title="This batch cannot be read">
          <span className="history-wrap">{chosen.title}</span>
        </EmptyState>
      ) : (
        <BatchPage key={chosen.id} batch={chosen} />
      )}
    </div>
  )
}
