import { useVirtualizer } from '@tanstack/react-virtual'
import { type KeyboardEvent, useRef } from 'react'
import { type Batch, type BatchFile, isInterrupted } from '@shared/model/batch'
import { count } from '@shared/model/words'
import { visible } from '../diff/visible'
import { Checkbox } from '../ui'

const rowHeight = 42

interface FileListProps {
  batch: Batch
  files: readonly BatchFile[]
  shown: BatchFile
  onShow: (path: string) => void
  /** The files to undo. */
  ticked: ReadonlySet<string>
  onTick: (paths: ReadonlySet<string>) => void
}

function labelOf(batch: Batch, { standing, renamedTo, isMoved, kind, hunks, undoneHunks }: BatchFile): string {
  if (!standing && batch.status === 'partly-undone') return 'undone'
  if (!standing && batch.status !== 'undone') return 'as before'
  if (undoneHunks) return `${undoneHunks} of ${hunks} undone`
  return renamedTo !== null
    ? isMoved
      ? 'moved'
      : 'renamed'
    : kind === 'created'
      ? 'new'
      : hunks > 0
        ? count(hunks, 'change')
        : 'replaced'
}

export function FileList({ batch, files, shown, onShow, ticked, onTick }: FileListProps) {
  const scroller = useRef<HTMLDivElement>(null)
  const list = useVirtualizer({
    count: files.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 10
  })
  const canChoose = !isInterrupted(batch) && batch.status !== 'undone' && batch.status !== 'running'

  const tick = (path: string, on: boolean) =>
    onTick(new Set(on ? [...ticked, path] : [...ticked].filter((other) => other !== path)))

  function step(event: KeyboardEvent, from: number) {
    const to = from + (event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : NaN)
    const file = files[to]
    if (!file) return
    event.preventDefault()
    onShow(file.path)
    scroller.current?.querySelector<HTMLElement>(`[data-index="${to}"] button`)?.focus()
  }

  return (
    <div className="history-files">
      <h3 className="section-title">
        {count(files.length, 'file')}
        {canChoose && files.length > 1 && <span> · tick to undo only some</span>}
      </h3>
      <div ref={scroller} className="history-files-scroller">
        <ul aria-label="Files of this batch" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const file = files[index]
            if (!file) return null
            const nameAt = file.path.lastIndexOf('/') + 1
            return (
              <li
                key={file.path}
                data-index={index}
                data-shown={file === shown}
                style={{ top: start, height: rowHeight }}
              >
                {canChoose && (
                  <Checkbox
                    aria-label={`Choose ${file.path}`}
                    isDisabled={!file.standing}
                    isSelected={ticked.has(file.path)}
                    onChange={(on) => tick(file.path, on)}
                  />
                )}
                <button
                  aria-label={file.path}
                  aria-description={labelOf(batch, file)}
                  title={file.path}
                  aria-current={file === shown}
                  onClick={() => onShow(file.path)}
                  onKeyDown={(event) => step(event, index)}
                >
                  <span className="truncate">{visible(file.path.slice(nameAt))}</span>
                  <span className="muted truncate">
                    {labelOf(batch, file)}
                    {nameAt > 0 && <> · {visible(file.path.slice(0, nameAt - 1))}</>}
                  </span>
                </button>
              </li>
            )
          })}
        </ul>
      </div>
    </div>
  )
}
