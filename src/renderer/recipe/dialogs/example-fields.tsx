import { X } from 'lucide-react'
import type { Example } from '@shared/model/recipe'
import { IconButton } from '../../ui'
import { GrowingField } from '../growing-field'

interface ExampleFieldsProps {
  examples: readonly Example[]
  onChange: (examples: Example[]) => void
  /** How many rows must stay. */
  least?: number
  placeholder?: Example
  /** Which box of a new row takes the focus. */
  focus?: (example: Example) => keyof Example
}

export const emptyExample: Example = { before: '', after: '' }

export const isEmptyExample = ({ before, after }: Example): boolean => before + after === ''

/** Before and after pairs, side by side. */
export function ExampleFields({ examples, onChange, least = 0, placeholder, focus }: ExampleFieldsProps) {
  return examples.map((example, index) => {
    const field = (side: keyof Example, label: string) => (
      <GrowingField
        autoFocus={focus?.(example) === side}
        label={index === 0 ? label : `${label}, example ${index + 1}`}
        hideLabel={index > 0}
        placeholder={index === 0 ? placeholder?.[side] : undefined}
        value={example[side]}
        onChange={(text) => onChange(examples.map((each, at) => (at === index ? { ...each, [side]: text } : each)))}
      />
    )
    return (
      <div key={index} className="recipe-example">
        {field('before', 'Before')}
        {field('after', 'After')}
        {examples.length > least && (
          <IconButton
            icon={X}
            label={`Remove example ${index + 1}`}
            onPress={() => onChange(examples.filter((_, at) => at !== index))}
          />
        )}
      </div>
    )
  })
}
