import { History, X } from 'lucide-react'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { Button, IconButton, Notice } from '../ui'
import { showTag } from './actions'
import { useReview } from './store'

function messageOf({ restored: { kept, lost, problem }, tags, decisions }: Outline): string | null {
  if (problem) return problem
  const back = `${count(kept, 'decision')} from your last review ${kept === 1 ? 'is' : 'are'} back.`
  // The good news is put away by the first new decision.
  if (lost === 0) return kept > 0 && decisions === 0 ? back : null
  const files = tags.find(({ tag }) => tag === 'forgotten')?.files.total ?? 0
  const gone = `${count(lost, 'decision')} in ${count(files, 'file')} could not be kept, because the text or the replacement has changed since.`
  return kept > 0 ? `${back} ${gone}` : gone
}

/** What became of the decisions that an earlier start saved. */
export function RestoredNotice({ outline }: { outline: Outline }) {
  const message = messageOf(outline)
  const dismissed = useReview((state) => state.dismissed)
  if (message === null || message === dismissed) return null
  const { lost, problem } = outline.restored
  const actions = (
    <>
      {lost > 0 && !problem && (
        <Button size="small" onPress={() => showTag('forgotten')}>
          Show those files
        </Button>
      )}
      <IconButton size="small" icon={X} label="Dismiss" onPress={() => useReview.setState({ dismissed: message })} />
    </>
  )
  return (
    <Notice tone={lost > 0 || problem ? 'warning' : 'info'} icon={History} actions={actions}>
      {message}
    </Notice>
  )
}
