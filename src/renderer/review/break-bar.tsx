import { TriangleAlert } from 'lucide-react'
import { filterOf, type Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { Button } from '../ui'
import { decide, showTag } from './actions'
import { useReview } from './store'

/** "51 changes break the syntax of 30 files", or null if no accepted hunk is known to. */
export function breaksIn({ tags }: Outline): string | null {
  const breaks = tags.find(({ tag }) => tag === 'breaks')
  if (!breaks?.accepted) return null
  return `${count(breaks.accepted, 'change breaks', 'changes break')} the syntax of ${count(breaks.files.accepted, 'file')}`
}

export function BreakBar({ outline }: { outline: Outline }) {
  const isShown = useReview(({ view }) => filterOf(view).tag === 'breaks')
  const message = breaksIn(outline)
  if (!message) return null
  const { previewId, syntax, tags } = outline
  const isOne = tags.some(({ tag, accepted }) => tag === 'breaks' && accepted === 1)
  function reject(): void {
    void decide({ previewId, target: { type: 'tag', id: 'breaks' }, accept: false })
    if (isShown) showTag('')
  }
  return (
    <div className="filter-bar break-bar">
      <TriangleAlert aria-hidden />
      <span className="grow" role="status">
        {message}
        {syntax !== null && syntax.pending > 0 && <span className="muted"> so far</span>}
      </span>
      <Button size="small" onPress={() => showTag(isShown ? '' : 'breaks')}>
        {isShown ? 'Show all' : 'Show'}
      </Button>
      <Button size="small" onPress={reject}>
        {isOne ? 'Reject it' : 'Reject them'}
      </Button>
    </div>
  )
}
