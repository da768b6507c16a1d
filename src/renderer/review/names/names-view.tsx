/** A rename's review: one row for each whole name. */
import clsx from 'clsx'
import { SearchX } from 'lucide-react'
import { useCallback, useEffect, useMemo, useRef, useState } from 'react'
import type { NameGroup, NameListRow, NamePage, NameQuery } from '@shared/model/names'
import type { Outline } from '@shared/model/review'
import { api } from '../../connection/api'
import { Button, Checkbox, EmptyState, Segmented, Select, showError, Spinner, VirtualList } from '../../ui'
import { Hunk } from '../hunk-row'
import { Rename } from '../rename-row'
import { useReview } from '../store'
import { Mention, Name, Taken } from './name-row'
import { openName, tickNames, useNames } from './store'
import { useLatest } from './use-latest'
import '../changes.css'
import './names.css'

const pageStep = 40
const rowHeight = 33

const groupWords: Record<NameGroup, { label: string; note?: string; none: string }> = {
  own: { label: 'Names', none: 'No name has the old name as one of its words' },
  other: {
    label: 'Similar words',
    note: 'These hold the old name too, and stay as they are. Tick one to rename it.',
    none: 'No other word holds the old name'
  },
  taken: {
    label: 'Taken',
    note: 'Their new names are not free. Open one to see where; then change its new name, untick it, or leave it.',
    none: 'Every new name is free'
  }
}

const orders = [
  { value: 'most', label: 'Most used' },
  { value: 'fewest', label: 'Least used' },
  { value: 'alphabet', label: 'A to Z' }
] as const

export function NamesView({ outline }: { outline: Outline }) {
  const { previewId, revision } = outline
  const { group, order, opened } = useNames()
  const search = useReview(({ view }) => view.filter.text)
  const latestId = useReview(({ summary }) => summary?.previewId)
  const query = useMemo(() => ({ group, order, opened, search }), [group, order, opened, search])
  const list = useRef<VirtualList>(null)
  const [from, setFrom] = useState(0)
  const page = useLatest(
    useCallback(async () => {
      const answer = await api.nameRows({ previewId, query, from, count: 4 * pageStep })
      return answer && { ...answer, previewId, revision, from, query }
    }, [previewId, revision, query, from])
  )
  useEffect(() => list.current?.reveal(0, 'top'), [group, order, search])
  useEffect(() => useReview.setState({ drawn: page?.previewId ?? null }), [page?.previewId])
  useEffect(() => () => useNames.setState({ group: 'own', opened: {} }), [])

  if (!page)
    return (
      <div className="changes-state">
        <div className="changes-loading if-slow">
          <Spinner />
          Listing the names…
        </div>
      </div>
    )
  const words = groupWords[page.query.group]
  return (
    <div className={clsx('change-list names', page.previewId !== latestId && 'is-old')}>
      <Head page={page} previewId={page.previewId} query={query} />
      {page.total > 0 && words.note && <p className="names-note">{words.note}</p>}
      {page.total === 0 ? (
        <div className="changes-state">
          <EmptyState icon={SearchX} title={search === '' ? words.none : 'None of these names passes the filter'} />
        </div>
      ) : (
        <VirtualList
          ref={list}
          role="group"
          aria-label={words.label}
          count={page.total}
          estimate={rowHeight}
          onRange={(first) => setFrom(Math.max(0, Math.floor(first / pageStep - 0.5) * pageStep))}
          renderRow={(index) => {
            const row = page.rows[index - page.from]
            return row && <ListRow previewId={page.previewId} row={row} />
          }}
        />
      )}
    </div>
  )
}

function Head({ page, previewId, query }: { page: NamePage; previewId: string; query: NameQuery }) {
  const { counts, changing } = page
  const groups = (['own', 'other', 'taken'] as const)
    .filter((group) => group !== 'taken' || counts.taken !== 0 || query.group === 'taken')
    .map((value) => ({ value, label: `${groupWords[value].label} (${counts[value]?.toLocaleString('en') ?? '…'})` }))
  const tickAll = () =>
    void api
      .shownNames({ previewId, query })
      .then((names) => tickNames(names ?? [], changing === 0))
      .catch(showError)
  return (
    <div className="names-head">
      <Checkbox
        className="decision"
        aria-label="Rename all the names in this list"
        isDisabled={page.total === 0}
        isSelected={changing > 0}
        isIndeterminate={changing > 0 && changing !== counts[query.group]}
        onChange={tickAll}
      />
      <Segmented label="List" value={query.group} options={groups} onChange={(group) => useNames.setState({ group })} />
      <Select
        hideLabel
        label="Order"
        value={query.order}
        options={orders}
        onChange={(order) => useNames.setState({ order })}
      />
    </div>
  )
}

function ListRow({ previewId, row }: { previewId: string; row: NameListRow }) {
  if (row.type === 'name') return <Name key={row.key} previewId={previewId} row={row} />
  return <div className="name-detail">{detailOf(previewId, row)}</div>
}

function detailOf(previewId: string, row: Exclude<NameListRow, { type: 'name' }>) {
  switch (row.type) {
    case 'hunk':
      return (
        <Hunk key={`${row.path}:${row.index}`} previewId={previewId} row={row} isCurrent={false} split={false} named />
      )
    case 'rename':
      return <Rename key={row.path} previewId={previewId} row={row} isCurrent={false} />
    case 'mention':
      return <Mention row={row} />
    case 'taken':
      return <Taken row={row} />
    case 'more':
      return (
        <div className="hunk-note">
          <Button variant="link" size="small" onPress={() => openName(row.key, 'all')}>
            Show {row.count.toLocaleString('en')} more
          </Button>
        </div>
      )
  }
}
