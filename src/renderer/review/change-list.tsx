import clsx from 'clsx'
import { memo, useEffect, useRef, useState } from 'react'
import { keyOf, type Target } from '@shared/model/review'
import type { Row } from '@shared/model/review-rows'
import { api } from '../connection/api'
import { useProject } from '../project/store'
import { Button, VirtualList } from '../ui'
import { moveCursor, showAll } from './actions'
import { Context } from '../diff/code-line'
import { FileHeading, KindHeading, RenamesHeading } from './headings'
import { Hunk } from './hunk-row'
import { topOfList } from './keys'
import { Destination, Rename } from './rename-row'
import { useReview } from './store'
import { useRows } from './use-rows'
import { PathText } from '../diff/visible'
import './changes.css'

const stickyHeight = 28

export function ChangeList() {
  const list = useRef<VirtualList>(null)
  const { previewId, rowAt, onRange } = useRows(api.changeRows)
  const rows = useReview((state) => state.outline?.rows ?? 0)
  const isOld = useReview((state) => state.summary?.previewId !== previewId)
  const view = useReview((state) => state.view)
  const cursor = useReview((state) => state.cursor)
  const isSearch = useReview((state) => state.outline?.searches === 'all')
  const split = useProject((state) => state.settings.diffView === 'split') && !isSearch
  const [topRow, setTopRow] = useState(0)
  const named = view.groupBy === 'kind' && !isSearch

  useEffect(() => useReview.setState({ drawn: previewId }), [previewId])
  useEffect(() => list.current?.reveal(0, 'top'), [view])
  useEffect(() => void (cursor?.arriving && list.current?.reveal(cursor.row, cursor.arriving)), [cursor])
  useEffect(() => void (topOfList.row = topRow), [topRow])

  const top = rowAt(topRow)
  return (
    <div className={clsx('change-list', split && 'is-split', isOld && 'is-old')}>
      {!named && (top?.type === 'hunk' || top?.type === 'lines') && (
        <div className="sticky-path" style={{ height: stickyHeight }} aria-hidden>
          <PathText path={top.path} />
        </div>
      )}
      <VirtualList
        ref={list}
        role="group"
        aria-label="Hunks"
        count={rows}
        estimate={named ? 70 : 120}
        inset={stickyHeight}
        onRange={onRange}
        onTopRow={setTopRow}
        renderRow={(index) => {
          const row = rowAt(index)
          return row && <ListRow previewId={previewId} row={row} index={index} split={split} named={named} />
        }}
      />
    </div>
  )
}

function targetOf(row: Row): Target | null {
  switch (row.type) {
    case 'hunk':
      return { type: 'hunk', path: row.path, index: row.index }
    case 'file':
    case 'rename':
    case 'destination':
      return { type: row.type, path: row.path }
    case 'kind':
      return { type: 'kind', id: row.id }
    case 'renames':
      return { type: 'renames' }
    default:
      return null
  }
}

interface ListRowProps {
  previewId: string
  row: Row
  index: number
  split: boolean
  named: boolean
}

/** Any row. The cursor follows the pointer and the focus into it, and brings the focus when keys move it here. */
const ListRow = memo(function ListRow({ index, ...props }: ListRowProps) {
  const element = useRef<HTMLDivElement>(null)
  const target = targetOf(props.row)
  const key = target && keyOf(target)
  const cursor = useReview((state) => (state.cursor && keyOf(state.cursor.target) === key ? state.cursor : null))

  useEffect(() => {
    if (!cursor?.arriving) return
    // The tree keeps the focus while it drives the list.
    if (!document.activeElement?.closest('[role=tree], .hunk-editor'))
      element.current?.querySelector('input')?.focus({ preventScroll: true })
    if (useReview.getState().cursor === cursor) moveCursor(cursor, null)
  }, [cursor])

  const takeCursor = () => !cursor && target && moveCursor({ row: index, target }, null)
  return (
    <div ref={element} onFocus={takeCursor} onClick={takeCursor}>
      <RowContent key={key} {...props} isCurrent={cursor !== null} />
    </div>
  )
})

function RowContent({ row, split, named, ...shared }: Omit<ListRowProps, 'index'> & { isCurrent: boolean }) {
  switch (row.type) {
    case 'hunk':
      return <Hunk {...shared} row={row} split={split} named={named} />
    case 'file':
      return <FileHeading {...shared} row={row} />
    case 'kind':
      return <KindHeading {...shared} row={row} />
    case 'renames':
      return <RenamesHeading {...shared} row={row} />
    case 'rename':
      return <Rename {...shared} row={row} />
    case 'destination':
      return <Destination {...shared} row={row} />
    case 'lines':
      return <Context path={row.path} lines={row.lines} split={split} />
    case 'more': {
      const show = () => showAll({ previewId: shared.previewId, target: { type: 'kind', id: row.id }, on: true })
      return (
        <div className="hunk-note">
          <Button variant="link" size="small" onPress={show}>
            Show {row.count.toLocaleString('en')} more like these
          </Button>
        </div>
      )
    }
  }
}
