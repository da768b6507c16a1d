import { useRef, useState } from 'react'
import type { Tally, Target } from '@shared/model/review'
import { Checkbox } from '../ui'
import { decide } from './actions'
import { rowsLoaded } from './use-rows'

interface DecisionBoxProps {
  previewId: string
  target: Target
  label: string
  state: Tally | boolean
  tabIndex?: number
}

/** Accepts or rejects a target. It shows the click at once, while the service works out the rest. */
export function DecisionBox({ previewId, target, label, state, tabIndex }: DecisionBoxProps) {
  const [clicked, setClicked] = useState<boolean | null>(null)
  const clicks = useRef(0)
  const { total, accepted } = typeof state === 'boolean' ? { total: 1, accepted: Number(state) } : state

  async function change(accept: boolean): Promise<void> {
    const click = ++clicks.current
    setClicked(accept)
    await decide({ previewId, target, accept })
    await rowsLoaded()
    if (click === clicks.current) setClicked(null)
  }

  return (
    <Checkbox
      className="decision"
      aria-label={label}
      tabIndex={tabIndex}
      isSelected={clicked ?? accepted > 0}
      isIndeterminate={clicked === null && accepted > 0 && accepted < total}
      onChange={(accept) => void change(accept)}
    />
  )
}
