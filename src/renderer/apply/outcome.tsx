import { FolderOpen, Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { countsInWords } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { useHistory, working } from '../history/store'
import { undoOrRedo } from '../history/undo'
import { apply } from './apply'
import { startAfresh } from '../recipe/edits'
import { revealFile } from '../review/actions'
import { SkipRow } from '../review/drawer'
import { previewAgain } from '../review/preview'
import { PathText } from '../diff/visible'
import { Button, EmptyState, IconButton, VirtualList } from '../ui'
import { useApply, type ApplyOutcome } from '../review/apply-store'

function titleOf({ result, out }: ApplyOutcome): string {
  const amount = result.hunks + result.renames > 0 && countsInWords(result)
  if (result.id === null) return 'Nothing was written'
  if (result.stopped) return amount ? `Stopped after ${amount}` : 'Stopped'
  if (out !== undefined) return `Wrote ${count(result.files, 'file')}, with ${count(result.hunks, 'change')}`
  return amount ? `Applied ${amount}` : 'No file was changed'
}

function detailOf({ result, backup, out }: ApplyOutcome): string {
  if (result.stopped) return result.stopped.message
  if (result.refused.length > 0) return 'A rename was refused, and the other changes may depend on it.'
  if (result.held > 0)
    return `${count(result.held, 'file is', 'files are')} open in another program. Close ${result.held > 1 ? 'them' : 'it'} there, and try again.`
  if (result.id === null) return 'Your files are as they were.'
  if (out !== undefined) return `The copy is in ${out}. This folder is as it was.`
  if (result.backups.length > 0) return `The old text is kept beside each changed file, as a ${backup} backup.`
  return 'No backups were made. History can still put everything back.'
}

/** What Apply did, with the way back. */
export function OutcomeView({ outcome }: { outcome: ApplyOutcome }) {
  const { result, out } = outcome
  const { id, skipped, refused, backups, stopped } = result
  const isWhole = id !== null && !stopped && skipped.length === 0
  const actions = (
    <>
      {result.held > 0 && <TryAgain outcome={outcome} />}
      {id !== null && <UndoButton id={id} />}
      {out !== undefined || refused.length > 0 ? (
        <Button autoFocus onPress={() => useApply.setState({ phase: 'reviewing', outcome: null })}>
          Back to the review
        </Button>
      ) : (
        <>
          <Button autoFocus onPress={previewAgain}>
            Preview again
          </Button>
          <Button onPress={startAfresh}>Start another change</Button>
        </>
      )}
    </>
  )
  return (
    <div className="changes-state">
      <div className="outcome" role="status">
        <EmptyState tone={isWhole ? 'success' : 'warning'} title={titleOf(outcome)} actions={actions}>
          {[detailOf(outcome), ...result.notes].join(' ')}
        </EmptyState>
        <List title={count(refused.length, 'refused rename')} items={refused}>
          {({ from, message }) => <SkipRow skip={{ path: from, reason: 'bad-name', message }} />}
        </List>
        <List title={count(skipped.length, 'file left as it was', 'files left as they were')} items={skipped}>
          {(skip) => <SkipRow skip={skip} />}
        </List>
        <List title={count(backups.length, 'backup')} items={backups}>
          {(path) => (
            <div className="drawer-row">
              <PathText path={path} />
              <span className="grow" />
              {out === undefined && (
                <IconButton size="small" icon={FolderOpen} label="Show in folder" onPress={() => revealFile(path)} />
              )}
            </div>
          )}
        </List>
      </div>
    </div>
  )
}

/** Writes the files that another program held, as part of the same batch. */
async function tryAgain(outcome: ApplyOutcome): Promise<void> {
  const { result: first, out } = outcome
  if (first.id === null) {
    useApply.setState({ phase: 'reviewing', outcome: null })
    return apply(out, true)
  }
  const { id } = first
  // The history has not kept the new text, so the rules have to run again.
  if (!useHistory.getState().batches?.find((batch) => batch.id === id)?.held) return previewAgain()
  const next = await working('Writing', true, () => api.finishBatch({ id }))
  if (!next) return
  const sums = { files: first.files + next.files, hunks: first.hunks + next.hunks, renames: first.renames }
  const retried = new Set(first.skipped.filter(({ reason }) => reason === 'write-failed').map(({ path }) => path))
  for (const { path } of next.skipped) retried.add(path)
  const skipped = [...first.skipped.filter(({ path }) => !retried.has(path)), ...next.skipped]
  const result = { ...next, ...sums, skipped, backups: [...first.backups, ...next.backups] }
  useApply.setState({ phase: 'written', outcome: { ...outcome, result } })
}

function TryAgain({ outcome }: { outcome: ApplyOutcome }) {
  const isBusy = useHistory(({ work }) => work !== null)
  return (
    <Button variant="primary" isDisabled={isBusy} onPress={() => void tryAgain(outcome)}>
      Try again
    </Button>
  )
}

/** Once files have changed, or the undo's review begins, this view makes way by itself. */
function UndoButton({ id }: { id: string }) {
  const [isBusy, setBusy] = useState(false)
  function undo(): void {
    setBusy(true)
    void undoOrRedo({ id, direction: 'undo' }).finally(() => setBusy(false))
  }
  return (
    <Button icon={Undo2} isDisabled={isBusy} onPress={undo}>
      Undo
    </Button>
  )
}

function List<Item>({
  title,
  items,
  children
}: {
  title: string
  items: readonly Item[]
  children: (item: Item) => ReactNode
}) {
  if (items.length === 0) return null
  return (
    <div className="outcome-list card">
      <h3 className="section-title">{title}</h3>
      <VirtualList
        role="group"
        aria-label={title}
        count={items.length}
        estimate={28}
        renderRow={(index) => items[index] && children(items[index])}
      />
    </div>
  )
}
