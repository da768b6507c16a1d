import { Fragment, type ReactNode } from 'react'
import type { Line } from '@shared/model/diff'
import { tokensOf, type Token } from './highlight'
import { visible } from './visible'
import './code-line.css'

const sides = {
  same: { sign: '', Mark: 'mark' },
  found: { sign: '', Mark: 'mark' },
  removed: { sign: '−', Mark: 'del' },
  added: { sign: '+', Mark: 'ins' }
} as const

function coloured(text: string, tokens: readonly Token[], from: number, to: number, blanks: boolean): ReactNode[] {
  const pieces: ReactNode[] = []
  for (const token of tokens) {
    const end = Math.min(token.to, to)
    if (end <= from) continue
    const piece = visible(text.slice(from, end), blanks)
    pieces.push(
      token.colour ? (
        <span key={from} className={`syntax-${token.colour}`}>
          {piece}
        </span>
      ) : (
        <Fragment key={from}>{piece}</Fragment>
      )
    )
    from = end
  }
  return pieces
}

/** Blanks are drawn where they are the change itself, or end a line; among words they would only be noise. */
const isAboutBlanks = (marked: string, endsLine: boolean) =>
  marked.length < 200 &&
  (marked.trim() === '' || /\t| {2}/.test(marked.trim()) || (endsLine && /[ \t][\r\n]*$/.test(marked)))

interface CodeLineProps {
  path: string
  line: Line
  side?: keyof typeof sides
  /** A word or two at the line's right end. */
  note?: string
}

export function CodeLine({ path, line, side = 'same', note }: CodeLineProps) {
  const { text, marks = [], values = [] } = line
  const { sign, Mark } = sides[side]
  const tokens = tokensOf(path, text)

  /** Unchanged text, with each wildcard's part of it in that wildcard's colour. */
  function unmarked(from: number, to: number): ReactNode[] {
    const pieces: ReactNode[] = []
    for (const [valueFrom, valueTo, value] of values) {
      const [start, end] = [Math.max(from, valueFrom), Math.min(to, valueTo)]
      if (start >= end) continue
      pieces.push(
        ...coloured(text, tokens, from, start, false),
        <span key={`value ${start}`} className={`value value-${(value % 4) + 1}`}>
          {coloured(text, tokens, start, end, false)}
        </span>
      )
      from = end
    }
    return [...pieces, ...coloured(text, tokens, from, to, false)]
  }

  const pieces: ReactNode[] = []
  let at = 0
  for (const [from, to] of marks) {
    const blanks = isAboutBlanks(text.slice(from, to), to === text.length)
    pieces.push(...unmarked(at, from), <Mark key={`mark ${from}`}>{coloured(text, tokens, from, to, blanks)}</Mark>)
    at = to
  }
  return (
    <div className={`line line-${side}`} data-number={line.number ?? undefined} data-sign={sign}>
      <code data-note={note}>
        {line.cutStart && <span className="line-cut">…</span>}
        {pieces}
        {unmarked(at, text.length)}
        {line.cutEnd && <span className="line-cut">…</span>}
      </code>
    </div>
  )
}

/** Unchanged lines. Side by side, they stand on both sides. */
export function Context({ path, lines, split }: { path: string; lines: readonly Line[]; split: boolean }) {
  if (lines.length === 0) return null
  const drawn = lines.map((line) => <CodeLine key={line.number} path={path} line={line} />)
  return (
    <div className="lines is-context">
      <div>{drawn}</div>
      {split && <div aria-hidden>{drawn}</div>}
    </div>
  )
}
