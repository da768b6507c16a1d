import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readPattern } from '@shared/perl/reading'
import { seeded } from '../../support/generators'

const r = String.raw
const read = (pattern, flags?) => readPattern(pattern, flags).map(({ text, depth }) => '  '.repeat(depth) + text)

test.each([
  [r`echo ("(?:[^"\\]|\\.)*");`, ['the text “echo ”', 'captured part 1: any text in double quotes', '“;”']],
  [r`^\h*\d{2,4}$`, ['the start of the line', 'any number of spaces or tabs', '2 to 4 digits', 'the end of the line']],
  [r`ab?`, ['“a”', '“b”, if there is one']],
  [r`[^,\n]+?`, ['one or more characters other than “,” or line breaks, as few as possible']],
  [
    r`(?<key>\w+=)\1`,
    [
      'captured part 1 (key):',
      '  one or more letters, digits or underscores',
      '  “=”',
      'the same text as captured part 1'
    ]
  ],
  ['yes|no', ['either: the text “yes”', 'or: the text “no”']],
  [r`(?<!\d)\Q$old.\E`, ['only if not preceded by: a digit', 'the value of $old, as plain text', '“.”']],
  [r`(?:ab){2}\x{200B}`, ['exactly 2 times:', '  the text “ab”', 'the character U+200B']],
  ['', []]
])('%s', (pattern, lines) => expect(read(pattern)).toEqual(lines))

test('flags change the reading', () => {
  expect(read('a b .', 'xsi')).toEqual(['the text “ab”', 'any character', 'in capital or small letters alike'])
})

test('any pattern, broken ones too, gets lines that point into it', () => {
  const pattern = fc.string({ unit: fc.constantFrom(...r`ab1"'()[]{}?*+|^$\.,:<=!dwQE-`) })
  fc.assert(
    fc.property(pattern, (text) => {
      for (const line of readPattern(text)) {
        expect(line.text).not.toMatch(/undefined|^$/)
        expect(0 <= line.from && line.from <= line.to && line.to <= text.length).toBe(true)
      }
    }),
    seeded(1000)
  )
})
