/** What a preview found besides its hunks, under them. */
import { Braces, Crosshair, EyeOff, SquareTerminal, TriangleAlert, X, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { isFailure, type Skip } from '@shared/model/plan'
import type { Outline, Summary } from '@shared/model/review'
import { api } from '../connection/api'
import { PathText } from '../diff/visible'
import { Badge, Button, IconButton, VirtualList } from '../ui'
import { EncodingMenu } from './encoding-menu'
import { NearMisses, useNearMisses } from './near-misses'
import { useReview, type Drawer as Tab } from './store'
import { SyntaxReport, SyntaxStatus } from './syntax-report'
import { useRows } from './use-rows'
import './drawer.css'

const badge = (amount: number | null, tone?: 'warning' | 'info') =>
  amount !== null && <Badge tone={tone}>{amount.toLocaleString('en')}</Badge>

export function Drawer({ summary, outline }: { summary: Summary; outline: Outline }) {
  const chosen = useReview((state) => state.drawer)
  const { printed } = summary
  const isUndo = summary.undo !== undefined
  const has = {
    'near-misses': !isUndo,
    skipped: true,
    syntax: outline.hunks.total > 0 && outline.searches === 'none' && summary.status !== 'cancelled',
    printed: printed.length > 0
  }
  const open = chosen && has[chosen] ? chosen : null
  useNearMisses(summary, open === 'near-misses')

  const tab = (name: Tab, icon: LucideIcon, label: string, after: ReactNode) =>
    has[name] && (
      <Button
        variant="quiet"
        size="small"
        icon={icon}
        aria-expanded={open === name}
        onPress={() => useReview.setState({ drawer: open === name ? null : name })}
      >
        {label} {after}
      </Button>
    )

  return (
    <div className="drawer">
      <div className="drawer-tabs">
        {tab(
          'near-misses',
          Crosshair,
          'Near misses',
          badge(outline.nearMisses, outline.nearMisses ? 'info' : undefined)
        )}
        {outline.failures > 0
          ? tab('skipped', TriangleAlert, 'Skipped', badge(outline.skipped, 'warning'))
          : tab('skipped', EyeOff, 'Skipped', badge(outline.skipped))}
        {tab('syntax', Braces, 'Syntax', <SyntaxStatus outline={outline} />)}
        {tab('printed', SquareTerminal, 'Printed', badge(printed.length, 'info'))}
        <span className="grow" />
        {open && (
          <IconButton
            size="small"
            icon={X}
            label="Close the list"
            onPress={() => useReview.setState({ drawer: null })}
          />
        )}
      </div>
      {open && (
        <div className="drawer-body">
          {open === 'near-misses' && <NearMisses summary={summary} outline={outline} />}
          {open === 'skipped' && <Skipped amount={outline.skipped} />}
          {open === 'syntax' && <SyntaxReport outline={outline} />}
          {open === 'printed' && <Printed printed={printed} />}
        </div>
      )}
    </div>
  )
}

function Skipped({ amount }: { amount: number }) {
  const { rowAt, onRange } = useRows(api.skippedRows)
  if (amount === 0) return <p className="drawer-empty">No file was left out.</p>
  return (
    <VirtualList
      role="group"
      aria-label="Skipped files"
      count={amount}
      estimate={28}
      onRange={onRange}
      renderRow={(index) => {
        const skip = rowAt(index)
        return skip && <SkipRow skip={skip} />
      }}
    />
  )
}

export function SkipRow({ skip }: { skip: Skip }) {
  return (
    <div className="drawer-row">
      <span className="drawer-place">
        {isFailure(skip) && (
          <TriangleAlert className="warning-icon" role="img" aria-label="Problem" aria-hidden={false} />
        )}
        <PathText path={skip.path} />
      </span>
      <span className="grow drawer-reason">{skip.message}</span>
      {skip.reason === 'encoding' && <EncodingMenu path={skip.path} label="Read as…" />}
    </div>
  )
}

function Printed({ printed }: Pick<Summary, 'printed'>) {
  return (
    <>
      <p className="drawer-note">The rules printed this. It is not written to any file.</p>
      <VirtualList
        role="group"
        aria-label="Printed text"
        count={printed.length}
        estimate={28}
        renderRow={(index) => (
          <div className="drawer-row">
            <span className="drawer-place">
              <PathText path={printed[index]?.path ?? ''} />
            </span>
            <pre className="grow drawer-printed">{printed[index]?.text}</pre>
          </div>
        )}
      />
    </>
  )
}
