import { Redo2, Trash2, Undo2 } from 'lucide-react'
import { useCallback, useState } from 'react'
import { type Batch, countsInWords, isInterrupted, recipeLines } from '@shared/model/batch'
import type { Recipe } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { Badge, Button, EmptyState } from '../ui'
import { Confirm } from './dialogs'
import { FileDiffView } from './file-diff'
import { FileList } from './file-list'
import { deleteBackups, finishBatch, useHistory } from './store'
import { undoOrRedo } from './undo'
import { useAnswer } from '../connection/use-answer'
import { isWhole, plainTitle, statusLabel, when } from './words'

export function StatusBadge({ batch }: { batch: Batch }) {
  const label = statusLabel(batch)
  return label && <Badge tone={label.tone}>{label.text}</Badge>
}

const scopeWords = {
  contents: [],
  paths: ['the paths of files, not their text'],
  names: ['the names of files and folders, not their text'],
  both: ['the text in files, and the names of files and folders']
}

function RecipeSummary({ recipe }: { recipe: Recipe }) {
  const { variables, filters } = recipe
  const facts: Array<[term: string, values: readonly string[]]> = [
    ['Rules', recipeLines(recipe).map(plainTitle)],
    ['Variables', variables.map(({ name, value, external }) => `${name} = ${value ?? (external ? '(not kept)' : '')}`)],
    ['Files', [...filters.paths, ...filters.globs]],
    ['Applies to', scopeWords[recipe.scope]]
  ]
  const shown = facts.filter(([, values]) => values.length > 0)
  if (shown.length === 0) return null
  return (
    <section className="history-recipe" aria-label="Recipe of this batch" tabIndex={0}>
      <dl>
        {shown.map(([term, values]) => (
          <div key={term}>
            <dt className="muted">{term}</dt>
            <dd className="mono">{values.join(term === 'Rules' ? '\n' : ', ')}</dd>
          </div>
        ))}
      </dl>
    </section>
  )
}

function Actions({ batch, ticked, onUndone }: { batch: Batch; ticked: readonly string[]; onUndone: () => void }) {
  const isBusy = useHistory(({ work }) => work !== null) || batch.status === 'running'
  const [isAsking, setAsking] = useState(false)
  const backups = count(batch.backups, 'backup')
  const undo = () =>
    void undoOrRedo({ id: batch.id, direction: 'undo', paths: ticked.length > 0 ? ticked : undefined }).then(onUndone)
  // The user chose to keep the rest, so undoing it is not the next step.
  const isRest = batch.status === 'partly-undone' && !isWhole(batch)
  return (
    <div className="row">
      {batch.backups > 0 && !isInterrupted(batch) && (
        <Button icon={Trash2} isDisabled={isBusy} onPress={() => setAsking(true)}>
          Delete backups…
        </Button>
      )}
      {(batch.status === 'cancelled' || batch.held > 0) && (
        <Button isDisabled={isBusy} onPress={() => void finishBatch(batch)}>
          {batch.held > 0 ? `Try ${count(batch.held, 'file')} again` : 'Finish batch'}
        </Button>
      )}
      {batch.redoOrder !== null && (
        <Button icon={Redo2} isDisabled={isBusy} onPress={() => void undoOrRedo({ id: batch.id, direction: 'redo' })}>
          Redo
        </Button>
      )}
      {batch.status !== 'undone' && (
        <Button
          variant={isRest && ticked.length === 0 ? 'default' : 'primary'}
          icon={Undo2}
          isDisabled={isBusy}
          onPress={undo}
        >
          {ticked.length > 0 ? `Undo ${count(ticked.length, 'file')}` : isRest ? 'Undo the rest' : 'Undo batch'}
        </Button>
      )}
      {isAsking && (
        <Confirm
          title={`Delete ${backups}?`}
          action="Delete"
          onConfirm={() => deleteBackups(batch)}
          onClose={() => setAsking(false)}
        >
          <p>
            This deletes the <code>{batch.backup}</code> files that this batch made, unless they have been edited.
          </p>
          <p>You can still undo the batch: the history has its own copy of the old text.</p>
        </Confirm>
      )}
    </div>
  )
}

export function BatchPage({ batch }: { batch: Batch }) {
  const { value: detail, error } = useAnswer(useCallback(() => api.batchDetail({ id: batch.id }), [batch]))
  const shownPath = useHistory((state) => state.shown.path)
  const show = (path: string) => useHistory.setState({ shown: { id: batch.id, path } })
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set())
  const shown = detail?.files.find(({ path }) => path === shownPath) ?? detail?.files[0]
  const facts = [when(batch.time), countsInWords(batch), batch.out ? `copied to ${batch.out}` : '']

  return (
    <section className="history-batch" aria-label="Batch">
      <div className="history-head">
        <div className="grow">
          <div className="row">
            <h2 className="truncate" title={plainTitle(batch.title)}>
              {plainTitle(batch.title)}
            </h2>
            <StatusBadge batch={batch} />
          </div>
          <p className="muted history-wrap">{facts.filter(Boolean).join(' · ')}</p>
        </div>
        <Actions batch={batch} ticked={[...ticked]} onUndone={() => setTicked(new Set())} />
      </div>
      {error && (
        <EmptyState tone="danger" title="This batch cannot be read">
          {error}
        </EmptyState>
      )}
      {detail && <RecipeSummary recipe={detail.recipe} />}
      {detail && shown && (
        <div className="history-body">
          <FileList batch={batch} files={detail.files} shown={shown} onShow={show} ticked={ticked} onTick={setTicked} />
          <FileDiffView key={shown.path} batch={batch} file={shown} />
        </div>
      )}
    </section>
  )
}
