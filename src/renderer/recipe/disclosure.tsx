import clsx from 'clsx'
import { ChevronRight } from 'lucide-react'
import { useId, useState, type MouseEvent, type ReactNode } from 'react'
import { flushSync } from 'react-dom'

interface DisclosureProps {
  title: string
  /** What is set inside, in a few words. */
  summary?: ReactNode
  /** It opens by itself whenever this changes to anything but false. */
  calling?: boolean | string
  /** `section` is a part of the pane; `inline` sits inside a card. */
  variant?: 'section' | 'inline'
  children: ReactNode
}

/** A heading that opens. What is inside exists only while it is open, and so costs nothing until then. */
export function Disclosure({ title, summary, calling = false, variant = 'section', children }: DisclosureProps) {
  const id = useId()
  const [open, setOpen] = useState(Boolean(calling))
  const [wasCalling, setWasCalling] = useState(calling)
  if (calling !== wasCalling) {
    setWasCalling(calling)
    if (calling) setOpen(true)
  }

  function toggle({ currentTarget }: MouseEvent) {
    flushSync(() => setOpen(!open))
    currentTarget.parentElement?.scrollIntoView({ block: 'nearest' })
  }

  return (
    <div className={clsx('recipe-disclosure', `recipe-disclosure-${variant}`)}>
      <button type="button" aria-expanded={open} aria-controls={open ? id : undefined} onClick={toggle}>
        <ChevronRight aria-hidden />
        {title} {summary && <span className="recipe-disclosure-summary truncate">{summary}</span>}
      </button>
      {open && (
        <div id={id} className="recipe-disclosure-body">
          {children}
        </div>
      )}
    </div>
  )
}
