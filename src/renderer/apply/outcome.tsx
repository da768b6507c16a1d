import { FolderOpen, Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { countsInWords } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { undoBatch } from '../history/store'
import { startAfresh } from '../recipe/edits'
import { revealFile } from '../review/actions'
import { SkipRow } from '../review/drawer'
import { previewAgain } from '../review/preview'
import { PathText } from '../diff/visible'
import { Button, EmptyState, IconButton, VirtualList } from '../ui'
import { useApply, type Outcome } from '../review/apply-store'

function titleOf({ result, out }: Outcome): string {
  const amount = result.hunks + result.renames > 0 && countsInWords(result)
  if (result.id === null) return 'Nothing was written'
  if (result.stopped) return amount ? `Stopped after ${amount}` : 'Stopped'
  if (out !== undefined) return `Wrote ${count(result.files, 'file')}, with ${count(result.hunks, 'change')}`
  return amount ? `Applied ${amount}` : 'No file was changed'
}

function detailOf({ result, backup, out }: Outcome): string {
  if (result.stopped) return result.stopped.message
  if (result.refused.length > 0) return 'A rename was refused, and the other changes may depend on it.'
  if (result.id === null) return 'Your files are as they were.'
  if (out !== undefined) return `The copy is in ${out}. This folder is as it was.`
  if (result.backups.length > 0) return `The old text is kept beside each changed file, as a ${backup} backup.`
  return 'No backups were made. History can still put everything back.'
}

/** What Apply did, with the way back. */
export function OutcomeView({ outcome }: { outcome: Outcome }) {
  const { result, out } = outcome
  const { id, skipped, refused, backups, stopped } = result
  const isWhole = id !== null && !stopped && skipped.length === 0
  const actions = (
    <>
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
          {detailOf(outcome)}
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

/** The undo tells the window that files have changed, which starts a new preview. */
function UndoButton({ id }: { id: string }) {
  const [isBusy, setBusy] = useState(false)
  function undo(): void {
    setBusy(true)
    void undoBatch(id).finally(() => setBusy(false))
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
