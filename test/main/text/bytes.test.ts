import fc from 'fast-check'
import { expect, test } from 'vitest'
import { countOf } from '@main/text/bytes'
import { seeded } from '../../support/generators'

test('countOf counts as a plain loop does, at any alignment', () => {
  const texts = fc.array(fc.constantFrom(0, 9, 10, 11, 13, 0x8a, 0xff), { maxLength: 300, size: 'max' })
  const law = (values, shift, cut) => {
    const bytes = Uint8Array.from(values).subarray(shift)
    const from = Math.min(cut, bytes.length)
    expect(countOf(bytes, 10, from, bytes.length)).toBe(bytes.subarray(from).filter((byte) => byte === 10).length)
  }
  fc.assert(fc.property(texts, fc.nat(3), fc.nat(9), law), seeded(500))
})
