/** What stands beside the review while it shows an undo: what the undo is about, and the button that writes it. */
import { Redo2, Undo2 } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { countsInWords, type UndoNotes, type UndoRequest } from '@shared/model/batch'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { api, onMenuAction } from '../connection/api'
import { PathText } from '../diff/visible'
import { isReviewing } from '../project/page'
import { goTo, openInEditor } from '../review/actions'
import { useApply } from '../review/apply-store'
import { useOutline, useReview } from '../review/store'
import { Button, Notice, Progress, showError } from '../ui'
import { useHistory } from './store'
import { leaveUndoReview, undoWords, writeReviewed } from './undo'
import { plainTitle, when } from './words'
import './undo-review.css'

interface Link {
  readonly path: string
  readonly note?: string
  readonly onPress: () => void
}

function Links({ label, links }: { label: string; links: readonly Link[] }) {
  const [shown, setShown] = useState(6)
  return (
    <ul className="undo-links" aria-label={label}>
      {links.slice(0, shown).map(({ path, note, onPress }, index) => (
        <li key={index}>
          <button onClick={onPress}>
            <PathText path={path} />
            {note && <span className="muted">{note}</span>}
          </button>
        </li>
      ))}
      {links.length > shown && (
        <li>
          <Button variant="link" size="small" onPress={() => setShown(shown * 10)}>
            Show {(links.length - shown).toLocaleString('en')} more
          </Button>
        </li>
      )}
    </ul>
  )
}

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="undo-part">
      <h3>{title}</h3>
      {children}
    </div>
  )
}

function Notes({ notes, outline, request }: { notes: UndoNotes; outline: Outline; request: UndoRequest }) {
  const { unchanged, merged, conflicts, leftovers } = notes
  const { previewId, failures } = outline
  const total = conflicts.reduce((sum, conflict) => sum + conflict.count, 0)
  const toConflict = ({ path, hunk }: UndoNotes['conflicts'][number]): Link => ({
    path,
    note: hunk === null ? 'renamed since' : undefined,
    onPress: () => goTo(previewId, hunk === null ? { type: 'rename', path } : { type: 'hunk', path, index: hunk })
  })
  const names = [...new Set(leftovers.map(({ name }) => name))]
  return (
    <>
      {total > 0 && (
        <Notice tone="warning" title={count(total, 'conflict')}>
          Later work changed the same words. It is kept, unless you choose otherwise.
          <Links label="Conflicts" links={conflicts.map(toConflict)} />
        </Notice>
      )}
      {leftovers.length > 0 && (
        <Notice tone="warning" title={names.length === 1 ? `“${names[0]}” is still used` : 'New names are still used'}>
          The undo leaves alone what was written since. You may want to change{' '}
          {leftovers.length === 1 ? 'this line' : 'these lines'} too.
          <Links
            label="Lines that still use a new name"
            links={leftovers.map(({ path, line }) => ({
              path,
              note: `line ${line}`,
              onPress: () => openInEditor(path, line)
            }))}
          />
        </Notice>
      )}
      {failures > 0 && (
        <Notice tone="warning" title={`${count(failures, 'file')} cannot be included`}>
          <Button variant="link" onPress={() => useReview.setState({ drawer: 'skipped' })}>
            See why
          </Button>
        </Notice>
      )}
      {merged.length > 0 && (
        <Part title={`${count(merged.length, 'file was', 'files were')} edited since`}>
          <p className="muted">
            Those edits stay. Only the batch’s own changes are{' '}
            {request.direction === 'undo' ? 'taken back' : 'made again'}.
          </p>
          <Links
            label="Edited since"
            links={merged.map((path) => ({ path, onPress: () => goTo(previewId, { type: 'file', path }) }))}
          />
        </Part>
      )}
      {unchanged > 0 && request.hunk === undefined && (
        <Part title={`${count(unchanged, 'file has', 'files have')} no later edits`}>
          <p className="muted">Nothing needs merging there.</p>
        </Part>
      )}
    </>
  )
}

export function UndoPane({ request }: { request: UndoRequest }) {
  const batch = useHistory(({ batches }) => batches?.find(({ id }) => id === request.id))
  const notes = useReview(({ summary }) => summary?.undo)
  const outline = useOutline()
  const { verb, since } = undoWords[request.direction]
  const isWhole = request.hunk === undefined
  return (
    <div className="undo-pane">
      <div className="undo-part">
        <h2>{isWhole ? `${verb}: look first` : 'Take back one change'}</h2>
        <strong className="history-wrap">{batch && plainTitle(batch.title)}</strong>
        {batch && <p className="muted">{`${when(batch.time)} · ${countsInWords(batch)}`}</p>}
      </div>
      <p>
        {isWhole && `The project has changed since ${since}. `}Nothing is written until you press {verb} below.
      </p>
      {notes && outline && <Notes notes={notes} outline={outline} request={request} />}
    </div>
  )
}

/** Null if it can be written. Empty if the window already makes the reason plain. */
function useHoldUp(): string | null {
  const { summary, outline, drawn, editing } = useReview()
  const isOnScreen =
    outline !== null && outline.previewId === summary?.previewId && (outline.rows === 0 || drawn === outline.previewId)
  if (summary?.status !== 'done' || !isOnScreen) return ''
  const { hunks, renames, renameProblems } = outline
  if (editing) return 'Keep or cancel your edit first.'
  if (renameProblems > 0)
    return `${count(renameProblems, 'rename')} cannot be made. Reject ${renameProblems > 1 ? 'them' : 'it'} to go on.`
  // With nothing to show, writing still notes what later work has taken back already.
  return hunks.total + renames.total > 0 && hunks.accepted + renames.accepted === 0 ? 'Nothing is accepted.' : null
}

export function UndoBar({ request }: { request: UndoRequest }) {
  const outline = useOutline()
  const { phase, progress } = useApply()
  const holdUp = useHoldUp()
  const { verb, doing } = undoWords[request.direction]
  useEffect(() => onMenuAction('apply', () => holdUp === null && isReviewing() && writeReviewed()), [holdUp])

  const counts = outline && {
    hunks: outline.hunks.accepted,
    files: outline.files.accepted,
    renames: outline.renames.accepted
  }
  const stale = outline?.staleFiles
    ? `${count(outline.staleFiles, 'file')} changed just now, and will be left out.`
    : ''
  const isWriting = phase === 'writing'
  return (
    <div className="undo-bar">
      <div role="status" className="grow muted">
        {isWriting ? <Progress label={doing} {...progress} /> : holdUp || stale}
      </div>
      <Button onPress={isWriting ? () => void api.cancelApply().catch(showError) : leaveUndoReview}>Cancel</Button>
      <Button
        variant="primary"
        size="large"
        icon={request.direction === 'undo' ? Undo2 : Redo2}
        isDisabled={holdUp !== null || isWriting}
        onPress={writeReviewed}
      >
        {verb} {counts && counts.hunks + counts.renames > 0 && countsInWords(counts)}
      </Button>
    </div>
  )
}
