import { expect, test } from 'vitest'
import { shapeOf } from '@main/review/shape'

const spelled = (template) => template.map((piece) => (typeof piece === 'number' ? `$${piece}` : piece)).join('')

test.each([
  ['echo "hi there";', 'custom_echo("hi there");', 'echo $1; → custom_echo($1);'],
  ['echo "custom_echo";', 'custom_echo("custom_echo");', 'echo $1; → custom_echo($1);'],
  ['2024-03-09', '09/03/2024', '$1-$2-$3 → $3/$2/$1'],
  ['40380', '41580', '$103$2 → $115$2'],
  ['40315', '41515', '$103$2 → $115$2'],
  ['userId', 'accountId', 'userId → accountId'],
  ['  ', '', '   → '],
  ['Straße', 'STRASSE', 'To upper case'],
  ['a'.repeat(300), 'b', 'Long changes']
])('%j to %j', (before, after, expected) => {
  const shape = shapeOf(before, after)
  expect(shape.title ?? `${spelled(shape.before)} → ${spelled(shape.after)}`).toBe(expected)
})
