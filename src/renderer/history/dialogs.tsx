import { type ReactNode, useEffect, useState } from 'react'
import { countsInWords } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { Button, Dialog, Progress, showError } from '../ui'
import { type Question, type Report, useHistory } from './store'
import { plainTitle, when } from './words'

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
    onConfirm()
    onClose()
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

function ReportDialog({ report: { title, summary, left, tryAgain } }: { report: Report }) {
  const [shown, setShown] = useState(pageSize)
  const close = () => useHistory.setState({ report: null })
  const again = () => {
    close()
    tryAgain?.()
  }
  const actions = (
    <>
      <Button variant={tryAgain ? undefined : 'primary'} onPress={close}>
        OK
      </Button>
      {tryAgain && (
        <Button variant="primary" onPress={again}>
          Try again
        </Button>
      )}
    </>
  )
  return (
    <Dialog title={title} onClose={close} actions={actions}>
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

function QuestionDialog({ question: { title, action, batch, text, answer } }: { question: Question }) {
  return (
    <Confirm
      title={title}
      action={action}
      variant="primary"
      onConfirm={() => answer(true)}
      onClose={() => answer(false)}
    >
      {batch && <strong className="history-wrap">{plainTitle(batch.title)}</strong>}
      {batch && <p className="muted">{`${when(batch.time)} · ${countsInWords(batch)}`}</p>}
      <p className="history-wrap">{text}</p>
    </Confirm>
  )
}

/** What the store has to show, wherever in the window the work was started. */
export function HistoryDialogs() {
  const { work, report, question } = useHistory()
  return (
    <>
      {work && <WorkDialog />}
      {report && <ReportDialog report={report} />}
      {question && <QuestionDialog question={question} />}
    </>
  )
}
