import { type ReactNode, useEffect, useState } from 'react'
import { countsInWords } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { Button, Dialog, Progress, showError } from '../ui'
import { type Report, undoBatch, useHistory } from './store'
import { when } from './words'

interface ConfirmProps {
  title: string
  action: string
  variant?: 'primary' | 'danger'
  onConfirm: () => unknown
  onClose: () => void
  children: ReactNode
}

export function Confirm({ title, action, variant = 'danger', onConfirm, onClose, children }: ConfirmProps) {
  const confirm = () => {
    onClose()
    onConfirm()
  }
  const actions = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant={variant} onPress={confirm}>
        {action}
      </Button>
    </>
  )
  return (
    <Dialog size="small" title={title} onClose={onClose} actions={actions}>
      <div className="stack">{children}</div>
    </Dialog>
  )
}

/** Most work is over before this would be read, so it waits a moment. */
function WorkDialog() {
  const work = useHistory((state) => state.work)
  const [isSlow, setSlow] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), 400)
    return () => clearTimeout(timer)
  }, [])
  if (!work || !isSlow) return null
  const cancel = () => void api.cancelBatchWork().catch(showError)
  return (
    <Dialog
      size="small"
      title={`${work.title}…`}
      onClose={() => setSlow(false)}
      actions={work.cancellable && <Button onPress={cancel}>Cancel</Button>}
    >
      <div className="stack">
        <Progress label={work.title} done={work.done} total={work.total} />
        {work.total > 0 && (
          <p className="muted">{`${work.done.toLocaleString('en')} of ${count(work.total, 'file')}`}</p>
        )}
      </div>
    </Dialog>
  )
}

const pageSize = 200

function ReportDialog({ report: { title, summary, left } }: { report: Report }) {
  const [shown, setShown] = useState(pageSize)
  const close = () => useHistory.setState({ report: null })
  const ok = (
    <Button variant="primary" onPress={close}>
      OK
    </Button>
  )
  return (
    <Dialog title={title} onClose={close} actions={ok}>
      <div className="stack">
        <p>{summary}</p>
        {left.length > 0 && (
          <ul className="history-left" tabIndex={0} aria-label="Left alone">
            {left.slice(0, shown).map(({ path, message }, index) => (
              <li key={index}>
                <code>{path}</code>
                <p className="muted">{message}</p>
              </li>
            ))}
          </ul>
        )}
        {left.length > shown && (
          <Button variant="link" onPress={() => setShown(shown * 5)}>
            Show more ({count(left.length - shown, 'other')})
          </Button>
        )}
      </div>
    </Dialog>
  )
}

/** What the store has to show, wherever in the window the work was started. */
export function HistoryDialogs() {
  const { work, report, asking } = useHistory()
  return (
    <>
      {work && <WorkDialog />}
      {report && <ReportDialog report={report} />}
      {asking && (
        <Confirm
          title="Undo the last batch?"
          action="Undo batch"
          variant="primary"
          onConfirm={() => undoBatch(asking.id)}
          onClose={() => useHistory.setState({ asking: null })}
        >
          <strong className="history-wrap">{asking.title}</strong>
          <p className="muted">{`${when(asking.time)} · ${countsInWords(asking.standing)}`}</p>
          <p>Files that have been edited since then are left alone.</p>
        </Confirm>
      )}
    </>
  )
}
