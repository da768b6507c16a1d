import { readPattern } from '@shared/perl/reading'
import { Disclosure } from '../disclosure'

interface Pattern {
  pattern: string
  flags: string
}

function ReadingList({ pattern, flags }: Pattern) {
  return (
    <ol className="recipe-reading" aria-label="The pattern in plain words">
      {readPattern(pattern, flags).map(({ text, depth, from, to }, index) => (
        <li key={index} style={{ marginLeft: Math.min(depth, 6) * 12 }}>
          <span className="grow">{text}</span>
          <code className="muted truncate">{pattern.slice(from, to)}</code>
        </li>
      ))}
    </ol>
  )
}

/** A rule's patterns in plain words. */
export const Reading = ({ patterns }: { patterns: readonly Pattern[] }) =>
  patterns.some(({ pattern }) => pattern !== '') && (
    <Disclosure variant="inline" title="In plain words">
      {patterns.map((each, index) => (
        <ReadingList key={index} {...each} />
      ))}
    </Disclosure>
  )
