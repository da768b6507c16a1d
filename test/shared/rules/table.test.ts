import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newRecipe, newRule } from '@shared/model/recipe'
import { tableCode } from '@shared/rules/table/code'
import { run } from '../../support/trial'
import { seeded } from '../../support/generators'

const table = (pairs, more = {}) => newRule('table', { pairs: Object.entries(pairs), ...more })

test.each([
  ['all at once', { a: 'b', b: 'c', c: 'a' }, {}, 'abc', 'bca'],
  ['a row can protect a longer text', { cat: 'dog', catalog: 'catalog' }, {}, 'cat catalog', 'dog catalog'],
  ['both sides are text', { '$1.*/': '@x\\n$&', pattern: '0' }, {}, '$1.*/ $1x/ pattern', '@x\\n$& $1x/ 0'],
  ['whole words fall back to a shorter row', { a: '1', 'a b': '2' }, { word: true }, 'a bc a b ba', '1 bc 2 ba'],
  ['whole words that end in punctuation', { 'c++': 'rust' }, { word: true }, 'c++ abc++ c++,', 'rust abc++ rust,'],
  ['any case', { É: '1', éTé: '2', straße: '3' }, { ignoreCase: true }, 'ÉTÉ é\nSTRASSE\nstraße', '2 1\nSTRASSE\n3'],
  ['ß and ss are rows of their own', { Maße: '1', Masse: '2' }, { ignoreCase: true }, 'MASSE MAẞE maße', '2 1 1'],
  ['over several lines', { 'a\nb': 'c' }, { mode: 'file' }, 'a\r\nb\r\n', 'c\r\n'],
  [
    'keeping case',
    { left: 'right', right: 'left', leftArm: 'wing' },
    { keepCase: true },
    'LEFT_ARM turnLeft RIGHT leftover',
    'WING turnRight LEFT leftover'
  ],
  ['keeping case, whole words', { cat: 'dog' }, { keepCase: true, word: true }, 'Cat getCat CAT_X', 'Dog getCat CAT_X'],
  ['rows that agree', { userId: 'key', user_id: 'KEY' }, { keepCase: true }, 'UserId user_id', 'Key key']
])('%s', async (_, pairs, switches, before, after) => {
  expect(await run(table(pairs, switches), before)).toBe(after)
})

test.each([
  [{ a: '1', b: '2', A: '3' }, { ignoreCase: true }, /Rows 1 and 3 conflict/],
  [{ userId: 'a', user_id: 'b' }, { keepCase: true }, /Rows 1 and 2 conflict/],
  [{ a: 'b', '': 'c' }, {}, /Row 2 has nothing to find/]
])('%j with %j is refused', (pairs, switches, message) => {
  expect(() => tableCode(table(pairs, switches), newRecipe())).toThrow(message)
})

test('10,000 pairs', async () => {
  const numbers = Array.from({ length: 10_000 }, (_, index) => index)
  const pairs = Object.fromEntries(numbers.map((number) => [`k${number}`, `k${number + 1}`]))
  expect(await run(table(pairs), Object.keys(pairs).join('\n'))).toBe(Object.values(pairs).join('\n'))
})

test('any table equals taking the longest row at each place', async () => {
  const text = (length) => fc.string({ unit: fc.constantFrom(...'ab .|\\(é😀😁'), ...length })
  const rows = fc.dictionary(text({ minLength: 1, maxLength: 3 }), text({ maxLength: 3 }), { minKeys: 1, maxKeys: 40 })
  await fc.assert(
    fc.asyncProperty(rows, text({ minLength: 60 }), async (pairs, input) => {
      const olds = Object.keys(pairs).sort((one, other) => other.length - one.length)
      let expected = ''
      for (let at = 0; at < input.length;) {
        const old = olds.find((key) => input.startsWith(key, at))
        expected += old ? pairs[old] : input[at]
        at += old?.length ?? 1
      }
      expect(await run(table(pairs), input)).toBe(expected)
    }),
    seeded(100)
  )
})
