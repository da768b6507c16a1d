import { expect, test } from 'vitest'
import { calls } from '@shared/api'

test('every slice is in the contract, and no two name the same call', () => {
  const modules = Object.values(import.meta.glob('../../src/shared/api/*.ts', { eager: true }))
  const slices = modules.flatMap(Object.entries).filter(([name]) => name.endsWith('Calls'))
  expect(slices.flatMap(([, slice]) => Object.keys(slice)).sort()).toEqual(Object.keys(calls).sort())
})
