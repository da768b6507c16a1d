import { useEffect, useState } from 'react'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { showTag } from '../review/actions'
import { useApply } from '../review/apply-store'
import { breaksIn } from '../review/break-bar'
import { useReview } from '../review/store'
import { Button, Dialog, Progress } from '../ui'
import { apply, isInDoubt } from './apply'

/** A check that ends this soon is waited for without a word. */
const quietMs = 1000

const cancel = () => useApply.setState({ warning: null })

/** Apply's one warning. It holds only for the ticks that Apply was pressed with. */
export function SyntaxWarning() {
  const warning = useApply((state) => state.warning)
  const outline = useReview((state) => state.outline)
  const isCurrent = warning && outline?.previewId === warning.previewId && outline.decisions === warning.decisions
  useEffect(() => void (warning && !isCurrent && cancel()), [warning, isCurrent])
  return isCurrent && <Warning outline={outline} out={warning.out} />
}

function Warning({ outline, out }: { outline: Outline; out: string | undefined }) {
  const [isQuiet, setQuiet] = useState(true)
  useEffect(() => {
    const timer = setTimeout(() => setQuiet(false), quietMs)
    return () => clearTimeout(timer)
  }, [])

  const isSettled = !isInDoubt(outline)
  useEffect(() => {
    if (!isSettled) return
    cancel()
    apply(out)
  }, [isSettled, out])

  const breaks = breaksIn(outline)
  const pending = outline.syntax?.pending ?? 0
  if (isSettled || (isQuiet && !breaks)) return null

  function show(): void {
    cancel()
    showTag('breaks')
  }
  function goOn(): void {
    cancel()
    apply(out, true)
  }
  const actions = (
    <>
      <Button onPress={goOn}>Apply anyway</Button>
      <Button variant="primary" autoFocus onPress={breaks ? show : cancel}>
        {breaks ? 'Show them' : 'Cancel'}
      </Button>
    </>
  )
  return (
    <Dialog size="small" title={breaks ?? 'The syntax check has not finished'} onClose={cancel} actions={actions}>
      <p>
        {breaks
          ? 'What is written would probably no longer compile or run. You can reject or edit these changes first.'
          : 'If it finds nothing, your changes are applied as soon as it ends.'}
      </p>
      {pending > 0 && (
        <>
          <Progress label="Checking the syntax" done={outline.files.total - pending} total={outline.files.total} />
          <p className="field-note">{count(pending, 'file is', 'files are')} still to be checked.</p>
        </>
      )}
    </Dialog>
  )
}
