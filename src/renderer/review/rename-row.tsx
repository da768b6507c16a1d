import clsx from 'clsx'
import { ArrowRight, CircleAlert, File, Folder } from 'lucide-react'
import type { RenameRow } from '@shared/model/review'
import { DecisionBox } from './decision-box'
import { visible } from '../diff/visible'

export function Rename({ previewId, row, isCurrent }: { previewId: string; row: RenameRow; isCurrent: boolean }) {
  const { path, to, problem } = row
  const nameAt = path.lastIndexOf('/') + 1
  const name = to.slice(nameAt)
  const Icon = row.kind === 'folder' ? Folder : File
  return (
    <div className={clsx('rename', !row.accepted && 'is-rejected', isCurrent && 'is-current')}>
      <DecisionBox
        previewId={previewId}
        target={{ type: 'rename', path }}
        label={`Accept renaming ${path} to ${name}`}
        state={row.accepted}
      />
      <Icon role="img" aria-label={row.kind} aria-hidden={false} />
      <div className="grow">
        <code className="rename-names">
          <span>
            <span className="muted">{visible(path.slice(0, nameAt))}</span>
            <del>{visible(path.slice(nameAt))}</del>
          </span>
          <ArrowRight aria-hidden />
          {name === '' ? <span className="muted">no name</span> : <ins>{visible(name, name !== name.trim())}</ins>}
        </code>
        {problem && (
          <p className="field-note field-error">
            <CircleAlert aria-hidden />
            {problem}
          </p>
        )}
      </div>
    </div>
  )
}
