import clsx from 'clsx'
import { ArrowRight, TriangleAlert, UnfoldVertical } from 'lucide-react'
import { useState } from 'react'
import { keyOf } from '@shared/model/review'
import type { HunkRow, LinePart } from '@shared/model/review-rows'
import { count } from '@shared/model/words'
import { CodeLine, Context } from '../diff/code-line'
import { PathText, visible } from '../diff/visible'
import { Badge, Button } from '../ui'
import { goTo, showAll, widen } from './actions'
import { ConflictNote } from './conflict'
import { DecisionBox } from './decision-box'
import { HunkEditor } from './hunk-editor'
import { HunkTools } from './hunk-tools'
import { useReview } from './store'
import { whereOf } from './tag-words'

interface HunkProps {
  previewId: string
  row: HunkRow
  isCurrent: boolean
  split: boolean
  /** It stands among hunks of other files. */
  named: boolean
}

export function Hunk({ previewId, row, isCurrent, split, named }: HunkProps) {
  const { path, index, line, part, isMatch } = row
  const target = { type: 'hunk', path, index } as const
  const [hovered, setHovered] = useState(false)
  const isEditing = useReview((state) => state.editing === keyOf(target))
  const hasLines = row.removed.length + row.added.length > 0
  // Several changes on one line have their ticks under it. Matches have no ticks, and need only the line.
  const tickedPart = isMatch ? null : part
  const isRejected = tickedPart ? !row.accepted : !part && row.allRejected
  const where = whereOf(row)
  return (
    <div className={clsx('hunk', named && hasLines && 'hunk-named')}>
      {named && hasLines && (
        <button
          className="hunk-place"
          aria-label={`Show line ${line} of ${path}`}
          onClick={() => goTo(previewId, target)}
        >
          <PathText path={path} />
          {row.role && <Badge>{row.role}</Badge>}
        </button>
      )}
      <Gap lines={row.hiddenAbove} onOpen={() => widen({ previewId, target, side: 'above' })} />
      <Context path={path} lines={row.above} split={split} />
      {tickedPart && hasLines && (
        <div className={clsx('shared-lines', row.allRejected && 'is-rejected')}>
          <Lines row={row} />
        </div>
      )}
      {(hasLines || tickedPart) && (
        <div
          className={clsx('change', tickedPart && 'is-part', isRejected && 'is-rejected', isCurrent && 'is-current')}
          onPointerEnter={() => setHovered(true)}
          onPointerLeave={() => setHovered(false)}
        >
          {!isMatch && (
            <DecisionBox
              previewId={previewId}
              target={target}
              label={`Accept line ${line} of ${path}`}
              description={[part && `${part.lead}${part.before}`, where, row.breaks].filter(Boolean).join('. ')}
              state={row.accepted}
            />
          )}
          {tickedPart ? (
            <Part line={line} part={tickedPart} where={where} />
          ) : (
            <Lines row={row} note={part ? undefined : where} />
          )}
          <div className="change-corner">
            {row.edited && <Badge tone="info">Edited</Badge>}
            {(hovered || isCurrent) && !isEditing && <HunkTools previewId={previewId} row={row} />}
          </div>
        </div>
      )}
      {row.conflict && <ConflictNote previewId={previewId} row={row} conflict={row.conflict} />}
      {row.breaks !== null && (
        <p className={clsx('hunk-break', !row.accepted && 'is-avoided')}>
          <TriangleAlert aria-hidden />
          <span>
            <strong>{row.accepted ? 'Breaks the syntax.' : 'Would break the syntax.'}</strong> {row.breaks}
          </span>
        </p>
      )}
      {row.partial && (
        <div className="hunk-note">
          Only part of this large change is shown.
          <Button variant="link" size="small" onPress={() => showAll({ previewId, target, on: true })}>
            Show more of it
          </Button>
        </div>
      )}
      {isEditing && <HunkEditor previewId={previewId} target={target} row={row} />}
      <Context path={path} lines={row.below} split={split} />
      <Gap lines={row.hiddenBelow} onOpen={() => widen({ previewId, target, side: 'below' })} />
    </div>
  )
}

function Lines({ row, note }: { row: HunkRow; note?: string }) {
  const isOnlyFound = row.isMatch && row.added.length === 0
  const noted = row.removed[0] ?? row.added[0]
  return (
    <div className={clsx('lines', isOnlyFound && 'is-found')}>
      {(['removed', 'added'] as const).map((side) => (
        <div key={side}>
          {row[side].map((each, nth) => (
            <CodeLine
              key={nth}
              path={row.path}
              line={each}
              side={isOnlyFound ? 'found' : side}
              note={each === noted ? note : undefined}
            />
          ))}
        </div>
      ))}
    </div>
  )
}

function Part({ line, part, where }: { line: number; part: LinePart; where: string | undefined }) {
  const side = (text: string, name: 'removed' | 'added') =>
    text === '' ? (
      <span className="muted">nothing</span>
    ) : (
      <code className={`truncate template template-${name}`}>{visible(text, text.trim() === '')}</code>
    )
  return (
    <div className="line-part">
      <span className="line-part-label">In line {line}:</span>
      <code className="line-part-lead">
        <bdi dir="ltr">{visible(part.lead)}</bdi>
      </code>
      {side(part.before, 'removed')}
      <ArrowRight aria-hidden />
      {side(part.after, 'added')}
      <span className="line-part-where">{where}</span>
    </div>
  )
}

function Gap({ lines, onOpen }: { lines: number; onOpen: () => void }) {
  if (lines === 0) return null
  const hidden = count(lines, 'unchanged line')
  return (
    <button className="gap" aria-label={`Show more of ${hidden}`} onClick={onOpen}>
      <UnfoldVertical aria-hidden />
      {hidden}
    </button>
  )
}
