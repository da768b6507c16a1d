import clsx from 'clsx'
import { ExternalLink, Pencil, UnfoldVertical, WandSparkles } from 'lucide-react'
import { useState } from 'react'
import { keyOf, type HunkRow } from '@shared/model/review'
import { count } from '@shared/model/words'
import { editLineAsExample } from '../recipe/store'
import { Badge, Button, IconButton } from '../ui'
import { goTo, openInEditor, showAll, startEditing, widen } from './actions'
import { CodeLine, Context } from '../diff/code-line'
import { DecisionBox } from './decision-box'
import { HunkEditor } from './hunk-editor'
import { useReview } from './store'
import { PathText } from '../diff/visible'

interface HunkProps {
  previewId: string
  row: HunkRow
  isCurrent: boolean
  split: boolean
  /** It stands among hunks of other files. */
  named: boolean
}

export function Hunk({ previewId, row, isCurrent, split, named }: HunkProps) {
  const { path, index, line } = row
  const target = { type: 'hunk', path, index } as const
  const [hovered, setHovered] = useState(false)
  const isEditing = useReview((state) => state.editing === keyOf(target))
  return (
    <div className={clsx('hunk', named && 'hunk-named')}>
      {named && (
        <button
          className="hunk-place"
          aria-label={`Show line ${line} of ${path}`}
          onClick={() => goTo(previewId, target)}
        >
          <PathText path={path} />
        </button>
      )}
      <Gap lines={row.hiddenAbove} onOpen={() => widen({ previewId, target, side: 'above' })} />
      <Context path={path} lines={row.above} split={split} />
      <div
        className={clsx('change', !row.accepted && 'is-rejected', isCurrent && 'is-current')}
        onPointerEnter={() => setHovered(true)}
        onPointerLeave={() => setHovered(false)}
      >
        <DecisionBox
          previewId={previewId}
          target={target}
          label={`Accept line ${line} of ${path}`}
          state={row.accepted}
        />
        <div className="lines">
          {(['removed', 'added'] as const).map((side) => (
            <div key={side}>
              {row[side].map((each, nth) => (
                <CodeLine key={nth} path={path} line={each} side={side} />
              ))}
            </div>
          ))}
        </div>
        <div className="change-corner">
          {row.edited && <Badge tone="info">Edited</Badge>}
          {(hovered || isCurrent) && !isEditing && <Tools row={row} onEdit={() => startEditing(target)} />}
        </div>
      </div>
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

function Tools({ row, onEdit }: { row: HunkRow; onEdit: () => void }) {
  const example = row.removed[0]?.text.trim()
  return (
    <div className="change-tools">
      <IconButton size="small" icon={Pencil} label="Edit this replacement" onPress={onEdit} />
      {example && (
        <IconButton
          size="small"
          icon={WandSparkles}
          label="Make a rule from this line"
          onPress={() => editLineAsExample(example)}
        />
      )}
      <IconButton
        size="small"
        icon={ExternalLink}
        label="Open in editor"
        onPress={() => openInEditor(row.path, row.line)}
      />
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
