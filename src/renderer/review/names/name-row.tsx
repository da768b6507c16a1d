import clsx from 'clsx'
import { ArrowRight, ChevronDown, ChevronRight, Pencil, TriangleAlert } from 'lucide-react'
import { useState } from 'react'
import type { MentionRow, NameListRow, NameRow } from '@shared/model/names'
import { count } from '@shared/model/words'
import { takenText } from '@shared/rules/rename/warning-texts'
import { api } from '../../connection/api'
import { PathText, visible } from '../../diff/visible'
import { useRecipe } from '../../recipe/store'
import { Badge, Checkbox, TextField } from '../../ui'
import { inOrder, openInEditor } from '../actions'
import { takeOutline } from '../store'
import { tagWords } from '../tag-words'
import { editName, openName, tickNames, useNames } from './store'

export function Name({ previewId, row }: { previewId: string; row: NameRow }) {
  const { key, name, isOwn, changes } = row
  const rule = useRecipe(({ recipe }) => recipe.rules.find(({ id }) => id === row.ruleId))
  const isOpen = useNames(({ opened }) => Object.hasOwn(opened, key))
  if (rule?.kind !== 'rename') return null

  // The tick comes from the recipe, so it shows at once, while the preview catches up.
  const isWanted = isOwn ? !rule.skipNames?.includes(name) : (rule.addNames?.includes(name) ?? false)
  const isOn = isWanted && (changes.total === 0 || changes.accepted > 0)
  const isPartly = isOn && changes.accepted < changes.total
  const edited = Object.hasOwn(rule.newNames ?? {}, name) ? rule.newNames?.[name] : undefined
  const tick = (on: boolean) =>
    on && isWanted ? void inOrder(() => api.acceptName({ previewId, key }).then(takeOutline)) : tickNames([row], on)
  const where = [...row.places.map((place) => tagWords[place][0]), ...(row.inFileNames ? ['File names'] : [])]
  const Chevron = isOpen ? ChevronDown : ChevronRight
  return (
    <div className={clsx('name', !isOn && 'is-off', isOpen && 'is-open')}>
      <Checkbox
        className="decision"
        aria-label={`Rename the name ${name}`}
        isSelected={isOn}
        isIndeterminate={isPartly}
        onChange={tick}
      />
      <button
        className="name-old"
        aria-label={`Lines with ${name}`}
        aria-expanded={isOpen}
        title={name}
        onClick={() => openName(key, isOpen ? null : 'some')}
      >
        <Chevron aria-hidden />
        <code className="truncate">{visible(name)}</code>
      </button>
      <ArrowRight aria-hidden />
      <div className="name-new">
        <NewName row={row} becomes={edited ?? row.becomes} />
        {edited !== undefined && <Badge tone="info">Edited</Badge>}
        {row.isTaken && isOn && <Badge tone="warning">Taken</Badge>}
      </div>
      <span className="name-where truncate">
        {where.length > 0 && changes.total > 0 ? where.join(', ').toLowerCase() : whereItStays(row)}
      </span>
      <span className="name-count" title={row.files > 0 ? `in ${count(row.files, 'file')}` : undefined}>
        {isPartly && `${changes.accepted.toLocaleString('en')} of `}
        {row.count.toLocaleString('en')}
      </span>
    </div>
  )
}

const whereItStays = ({ files, inFileNames }: NameRow): string =>
  [files > 0 && count(files, 'file'), inFileNames && 'file names'].filter(Boolean).join(', ')

function NewName({ row, becomes }: { row: NameRow; becomes: string }) {
  const [typed, setTyped] = useState<string | null>(null)
  const [takesFocus, setTakesFocus] = useState(false)
  const label = `New name for ${row.name}`
  const finish = (text: string | null) => {
    setTyped(null)
    if (text !== null && text.trim() !== becomes) editName(row, text.trim())
  }
  if (typed === null)
    return (
      <button
        aria-label={`${label}: ${becomes}`}
        title={becomes}
        autoFocus={takesFocus}
        onClick={() => setTyped(becomes)}
      >
        <code className="truncate">{visible(becomes)}</code>
        <Pencil aria-hidden />
      </button>
    )
  return (
    <TextField
      mono
      autoFocus
      hideLabel
      className="grow"
      label={label}
      value={typed}
      onChange={setTyped}
      onBlur={() => finish(typed)}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return
        event.preventDefault()
        setTakesFocus(true)
        finish(event.key === 'Enter' ? typed : null)
      }}
    />
  )
}

export function Mention({ row: { path, line, text } }: { row: MentionRow }) {
  const [lead, name, rest] = text
  return (
    <div className="name-mention">
      {line !== null && (
        <button
          className="hunk-place"
          aria-label={`Open line ${line} of ${path} in your editor`}
          onClick={() => openInEditor(path, line)}
        >
          <PathText path={path} />
          line {line.toLocaleString('en')}
        </button>
      )}
      <code className="truncate">
        {visible(lead)}
        <mark>{visible(name)}</mark>
        {visible(rest)}
      </code>
    </div>
  )
}

export const Taken = ({ row }: { row: NameListRow & { type: 'taken' } }) => (
  <p className="hunk-break name-taken">
    <TriangleAlert aria-hidden />
    {takenText(row.becomes, row.sharedWith, row.uses)}
  </p>
)
