import { useRef, useState } from 'react'
import type { Tally, Target } from '@shared/model/review'
import { Checkbox } from '../ui'
import { decide } from './actions'
import { useReview } from './store'
import { rowsLoaded } from './use-rows'

interface DecisionBoxProps {
  previewId: string
  target: Target
  label: string
  description?: string
  state: Tally | boolean
  tabIndex?: number
  isDisabled?: boolean
}

/** Accepts or rejects a target. It shows the click at once, while the service works out the rest. A search has none. */
export function DecisionBox({ previewId, target, label, description, state, ...rest }: DecisionBoxProps) {
  const [clicked, setClicked] = useState<boolean | null>(null)
  const clicks = useRef(0)
  const isSearch = useReview(({ outline }) => outline?.searches === 'all')
  const { total, accepted } = typeof state === 'boolean' ? { total: 1, accepted: Number(state) } : state

  async function change(accept: boolean): Promise<void> {
    const click = ++clicks.current
    setClicked(accept)
    await decide({ previewId, target, accept })
    await rowsLoaded()
    if (click === clicks.current) setClicked(null)
  }

  // Tags overlap, so leaving one out makes another partly ticked. A click on that one must leave it out too.
  const clickRejects = target.type === 'tag' && clicked === null && accepted > 0

  if (isSearch) return <span className="decision no-decision" />
  return (
    <Checkbox
      className="decision"
      aria-label={label}
      aria-description={description || undefined}
      {...rest}
      isSelected={clicked ?? accepted > 0}
      isIndeterminate={clicked === null && accepted > 0 && accepted < total}
      onChange={(accept) => void change(accept && !clickRejects)}
    />
  )
}
