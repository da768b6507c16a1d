import { TriangleAlert } from 'lucide-react'
import type { Conflict } from '@shared/model/batch'
import type { HunkRow } from '@shared/model/review-rows'
import { visible } from '../diff/visible'
import { Button } from '../ui'
import { decide } from './actions'
import { useReview } from './store'
import './conflict.css'

const longest = 600

function Version({ label, text }: { label: string; text: string }) {
  const shown = text.trim() || text
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {text === '' && <span className="muted">nothing</span>}
        {shown
          .slice(0, longest)
          .split(/\r?\n/)
          .map((line, nth) => (
            <code key={nth}>{visible(line, text.trim() === '')}</code>
          ))}
        {shown.length > longest && '…'}
      </dd>
    </div>
  )
}

/** A hunk of an undo whose words later work has touched: its three versions, and the choice between two of them. */
export function ConflictNote({ previewId, row, conflict }: { previewId: string; row: HunkRow; conflict: Conflict }) {
  const isRedo = useReview(({ undo }) => undo?.direction === 'redo')
  const { path, index, line, accepted } = row
  const choice = (accept: boolean, label: string) => (
    <Button
      size="small"
      variant={accepted === accept ? 'primary' : undefined}
      aria-pressed={accepted === accept}
      onPress={() => void decide({ previewId, target: { type: 'hunk', path, index }, accept })}
    >
      {label}
    </Button>
  )
  return (
    <div className="conflict" role="group" aria-label={`Conflict in line ${line} of ${path}`}>
      <p className="row">
        <TriangleAlert aria-hidden />
        <strong>Later work changed these words.</strong>
      </p>
      <dl>
        <Version label={isRedo ? 'The batch wrote' : 'Before the batch'} text={conflict.wanted} />
        <Version label={isRedo ? 'After the undo' : 'The batch wrote'} text={conflict.written} />
        <Version label="Now" text={conflict.now} />
      </dl>
      <div className="row">
        {choice(false, 'Keep what is there now')}
        {choice(true, isRedo ? 'Take the batch’s text' : 'Take the old text')}
      </div>
    </div>
  )
}
