import { useEffect, useRef, useState, type KeyboardEvent } from 'react'
import { keyOf, type Target } from '@shared/model/review'
import type { HunkRow } from '@shared/model/review-rows'
import { api } from '../connection/api'
import { Button, showError, TextField } from '../ui'
import { editHunk } from './actions'
import { useReview } from './store'

interface HunkEditorProps {
  previewId: string
  target: Target & { type: 'hunk' }
  row: HunkRow
}

/** The user's own text for one hunk, in place of what the rule made. */
export function HunkEditor({ previewId, target, row }: HunkEditorProps) {
  const { path, index } = target
  const [text, setText] = useState<string | null>(null)

  useEffect(() => {
    const own = { type: 'hunk', path, index } as const
    api.hunkTexts({ previewId, target: own }).then((texts) => setText(texts?.after ?? null), showError)
    // An editor that has been scrolled away must not hold up Apply.
    return () => useReview.setState(({ editing }) => (editing === keyOf(own) ? { editing: null } : {}))
  }, [previewId, path, index])

  const element = useRef<HTMLDivElement>(null)
  const isReady = text !== null
  useEffect(() => void element.current?.scrollIntoView({ block: 'nearest' }), [isReady])

  function close(): void {
    useReview.setState(({ cursor }) => ({ editing: null, cursor: cursor && { ...cursor, arriving: 'nearest' } }))
  }

  function save(own: string | null): void {
    void editHunk({ previewId, target, text: own })
    close()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const saves = event.key === 'Enter' && !event.shiftKey && event.target instanceof HTMLTextAreaElement
    if (event.nativeEvent.isComposing || !(saves || event.key === 'Escape')) return
    event.preventDefault()
    if (saves) save(text)
    else close()
  }

  if (text === null) return null
  return (
    <div ref={element} className="hunk-editor stack" onKeyDownCapture={onKeyDown}>
      <TextField
        label={`New text for line ${row.line}`}
        mono
        autoFocus
        rows={Math.min(8, text.split('\n').length + Math.floor(text.length / 70))}
        value={text}
        onChange={setText}
        onFocus={(event) => event.target.select()}
      />
      <div className="row">
        <span className="grow truncate field-note">Only the matched text. Shift+Enter starts a new line.</span>
        {row.edited && (
          <Button size="small" variant="quiet" onPress={() => save(null)}>
            Use the rule’s text
          </Button>
        )}
        <Button size="small" onPress={close}>
          Cancel
        </Button>
        <Button size="small" variant="primary" onPress={() => save(text)}>
          Keep
        </Button>
      </div>
    </div>
  )
}
