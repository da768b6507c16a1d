import fc from 'fast-check'
import { expect, test } from 'vitest'
import { everything, withTicked } from '@main/review/decisions'
import { FileText } from '@main/review/file-text'
import { hunkRow } from '@main/review/hunk-row'
import { HunkTags } from '@main/review/hunk-tags'
import { Folds } from '@main/review/layout'
import { SyntaxMarks } from '@main/review/syntax-marks'
import { seeded } from '../../support/generators'

/** The rows of a text made of [unchanged, old, new, accepted] pieces, and the text that would be written. */
function rowsOf(pieces, tail = '') {
  let [old, written] = ['', '']
  const hunks = pieces.map(([same, before, after, accepted]) => {
    const [start, line] = [Buffer.byteLength(old + same), (old + same).split('\n').length]
    old += same + before
    written += same + (accepted ? after : before)
    return { start, end: Buffer.byteLength(old), line, before, after, rule: 0 }
  })
  const file = { path: 'a', hunks }
  const rejected = pieces.flatMap(([, , , accepted], index) => (accepted ? [] : index))
  const state = { ...everything(true), files: new Map([['a', withTicked(true, { file, hunks: rejected }, false)]]) }
  const tags = new HunkTags()
  const context = { state, folds: new Folds(), rules: [], tags, syntax: new SyntaxMarks(tags) }
  const text = new FileText(Buffer.from(old + tail), 'utf-8')
  const rows = hunks.map((_, nth) => hunkRow(context, { file, hunks: null }, nth, text, true))
  return { rows, old: old + tail, written: written + tail }
}

const textsOf = (lines) => lines.map((line) => line.text.replace('\n', ''))

test('every line is shown once, as it is and as it will be written', () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 3 })
  const inLine = text('a', 'é', ' ')
  // At most one line break between hunks, so that no line is left out.
  const same = fc.tuple(inLine, fc.constantFrom('-', '-\n-'), inLine).map((parts) => parts.join(''))
  const side = text('b', '😀', '\n')
  const piece = fc.tuple(same, side, side, fc.boolean())
  const law = fc.property(fc.array(piece, { minLength: 1, maxLength: 6 }), (pieces) => {
    const { rows, old, written } = rowsOf(pieces, '.')
    const shown = (side) => rows.flatMap((row) => textsOf([...row.above, ...side(row), ...row.below])).join('\n')
    expect(shown((row) => row.removed)).toBe(old)
    expect(shown((row) => (row.allRejected ? row.removed : row.added))).toBe(written)
  })
  fc.assert(law, seeded(500))
})

test('a line with hundreds of changes comes in pieces, none of which shows a change as unmade', () => {
  const { rows } = rowsOf(Array.from({ length: 300 }, () => [',', 'cat', 'dog', true]))
  const added = rows.flatMap((row) => textsOf(row.added))
  expect(added).toHaveLength(25)
  expect(added.join('').match(/dog|cat/g)).toEqual(Array(300).fill('dog'))
  expect(rows.every(({ part }) => part.before === 'cat' && part.after === 'dog')).toBe(true)
})
