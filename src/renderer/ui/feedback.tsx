import clsx from 'clsx'
import { CircleAlert, CircleCheck, Info, LoaderCircle, TriangleAlert, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { ProgressBar } from 'react-aria-components'
import './feedback.css'

export type Tone = 'info' | 'success' | 'warning' | 'danger'

const icons = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert }

interface MessageProps {
  tone?: Tone
  icon?: LucideIcon
  title?: string
  actions?: ReactNode
  children?: ReactNode
}

/** A message in the flow of the page. */
export function Notice({ tone = 'info', icon, title, actions, children }: MessageProps) {
  const Icon = icon ?? icons[tone]
  return (
    <div className={clsx('notice', `tone-${tone}`)} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="notice-text">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
      </div>
      {actions && <div className="notice-actions">{actions}</div>}
    </div>
  )
}

/** What an area shows in place of its usual content. */
export function EmptyState({ tone = 'info', icon, title, actions, children }: MessageProps & { title: string }) {
  const Icon = icon ?? icons[tone]
  return (
    <div className="empty-state">
      <div className={clsx('empty-state-icon', `tone-${tone}`)}>
        <Icon aria-hidden />
      </div>
      <h2>{title}</h2>
      {children && <div className="empty-state-text">{children}</div>}
      {actions && <div className="empty-state-actions">{actions}</div>}
    </div>
  )
}

/** A count or a short label. */
export function Badge({ tone, title, children }: { tone?: Tone; title?: string; children: ReactNode }) {
  return (
    <span className={clsx('badge', tone && `tone-${tone}`)} title={title}>
      {children}
    </span>
  )
}

/** A bar; without a total it shows only that work goes on. */
export function Progress({ label, done = 0, total = 0 }: { label: string; done?: number; total?: number }) {
  return (
    <ProgressBar aria-label={label} className="progress" value={done} maxValue={total} isIndeterminate={total === 0}>
      <div className={total ? 'progress-fill' : 'progress-sweep'} style={total ? { scale: `${done / total} 1` } : {}} />
    </ProgressBar>
  )
}

export const Spinner = () => <LoaderCircle aria-hidden className="spinner" />
