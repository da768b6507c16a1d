import { Fragment, type ReactNode } from 'react'
import type { Line } from '@shared/model/review'
import { tokensOf, type Token } from './highlight'
import { visible } from './visible'
import './code-line.css'

const sides = {
  same: { sign: '', Mark: 'mark' },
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
}

export function CodeLine({ path, line, side = 'same' }: CodeLineProps) {
  const { text, marks = [] } = line
  const { sign, Mark } = sides[side]
  const tokens = tokensOf(path, text)
  const pieces: ReactNode[] = []
  let at = 0
  for (const [from, to] of marks) {
    const blanks = isAboutBlanks(text.slice(from, to), to === text.length)
    pieces.push(...coloured(text, tokens, at, from, false))
    pieces.push(<Mark key={`mark ${from}`}>{coloured(text, tokens, from, to, blanks)}</Mark>)
    at = to
  }
  return (
    <div className={`line line-${side}`} data-number={line.number ?? undefined} data-sign={sign}>
      <code>
        {line.cutStart && <span className="line-cut">…</span>}
        {pieces}
        {coloured(text, tokens, at, text.length, false)}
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
    <div className="lines">
      <div>{drawn}</div>
      {split && <div aria-hidden>{drawn}</div>}
    </div>
  )
}
