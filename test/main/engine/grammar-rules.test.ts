import { expect, test } from 'vitest'
import { limits } from '@shared/model/limits'
import { newRule } from '@shared/model/recipe'
import { noConditions } from '@shared/rules/find'
import { acceptAll } from '@main/plan/plan'
import { resultOf, useEngine } from '../../support/engine'

const { engine, preview } = useEngine()
const wildcards = (find, replace, more) => newRule('wildcards', { find, replace, ...more })

test.each([
  ['UTF-8 with a BOM and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Latin-1 with CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')]
])('wildcards and the syntax check work in a file saved as %s', async (_, saved) => {
  const before = '// é f(0)\nf("déjà",\n  1);\nlet é = f(2);\n'
  const plan = await preview({ 'a.js': saved(before) }, wildcards('f(...);', 'g(...);\nh();'))
  expect(resultOf(plan, 'a.js')).toEqual(saved('// é f(0)\ng("déjà",\n  1);\nh();\nlet é = g(2);\nh();\n'))
  const edited = { ...acceptAll, edited: (_, hunk) => (hunk === 1 ? 'g(2;' : undefined) }
  expect(await engine.syntax.check(plan.root, plan.files[0], edited)).toMatchObject({
    places: ['code', 'code'],
    breaks: [[1, expect.stringContaining('“(”')]]
  })
})

test('a later rule sees the code as an earlier one left it', async () => {
  const rules = [
    's{^// }{}',
    wildcards('f(...)', 'g(...)'),
    newRule('find', { find: 'a', replace: 'b', places: ['string'] })
  ]
  expect(`${resultOf(await preview({ 'a.c': '// int a = f("a");\n' }, rules), 'a.c')}`).toBe('int a = g("b");\n')
})

test('"the first match" is the first in the places of the rule', async () => {
  const rule = newRule('find', { find: 'a', replace: 'b', places: ['code'], only: { ...noConditions, pick: 'first' } })
  const plan = await preview({ 'a.py': '# a\na = a\n', 'a.txt': 'a' }, rule)
  expect([`${resultOf(plan, 'a.py')}`, `${resultOf(plan, 'a.txt')}`]).toEqual(['# a\nb = a\n', 'a'])
})

test("a file's name has no grammar and no places", async () => {
  const plan = await preview({ 'v12.js': '' }, wildcards('v:[n:number]', 'version-:[n]', { places: ['code'] }), {
    scope: 'names'
  })
  expect(plan.renames).toEqual([{ from: 'v12.js', to: 'version-12.js', kind: 'file' }])
})

test('a file that is too large to parse is refused by name, and the others go on', async () => {
  const plan = await preview(
    { 'a.js': 'f(1)', 'big.js': `f(1)${' '.repeat(limits.parseBytes)}` },
    wildcards('f(...)', 'g(...)')
  )
  expect(plan).toMatchObject({ files: [{ path: 'a.js' }], skipped: [{ path: 'big.js', reason: 'too-large' }] })
})

test('a file that has changed since the preview is not checked, and offsets have their places', async () => {
  const plan = await preview({ 'a.js': 'é("a") // a' }, 's/a/b/')
  expect((await engine.syntax.check(plan.root, { ...plan.files[0], hash: 'other' }, acceptAll)).status).toBe('stale')
  expect(await engine.syntax.placesAt(plan.root, 'a.js', undefined, [11, 0, 4])).toEqual(['comment', 'code', 'string'])
})
