import { ChevronDown } from 'lucide-react'
import { nodesOf, parsePattern } from '@shared/perl/pattern'
import type { Variable } from '@shared/model/recipe'
import { Button, Menu, MenuItem } from '../../ui'

/** A piece of Perl that the user picks by its meaning. */
export interface Piece {
  readonly label: string
  readonly perl: string
  /** How far before its end the caret belongs. */
  readonly back?: number
}

// What varies is captured, so that the replacement can carry it across.
export const patternPieces: readonly Piece[] = [
  { label: 'A number', perl: String.raw`(\d+)` },
  { label: 'One digit', perl: String.raw`(\d)` },
  { label: 'A word', perl: String.raw`(\w+)` },
  { label: 'Anything in double quotes', perl: String.raw`("(?:[^"\\]|\\.)*")` },
  { label: 'Anything in single quotes', perl: String.raw`('(?:[^'\\]|\\.)*')` },
  { label: 'Any text, up to what follows', perl: '(.*?)' },
  { label: 'The rest of the line', perl: '(.*)' },
  { label: 'Spaces or tabs', perl: String.raw`\h+` },
  { label: 'The start of the line', perl: '^' },
  { label: 'The end of the line', perl: '$' }
]

export function replacementPieces(pattern: string, variables: readonly Variable[], flags = ''): Piece[] {
  const numbers = nodesOf(parsePattern(pattern, flags)).flatMap((node) => (node.kind === 'group' && node.index) || [])
  return [
    // In braces, so that a digit typed next does not become part of the number.
    ...[...new Set(numbers)].map((number) => ({ label: `Captured part ${number}`, perl: `\${${number}}` })),
    { label: 'All that was found', perl: '$&' },
    { label: 'A line break', perl: String.raw`\n` },
    { label: 'In upper case…', perl: String.raw`\U\E`, back: 2 },
    { label: 'In lower case…', perl: String.raw`\L\E`, back: 2 },
    ...variables.slice(0, 12).map(({ name }) => ({ label: `The variable ${name}`, perl: `$ENV{${name}}` }))
  ]
}

interface InsertMenuProps {
  label: string
  pieces: readonly Piece[]
  onInsert: (piece: Piece) => void
}

export function InsertMenu({ label, pieces, onInsert }: InsertMenuProps) {
  return (
    <Menu
      placement="bottom end"
      trigger={
        <Button size="small" variant="quiet" className="recipe-insert" aria-label={label}>
          Insert
          <ChevronDown aria-hidden />
        </Button>
      }
    >
      {pieces.map((piece) => (
        <MenuItem key={piece.label} onAction={() => onInsert(piece)}>
          {piece.label}
        </MenuItem>
      ))}
    </Menu>
  )
}
