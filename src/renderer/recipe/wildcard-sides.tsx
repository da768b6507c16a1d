import { ArrowRight } from 'lucide-react'
import { partsOfRule, valuesAmong, type Part, type Sides } from '@shared/rules/wildcards/parts'
import { pillOf } from './editor/pills'
import './editor/editor.css'

/** A wildcard rule to read, with its pills as they are in the boxes. */
export function WildcardSides({ rule }: { rule: Sides }) {
  const { find, replace } = partsOfRule(rule)
  const values = valuesAmong(find)
  const drawn = (part: Part, index: number) => {
    if (typeof part === 'string') return part
    const { takes, which, className } = pillOf(part, values)
    return (
      <span key={index} className={className}>
        {takes}
        {which && <small>{which}</small>}
      </span>
    )
  }
  return (
    <span className="recipe-sides">
      <code>{find.map(drawn)}</code>
      <ArrowRight role="img" aria-hidden={false} aria-label="becomes" />
      {replace.length > 0 ? <code>{replace.map(drawn)}</code> : <span className="muted">nothing</span>}
    </span>
  )
}
