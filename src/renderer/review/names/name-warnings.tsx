import { TriangleAlert } from 'lucide-react'
import { useCallback, type ReactNode } from 'react'
import type { Mismatch, NameWarnings as Warnings } from '@shared/model/names'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { mismatchText } from '@shared/rules/rename/warning-texts'
import { api } from '../../connection/api'
import { changeRecipe, useRecipe } from '../../recipe/store'
import { Button } from '../../ui'
import { goTo, groupBy, inOrder } from '../actions'
import { takeOutline, useReview } from '../store'
import { useNames } from './store'
import { useLatest } from './use-latest'
import './names.css'

/**
 * New names that are not free, and files whose names and references would not agree. They come and go with each tick,
 * so they stand under the list, where they move no row.
 */
export function NameWarnings({ outline }: { outline: Outline }) {
  const hasRename = useRecipe(({ recipe }) => recipe.rules.some(({ kind }) => kind === 'rename'))
  return outline.searches === 'none' && (hasRename || outline.renames.total > 0) && <Found outline={outline} />
}

function Found({ outline: { previewId, decisions } }: { outline: Outline }) {
  const isDone = useReview(({ summary }) => summary?.previewId === previewId && summary.status === 'done')
  const found = useLatest(
    useCallback(async () => {
      const answer = isDone ? await api.nameWarnings({ previewId }) : null
      return answer && { ...answer, previewId, decisions }
    }, [previewId, decisions, isDone])
  )
  return (
    <>
      {found?.mismatches && <Mismatches previewId={found.previewId} {...found.mismatches} />}
      {found?.taken && <TakenNames taken={found.taken} />}
    </>
  )
}

function Warning({ actions, children }: { actions: ReactNode; children: ReactNode }) {
  return (
    <div className="name-warning">
      <TriangleAlert aria-hidden className="warning-icon" />
      <p>
        <span role="status">{children}</span> {actions}
      </p>
    </div>
  )
}

function TakenNames({ taken: { count: names, key, name, becomes } }: { taken: NonNullable<Warnings['taken']> }) {
  const isNamesView = useReview(({ view }) => view.groupBy === 'name')
  const isShown = useNames(({ group }) => group === 'taken') && isNamesView
  const show = () => {
    useNames.setState({ group: 'taken', opened: { [key]: 'some' } })
    if (!isNamesView) groupBy('name')
  }
  if (isShown) return null
  const action = (
    <Button variant="link" size="small" onPress={show}>
      Show where
    </Button>
  )
  return (
    <Warning actions={action}>
      {names === 1 ? 'A new name is' : `${count(names, 'new name')} are`} already taken
      {names === 1 ? ': ' : ', such as '}
      {name} → {becomes}.
    </Warning>
  )
}

function Mismatches({ previewId, count: files, first }: { previewId: string; count: number; first: Mismatch }) {
  const canRenameFiles = useRecipe(
    ({ recipe }) => recipe.scope === 'contents' && !recipe.rules.some(({ scope }) => scope)
  )
  const match = () => void inOrder(() => api.matchReferences({ previewId, path: first.path }).then(takeOutline))
  const them = first.hunks === 1 ? 'it' : 'them'
  const actions = (
    <>
      <Button
        variant="link"
        size="small"
        onPress={() => goTo(previewId, { type: 'hunk', path: first.first.path, index: first.first.index })}
      >
        Show
      </Button>
      {first.rename === 'none' && canRenameFiles ? (
        <Button variant="link" size="small" onPress={() => changeRecipe(() => ({ scope: 'both' }))}>
          Rename files too
        </Button>
      ) : (
        <Button variant="link" size="small" onPress={match}>
          {first.rename === 'accepted' ? `Accept ${them}` : `Reject ${them}`}
        </Button>
      )}
    </>
  )
  return (
    <Warning actions={actions}>
      {mismatchText(first)}
      {files > 1 && ` This is the first of ${files.toLocaleString('en')} such warnings.`}
    </Warning>
  )
}
