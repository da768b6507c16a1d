import { Undo2 } from 'lucide-react'
import { useCallback, useState } from 'react'
import { type Batch, type BatchFile, type BatchHunk, type BatchPassage, isInterrupted } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { useAnswer } from '../connection/use-answer'
import { CodeLine, Context } from '../diff/code-line'
import { visible } from '../diff/visible'
import { Badge, Button } from '../ui'
import { undoOrRedo } from './undo'

const firstPassages = 100

interface Shown {
  batch: Batch
  path: string
}

function TakeBack({ batch, path, hunk, line, isShared }: Shown & { hunk: BatchHunk; line: string; isShared: boolean }) {
  const which = isShared ? `${hunk.lead}${hunk.after}`.trim() : ''
  const takeBack = () => void undoOrRedo({ id: batch.id, direction: 'undo', paths: [path], hunk: hunk.id })
  return (
    <div className="history-take-back">
      {isShared && (
        <>
          <code className="line-part-lead">
            <bdi dir="ltr">{visible(hunk.lead)}</bdi>
          </code>
          <code className={`truncate template template-${hunk.after ? 'added' : 'removed'}`}>
            {visible(hunk.after || hunk.before)}
          </code>
        </>
      )}
      {hunk.standing ? (
        <Button
          size="small"
          variant="quiet"
          icon={Undo2}
          aria-label={`Take back${which && ` ${which}`}${line}`}
          onPress={takeBack}
        >
          Take back
        </Button>
      ) : (
        <Badge>Undone</Badge>
      )}
    </div>
  )
}

function Passage({ passage, ...shown }: Shown & { passage: BatchPassage }) {
  const { batch, path } = shown
  const { followsGap, above, removed, added, partial, below, hunks } = passage
  const canChoose = batch.out === null && !isInterrupted(batch) && !['undone', 'running'].includes(batch.status)
  const line = removed[0]?.number ? ` in line ${removed[0].number}` : ''
  return (
    <>
      {followsGap && <div className="history-gap" />}
      <Context path={path} lines={above} split={false} />
      {removed.map((each, nth) => (
        <CodeLine key={nth} path={path} line={each} side="removed" />
      ))}
      {added.map((each, nth) => (
        <CodeLine key={nth} path={path} line={each} side="added" />
      ))}
      {canChoose &&
        hunks.map((hunk) => <TakeBack key={hunk.id} {...shown} hunk={hunk} line={line} isShared={hunks.length > 1} />)}
      {partial && <p className="history-note muted">Only part of this large change is shown.</p>}
      <Context path={path} lines={below} split={false} />
    </>
  )
}

function Passages({ batch, path }: Shown) {
  const [limit, setLimit] = useState(firstPassages)
  const { value: diff, error } = useAnswer(
    useCallback(() => api.batchDiff({ id: batch.id, path, limit }), [batch, path, limit])
  )
  if (!diff || 'message' in diff) return <p className="history-note muted">{diff?.message ?? error}</p>
  if (diff.passages.length === 0) return <p className="history-note muted">There are no lines to show.</p>
  return (
    <>
      {diff.passages.map((passage, index) => (
        <Passage key={index} batch={batch} path={path} passage={passage} />
      ))}
      {diff.more > 0 && (
        <p className="history-note">
          <Button onPress={() => setLimit(limit * 2)}>Show more ({count(diff.more, 'change')} left)</Button>
        </p>
      )}
    </>
  )
}

export function FileDiffView({ batch, file }: { batch: Batch; file: BatchFile }) {
  const hasText = file.kind === 'changed' || file.kind === 'created'
  return (
    <div className="history-diff">
      <div className="history-diff-head row">
        <h3 className="truncate grow" title={file.path}>
          {file.path}
          {file.renamedTo !== null && ` → ${file.renamedTo}`}
        </h3>
        {file.backup !== null && (
          <span className="muted" title={file.backup}>
            Has a backup
          </span>
        )}
      </div>
      <section className="history-diff-rows" aria-label="Old and new text" tabIndex={0}>
        {hasText ? (
          <Passages batch={batch} path={file.path} />
        ) : (
          <p className="history-note muted">
            {file.kind === 'folder'
              ? 'This folder was renamed, with everything in it.'
              : `Only its ${file.isMoved ? 'path' : 'name'} was changed.`}
          </p>
        )}
      </section>
    </div>
  )
}
