import clsx from 'clsx'
import { ChevronDown, ChevronRight, Tag, TriangleAlert } from 'lucide-react'
import { useId, useRef, useState, type KeyboardEvent } from 'react'
import { filterOf, isFiltering, type Outline } from '@shared/model/review'
import type { TreeRow } from '@shared/model/review-rows'
import { count } from '@shared/model/words'
import { api } from '../../connection/api'
import { decide, fold, goTo } from '../actions'
import { DecisionBox } from '../decision-box'
import { shortTallyText } from '../headings'
import { useOutline, useReview } from '../store'
import { useRows } from '../use-rows'
import { visible } from '../../diff/visible'
import { Badge, VirtualList } from '../../ui'
import { TagList } from './tag-list'
import './tree.css'

const rowHeight = 26

const warnings = { refused: 'Some would be refused', stale: 'Changed since the preview', breaks: 'Breaks the syntax' }

export function TreePane() {
  const outline = useOutline()
  return (
    <>
      <Files outline={outline} />
      {outline && <TagList outline={outline} />}
    </>
  )
}

function Files({ outline }: { outline: Outline | null }) {
  const isFiltered = useReview((state) => isFiltering(filterOf(state.view)))
  if (!outline || outline.treeRows === 0)
    return (
      <div className="pane-head">
        <h2 className="section-title">No files to show</h2>
      </div>
    )
  const { previewId, shown, files } = outline
  return (
    <>
      <div className="pane-head tree-head">
        <DecisionBox
          previewId={previewId}
          target={{ type: 'shown' }}
          label={isFiltered ? 'Accept all shown' : 'Accept all'}
          state={shown}
        />
        <h2 className="grow truncate">
          {isFiltered ? 'Shown' : files.total > 0 ? count(files.total, 'file') : 'Names'}
        </h2>
        <Badge>{shortTallyText(shown)}</Badge>
      </div>
      <Tree outline={outline} />
    </>
  )
}

/** A folder opens or closes; anything else is scrolled to in the list of changes. */
function open(previewId: string, { target, folded }: TreeRow): void {
  if (target.type === 'folder') fold({ previewId, target, folded: !folded, where: 'tree' })
  else goTo(previewId, target)
}

/** The focus stays on the tree itself, since its rows come and go as it scrolls. */
function Tree({ outline }: { outline: Outline }) {
  const id = useId()
  const list = useRef<VirtualList>(null)
  const { previewId, rowAt, onRange } = useRows(api.treeRows)
  const [wanted, setActive] = useState(0)
  const active = Math.min(wanted, outline.treeRows - 1)

  function onKeyDown(event: KeyboardEvent): void {
    const row = rowAt(active)
    const to = { ArrowDown: active + 1, ArrowUp: active - 1, Home: 0, End: outline.treeRows - 1 }[event.key]
    if (to !== undefined) {
      const index = Math.max(0, Math.min(outline.treeRows - 1, to))
      setActive(index)
      list.current?.reveal(index, 'nearest')
    } else if (!row || event.ctrlKey || event.metaKey) return
    else if (event.key === ' ') void decide({ previewId, target: row.target, accept: row.accepted < row.total })
    else if (event.key === 'Enter') open(previewId, row)
    else if (row.target.type === 'folder' && event.key === (row.folded ? 'ArrowRight' : 'ArrowLeft'))
      open(previewId, row)
    else return
    event.preventDefault()
  }

  return (
    <VirtualList
      ref={list}
      className="tree"
      role="tree"
      aria-label="Changed files"
      aria-activedescendant={rowAt(active) && `${id}${active}`}
      count={outline.treeRows}
      estimate={rowHeight}
      onRange={onRange}
      onKeyDown={onKeyDown}
      renderRow={(index) => {
        const row = rowAt(index)
        const shared = { id: `${id}${index}`, previewId, isActive: index === active, onPick: () => setActive(index) }
        return row && <Item {...shared} row={row} />
      }}
    />
  )
}

interface ItemProps {
  id: string
  previewId: string
  row: TreeRow
  isActive: boolean
  onPick: () => void
}

function Item({ id, previewId, row, isActive, onPick }: ItemProps) {
  const { target, name, accepted, total } = row
  const path = target.type === 'renames' ? `the ${name.toLowerCase()}` : target.path
  const isCurrent = useReview(({ cursor }) => cursor !== null && 'path' in cursor.target && cursor.target.path === path)
  const Chevron = row.folded ? ChevronRight : ChevronDown
  const warning = row.warning && warnings[row.warning]
  return (
    <div
      id={id}
      className={clsx('tree-item', isActive && 'is-active', isCurrent && 'is-shown', accepted === 0 && 'muted')}
      style={{ height: rowHeight, paddingLeft: Math.min(row.depth, 8) * 14 }}
      role="treeitem"
      aria-label={`${name}, ${accepted} of ${total} accepted${row.role ? `, ${row.role}` : ''}${warning ? `. ${warning}` : ''}`}
      aria-level={row.depth + 1}
      aria-expanded={target.type === 'folder' ? !row.folded : undefined}
      aria-checked={accepted === total || (accepted > 0 && 'mixed')}
      onClick={onPick}
    >
      <DecisionBox previewId={previewId} target={target} label={`Accept ${path}`} state={row} tabIndex={-1} />
      <div
        className="tree-label"
        title={warning ?? (row.role ? `${path} (${row.role})` : path)}
        onClick={() => open(previewId, row)}
      >
        {target.type === 'folder' && <Chevron aria-hidden />}
        <span className="grow tree-name">
          <span className="truncate">{visible(name)}</span>
          {row.role && <span className="tree-role">{row.role}</span>}
        </span>
        {row.role && <Tag aria-hidden className="tree-role" />}
        {warning && <TriangleAlert aria-hidden className="warning-icon" />}
        <span className="tree-count">{shortTallyText(row)}</span>
      </div>
    </div>
  )
}
