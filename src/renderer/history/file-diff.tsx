import { useCallback, useState } from 'react'
import type { BatchFile, DiffRow } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { CodeLine } from '../diff/code-line'
import { Button } from '../ui'
import { useAnswer } from '../connection/use-answer'

const firstRows = 500

function Row({ path, row }: { path: string; row: DiffRow }) {
  if (row.kind === 'gap') return <div className="history-gap" />
  const [before, changed] = row.parts
  const marks = changed ? [[before.length, before.length + changed.length] as const] : []
  const line = { number: row.newLine ?? row.oldLine, text: row.parts.join(''), marks }
  return <CodeLine path={path} side={row.kind} line={line} />
}

function Rows({ id, path }: { id: string; path: string }) {
  const [limit, setLimit] = useState(firstRows)
  const { value: diff, error } = useAnswer(useCallback(() => api.batchDiff({ id, path, limit }), [id, path, limit]))
  if (!diff || 'message' in diff) return <p className="history-note muted">{diff?.message ?? error}</p>
  if (diff.rows.length === 0) return <p className="history-note muted">There are no lines to show.</p>
  return (
    <>
      {diff.rows.map((row, index) => (
        <Row key={index} path={path} row={row} />
      ))}
      {diff.more > 0 && (
        <p className="history-note">
          <Button onPress={() => setLimit(limit * 2)}>Show more ({count(diff.more, 'line')} left)</Button>
        </p>
      )}
    </>
  )
}

export function FileDiffView({ id, file }: { id: string; file: BatchFile }) {
  const hasText = file.kind === 'changed' || file.kind === 'created'
  return (
    <div className="history-diff">
      <div className="history-diff-head row">
        <h3 className="truncate grow" title={file.path}>
          {file.path}
          {file.renamedTo !== null && ` → ${file.renamedTo}`}
        </h3>
        {file.backup !== null && <span className="muted truncate">Backup: {file.backup}</span>}
      </div>
      <section className="history-diff-rows" aria-label="Old and new text" tabIndex={0}>
        {hasText ? (
          <Rows id={id} path={file.path} />
        ) : (
          <p className="history-note muted">
            {file.kind === 'folder' ? 'This folder was renamed, with everything in it.' : 'Only its name was changed.'}
          </p>
        )}
      </section>
    </div>
  )
}
