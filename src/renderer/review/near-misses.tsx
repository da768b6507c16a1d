/** The lines that hold a rule's fixed text and would not change, grouped by what stands in the way. */
import { ChevronDown, ChevronRight, WandSparkles } from 'lucide-react'
import { useEffect } from 'react'
import type { NearMiss } from '@shared/model/plan'
import type { Outline, Summary } from '@shared/model/review'
import type { NearMissRow } from '@shared/model/review-rows'
import { api } from '../connection/api'
import { PathText, visible } from '../diff/visible'
import { replaceRule } from '../recipe/edits'
import { editLineAsExample, useRecipe } from '../recipe/store'
import { Badge, Button, IconButton, showError, Spinner, VirtualList } from '../ui'
import { inOrder, openInEditor } from './actions'
import { takeOutline, useReview } from './store'
import { useRows } from './use-rows'

/** Near misses take another pass over the files: it waits for a pause in the typing, and in a huge project for a click. */
const pauseMs = 400
const hugeProject = 10_000

export function useNearMisses({ previewId, status, selected }: Summary, isOpen: boolean): void {
  const isWanted = status === 'done' && (isOpen || selected < hugeProject)
  useEffect(() => {
    if (!isWanted) return
    const find = () => void api.findNearMisses({ previewId, group: isOpen }).catch(showError)
    const timer = setTimeout(find, isOpen ? 0 : pauseMs)
    return () => clearTimeout(timer)
  }, [previewId, isWanted, isOpen])
}

export function NearMisses({ summary, outline }: { summary: Summary; outline: Outline }) {
  const { previewId, rowAt, onRange } = useRows(api.nearMissRows)
  if (outline.nearMisses === 0)
    return <p className="drawer-empty">No line that resembles what you look for was left unchanged.</p>
  if (outline.nearMissRows === null)
    return (
      <p className="drawer-empty">
        {summary.status === 'cancelled' ? 'Near misses need a finished preview.' : <Spinner />}
      </p>
    )
  return (
    <>
      <p className="drawer-note">These lines hold a part of what you look for, and would stay as they are.</p>
      <VirtualList
        role="group"
        aria-label="Near misses"
        count={outline.nearMissRows}
        estimate={28}
        onRange={onRange}
        renderRow={(index) => {
          const row = rowAt(index)
          return row && (row.type === 'group' ? <Group previewId={previewId} row={row} /> : <MissedLine miss={row} />)
        }}
      />
    </>
  )
}

function Group({ previewId, row }: { previewId: string; row: NearMissRow & { type: 'group' } }) {
  const { id, title, folded, fix } = row
  const hasSeveralRules = useRecipe(({ recipe }) => recipe.rules.length > 1)
  // A fix is a whole rule, made from the one that was previewed: an old one would undo what was typed since.
  const isCurrent = useReview(({ summary }) => summary?.previewId === previewId)
  const Chevron = folded ? ChevronRight : ChevronDown
  const toggle = () => void inOrder(() => api.foldNearMisses({ previewId, id, folded: !folded }).then(takeOutline))
  return (
    <div className="miss-group">
      <button className="miss-title" aria-expanded={!folded} onClick={toggle}>
        <Chevron aria-hidden />
        <span>
          {hasSeveralRules && <span className="muted">Rule {row.rule + 1}: </span>}
          {visible(title)}
        </span>{' '}
        <Badge>{row.count.toLocaleString('en')}</Badge>
      </button>
      {fix && (
        <span title={fix.note}>
          <Button size="small" isDisabled={!isCurrent} onPress={() => replaceRule(fix.rule, { keepsPrevious: true })}>
            {fix.label}
          </Button>
        </span>
      )}
    </div>
  )
}

function MissedLine({ miss: { path, line, text, from, to } }: { miss: NearMiss }) {
  const lead = text.slice(0, from).trimStart()
  return (
    <div className="drawer-row miss-line">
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
