import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decide, decisionsOf, everything, tallyFiles } from '@main/review/decisions'
import { seeded } from '../../support/generators'

const files = [1, 3, 6].map((length) => ({ path: `${length}.txt`, hunks: { length } }))
const indexesOf = (file) => Array.from({ length: file.hunks.length }, (_, index) => index)
const ticksOf = (selection) =>
  files.map((file) => indexesOf(file).map((at) => decisionsOf(selection).accepts(file, at)))

const part = fc
  .constantFrom(...files)
  .chain((file) => fc.record({ file: fc.constant(file), hunks: fc.option(fc.subarray(indexesOf(file))) }))

test('a selection agrees with a tick for each hunk, and never changes once made', () => {
  const law = fc.property(fc.boolean(), fc.array(fc.tuple(part, fc.boolean())), (start, steps) => {
    let selection = everything(start)
    const ticks = files.map((file) => indexesOf(file).map(() => start))
    for (const [{ file, hunks }, accept] of steps) {
      const next = decide(selection, { parts: [{ file, hunks }], renames: [] }, accept)
      expect(ticksOf(selection)).toEqual(ticks)
      for (const index of hunks ?? indexesOf(file)) ticks[files.indexOf(file)][index] = accept
      selection = next
    }
    expect(ticksOf(selection)).toEqual(ticks)
    expect(tallyFiles(selection, files)).toEqual({
      hunks: { total: 10, accepted: ticks.flat().filter(Boolean).length },
      files: { total: 3, accepted: ticks.filter((own) => own.includes(true)).length }
    })
  })
  fc.assert(law, seeded(100))
})
