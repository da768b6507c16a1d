import { useRef, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react'
import { useProject } from '../project/store'

interface PaneProps {
  /** Its width is saved under this name. */
  name: string
  label: string
  initial: number
  least: number
  /** The most of the window's width that it may take. */
  share: number
  children: ReactNode
}

const keySteps: Readonly<Record<string, number>> = { ArrowLeft: -16, ArrowRight: 16 }

/** A side pane, with a right edge to drag. */
export function Pane({ name, label, initial, least, share, children }: PaneProps) {
  const pane = useRef<HTMLElement>(null)
  const width = useProject((state) => state.settings.paneSizes[name] ?? initial)
  const most = () => Math.max(least, Math.round(window.innerWidth * share))

  function resize(to: number): void {
    const { settings, saveSettings } = useProject.getState()
    saveSettings({ paneSizes: { ...settings.paneSizes, [name]: Math.round(Math.max(least, Math.min(most(), to))) } })
  }

  function drag(event: PointerEvent): void {
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      resize(event.clientX - (pane.current?.getBoundingClientRect().left ?? 0))
  }

  function nudge(event: KeyboardEvent): void {
    const step = keySteps[event.key]
    if (step) resize((pane.current?.offsetWidth ?? width) + step)
  }

  return (
    <section
      ref={pane}
      className={`pane pane-${name}`}
      aria-label={label}
      style={{ width, minWidth: least, maxWidth: `${share * 100}%` }}
    >
      {children}
      <div
        className="pane-edge"
        role="separator"
        tabIndex={0}
        aria-label={`Width of the ${label.toLowerCase()} pane`}
        aria-orientation="vertical"
        aria-valuemin={least}
        aria-valuemax={most()}
        aria-valuenow={Math.min(width, most())}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onDoubleClick={() => resize(initial)}
        onKeyDown={nudge}
      />
    </section>
  )
}
