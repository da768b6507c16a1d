import { useState, type ComponentProps } from 'react'
import { joinGlobs, splitGlobs } from '../glob-list'
import { GrowingField } from '../growing-field'

interface ListFieldProps extends Omit<ComponentProps<typeof GrowingField>, 'value' | 'onChange'> {
  list: readonly string[]
  onChange: (list: string[]) => void
  /** Globs stand between commas. Paths and texts have a line each, and only a text keeps its spaces. */
  of: 'globs' | 'paths' | 'texts'
}

const lines = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '')
const splitters = { globs: splitGlobs, paths: (text: string) => lines(text).map((line) => line.trim()), texts: lines }

/** A list in a text box. While the user types, their own spacing and half-written items stay as typed. */
export function ListField({ list, onChange, of, ...rest }: ListFieldProps) {
  const [typed, setTyped] = useState<string | null>(null)
  return (
    <GrowingField
      {...rest}
      value={typed ?? (of === 'globs' ? joinGlobs(list) : list.join('\n'))}
      onBlur={() => setTyped(null)}
      onChange={(text) => {
        setTyped(text)
        onChange(splitters[of](text))
      }}
    />
  )
}
