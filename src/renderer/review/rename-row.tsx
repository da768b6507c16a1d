/** The rows of renames, and of the tree of moves. */
import clsx from 'clsx'
import { ArrowRight, ChevronDown, ChevronRight, CircleAlert, File, Folder } from 'lucide-react'
import type { DestinationRow, RenameRow } from '@shared/model/review-rows'
import { visible } from '../diff/visible'
import { Badge } from '../ui'
import { fold } from './actions'
import { DecisionBox } from './decision-box'
import { tallyText } from './headings'
import { useReview } from './store'

interface RowProps<Row> {
  previewId: string
  row: Row
  isCurrent: boolean
}

const indent = (depth = 0) => ({ paddingLeft: Math.min(depth, 8) * 18 })

const NewName = ({ name }: { name: string }) =>
  name === '' ? <span className="muted">no name</span> : <ins>{visible(name, name !== name.trim())}</ins>

export function Rename({ previewId, row, isCurrent }: RowProps<RenameRow>) {
  const { path, to, problem, branch } = row
  const isSearch = useReview(({ outline }) => outline?.searches === 'all')
  const nameAt = path.lastIndexOf('/') + 1
  const name = branch?.name ?? to.slice(nameAt)
  const Icon = row.kind === 'folder' ? Folder : File
  return (
    <div
      className={clsx('rename', !row.accepted && 'is-rejected', isCurrent && 'is-current')}
      style={indent(branch?.depth)}
    >
      <DecisionBox
        previewId={previewId}
        target={{ type: 'rename', path }}
        label={branch ? `Accept moving ${path} to ${to}` : `Accept renaming ${path} to ${name}`}
        state={row.accepted}
      />
      <Icon role="img" aria-label={row.kind === 'folder' ? 'folder' : 'file'} aria-hidden={false} />
      <div className="grow">
        <code className="rename-names">
          {isSearch ? (
            visible(path)
          ) : branch ? (
            <>
              {name === path.slice(nameAt) ? <span>{visible(name)}</span> : <NewName name={name} />}
              <Origin path={path} />
            </>
          ) : (
            <>
              <span>
                <span className="muted">{visible(path.slice(0, nameAt))}</span>
                <del>{visible(path.slice(nameAt))}</del>
              </span>
              <ArrowRight aria-hidden />
              <NewName name={name} />
            </>
          )}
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

const Origin = ({ path }: { path: string }) => (
  <span className="rename-origin">from {path === '' ? 'the top folder' : visible(path)}</span>
)

export function Destination({ previewId, row, isCurrent }: RowProps<DestinationRow>) {
  const { path, name, from, folded } = row
  const target = { type: 'destination', path } as const
  const Chevron = folded ? ChevronRight : ChevronDown
  return (
    <div
      className={clsx('rename', row.accepted === 0 && 'is-rejected', isCurrent && 'is-current')}
      style={indent(row.depth)}
    >
      <DecisionBox previewId={previewId} target={target} label={`Accept all moves to ${path}`} state={row} />
      <button
        className="destination grow"
        aria-expanded={!folded}
        onClick={() => fold({ previewId, target, folded: !folded, where: 'list' })}
      >
        <Chevron aria-hidden />
        <code className="rename-names">
          <ins>{visible(name)}/</ins>
          <Badge>{tallyText(row)}</Badge>
          {from !== null && <Origin path={from} />}
        </code>
      </button>
    </div>
  )
}
