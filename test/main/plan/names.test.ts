import { expect, test } from 'vitest'
import { nameRange } from '@main/plan/names'

const r = String.raw

test.each([
  ['a.getCityId(', 'getCityId'],
  ['"data-city-id"', 'data-city-id'],
  ['block--city x', 'block--city'],
  ['--city-color: a---city', 'city-color'],
  ['$city->name', 'city'],
  ['«größe_city_𝐱»', 'größe_city_𝐱'],
  [r`"a\ncity_b\n"`, 'city_b'],
  [r`"a\\ncity"`, 'ncity'],
  ['a%20city%20b', 'city']
])('the name in %s is %s', (line, name) => {
  const text = Buffer.from(line)
  const at = Buffer.from(line.toLowerCase()).indexOf('city')
  expect(text.toString('utf8', ...nameRange(text, at, at + 4, false))).toBe(name)
})
