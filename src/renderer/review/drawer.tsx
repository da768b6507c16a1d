/** What a preview found besides its hunks, under them. */
import { Crosshair, EyeOff, SquareTerminal, TriangleAlert, WandSparkles, X, type LucideIcon } from 'lucide-react'
import { useEffect } from 'react'
import { isFailure, type NearMiss, type Skip } from '@shared/model/plan'
import type { Outline, Summary } from '@shared/model/review'
import { api } from '../connection/api'
import { editLineAsExample } from '../recipe/store'
import { Badge, Button, IconButton, showError, Spinner, VirtualList } from '../ui'
import { openInEditor } from './actions'
import { EncodingMenu } from './encoding-menu'
import { useReview, type Drawer as Tab } from './store'
import { useRows } from './use-rows'
import { PathText, visible } from '../diff/visible'

/** Near misses take another pass over the files: it waits for a pause in the typing, and in a huge project for a click. */
const pauseMs = 400
const hugeProject = 10_000

function useNearMisses({ previewId, status, selected }: Summary, isOpen: boolean): void {
  const isWanted = status === 'done' && (isOpen || selected < hugeProject)
  useEffect(() => {
    if (!isWanted) return
    const timer = setTimeout(() => void api.findNearMisses({ previewId }).catch(showError), isOpen ? 0 : pauseMs)
    return () => clearTimeout(timer)
  }, [previewId, isWanted, isOpen])
}

export function Drawer({ summary, outline }: { summary: Summary; outline: Outline }) {
  const chosen = useReview((state) => state.drawer)
  const { printed } = summary
  const open = chosen === 'printed' && printed.length === 0 ? null : chosen
  useNearMisses(summary, open === 'near-misses')

  const tab = (name: Tab, icon: LucideIcon, label: string, amount: number | null, tone?: 'warning' | 'info') => (
    <Button
      variant="quiet"
      size="small"
      icon={icon}
      aria-expanded={open === name}
      onPress={() => useReview.setState({ drawer: open === name ? null : name })}
    >
      {label} {amount !== null && <Badge tone={tone}>{amount.toLocaleString('en')}</Badge>}
    </Button>
  )

  return (
    <div className="drawer">
      <div className="drawer-tabs">
        {tab('near-misses', Crosshair, 'Near misses', outline.nearMisses, outline.nearMisses ? 'info' : undefined)}
        {outline.failures > 0
          ? tab('skipped', TriangleAlert, 'Skipped', outline.skipped, 'warning')
          : tab('skipped', EyeOff, 'Skipped', outline.skipped)}
        {printed.length > 0 && tab('printed', SquareTerminal, 'Printed', printed.length, 'info')}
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
          {open === 'near-misses' && (
            <NearMisses amount={outline.nearMisses} isRunning={summary.status !== 'cancelled'} />
          )}
          {open === 'skipped' && <Skipped amount={outline.skipped} />}
          {open === 'printed' && <Printed printed={printed} />}
        </div>
      )}
    </div>
  )
}

function NearMisses({ amount, isRunning }: { amount: number | null; isRunning: boolean }) {
  const { rowAt, onRange } = useRows(api.nearMissRows)
  if (amount === null)
    return <p className="drawer-empty">{isRunning ? <Spinner /> : 'Near misses need a finished preview.'}</p>
  if (amount === 0) return <p className="drawer-empty">No line that resembles what you look for was left unchanged.</p>
  return (
    <>
      <p className="drawer-note">These lines hold a part of what you look for, and would stay as they are.</p>
      <VirtualList
        role="group"
        aria-label="Near misses"
        count={amount}
        estimate={28}
        onRange={onRange}
        renderRow={(index) => {
          const miss = rowAt(index)
          return miss && <NearMissRow miss={miss} />
        }}
      />
    </>
  )
}

function NearMissRow({ miss: { path, line, text, from, to } }: { miss: NearMiss }) {
  const lead = text.slice(0, from).trimStart()
  return (
    <div className="drawer-row">
      <button
        className="drawer-place"
        aria-label={`Open line ${line} of ${path}`}
        onClick={() => openInEditor(path, line)}
      >
        <PathText path={path} />
        <span className="muted">:{line}</span>
      </button>
      <code className="grow truncate" title={text}>
        {visible(lead.length > 30 ? `…${lead.slice(-24)}` : lead)}
        <mark>{visible(text.slice(from, to))}</mark>
        {visible(text.slice(to))}
      </code>
      <IconButton
        size="small"
        icon={WandSparkles}
        label="Make a rule from this line"
        onPress={() => editLineAsExample(text.trim())}
      />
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
