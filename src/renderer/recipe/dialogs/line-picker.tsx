import { Search } from 'lucide-react'
import { useCallback, useState } from 'react'
import type { Filters } from '@shared/model/recipe'
import { api } from '../../connection/api'
import { Notice, TextField } from '../../ui'
import { useAnswer } from '../../connection/use-answer'

/** Searches the project for a line to edit into an example. */
export function LinePicker({ filters, onPick }: { filters: Filters; onPick: (text: string) => void }) {
  const [text, setText] = useState('')
  const { value: lines, error } = useAnswer(
    useCallback(() => (text.trim() === '' ? undefined : api.sampleLines({ filters, text })), [filters, text]),
    200
  )
  return (
    <div className="stack">
      <TextField autoFocus label="A word from the line" icon={Search} value={text} onChange={setText} />
      {error && <Notice tone="danger">{error}</Notice>}
      {lines?.length === 0 && <p className="muted">No line holds that.</p>}
      <ul aria-label="Some of the lines that hold it">
        {lines?.map((found) => (
          <li key={found.text}>
            <button type="button" className="recipe-line" onClick={() => onPick(found.text)}>
              <code className="grow truncate">{found.text}</code>
              <span className="field-note truncate">
                {found.path}:{found.line}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  )
}
