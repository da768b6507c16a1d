import { readPattern } from '@shared/perl/reading'
import { Disclosure } from '../disclosure'

interface ReadingProps {
  pattern: string
  flags: string
}

function ReadingList({ pattern, flags }: ReadingProps) {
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

/** The pattern in plain words. */
export const Reading = (props: ReadingProps) =>
  props.pattern !== '' && (
    <Disclosure variant="inline" title="In plain words">
      <ReadingList {...props} />
    </Disclosure>
  )
