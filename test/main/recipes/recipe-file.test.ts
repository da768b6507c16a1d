import fs from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseRecipe, writeRecipe } from '@main/recipes/recipe-file'
import { newRecipe, newRule } from '@shared/model/recipe'
import { seeded } from '../../support/generators'

const withoutIds = (recipe) => ({ ...recipe, rules: recipe.rules.map((rule) => ({ ...rule, id: '' })) })
const fixture = fs.readFileSync('test/fixtures/v1/recipe.perlpie', 'utf8')

test('a recipe of version 1 opens, and is written back line for line', () => {
  const only = { containing: 'a', lacking: 'b', from: 'begin', to: 'end', pick: 'last' }
  const pairs = Object.entries({ left: 'right', right: 'a, b' })
  const expected = newRecipe({
    title: 'One of everything',
    description: 'Two lines\nof description.',
    variables: [
      { name: 'port', label: 'Port', value: '0080', pattern: '\\d+' },
      { name: 'secret', value: null }
    ],
    rules: [
      newRule('find', { find: 'colou?r', regex: true, word: true, ignoreCase: true, only }),
      newRule('perl', {
        program: 'print if /$port/',
        autoPrint: false,
        squeeze: true,
        mode: 'paragraph',
        rawEndings: false
      }),
      newRule('rename', { from: 'cat', to: 'guideDog', skip: ['CAT'], choices: { cat: 'guide_dog' } }),
      newRule('table', { pairs, word: true, ignoreCase: true, keepCase: true, enabled: false }),
      newRule('placeholder', { escape: 'xml' })
    ],
    filters: { globs: ['*.ini'], paths: ['config'], ignored: true },
    scope: 'both',
    encoding: 'windows-1252',
    bytes: true,
    carry: true,
    printOnly: true,
    examples: [{ before: 'a', after: 'b' }]
  })
  expect(withoutIds(parseRecipe(fixture))).toEqual(withoutIds(expected))
  expect(withoutIds(parseRecipe(fixture.replaceAll('\n', '\r\n')))).toEqual(withoutIds(expected))
  expect(writeRecipe(expected)).toBe(fixture)
})

test('any text survives saving, even if an editor then trims the lines', () => {
  const units = ['null', 'no', '1.10', '---', ...'a \t\n\r:#-\'"\\[{,&*!|>%é😀\0\x1b\x85\u2028\uFEFF']
  const text = fc.string({ unit: fc.constantFrom(...units), maxLength: 8 })
  fc.assert(
    fc.property(text, text, (one, other) => {
      const recipe = newRecipe({
        description: one,
        variables: [{ name: 'v', value: other }],
        rules: [
          newRule('find', { find: one, replace: other }),
          newRule('perl', { program: one }),
          newRule('table', { pairs: [[one, other]] })
        ],
        examples: [{ before: one, after: other }]
      })
      expect(withoutIds(parseRecipe(writeRecipe(recipe).replace(/[ \t]+\n/g, '\n')))).toEqual(withoutIds(recipe))
    }),
    seeded(300)
  )
})

test('values written by hand stay text', () => {
  const { rules } = parseRecipe('version: 1\nrules:\n  - table: [[010, 1.10], [no, null]]\n  - find: a\n    replace:\n')
  expect(rules[0].pairs.flat()).toEqual(['010', '1.10', 'no', 'null'])
  expect(rules[1].replace).toBe('')
})

test('a value from a file or the environment is not saved', () => {
  const text = writeRecipe(newRecipe({ variables: [{ name: 'token', value: 'hunter2', external: true }] }))
  expect(parseRecipe(text).variables).toEqual([{ name: 'token', value: null }])
})

const withPath = (key, path) => `version: 1\nrules: []\nfiles:\n  ${key}:\n    - src\n    - '${path}'\n`

test.each(['/etc', '../x', 'a/../../x', '..', 'C:\\x', '\\\\host\\x', '{a,..}/x', '{/etc,a}/*'])(
  '%s can be neither saved nor opened',
  (path) => {
    expect(() => writeRecipe(newRecipe({ filters: { globs: [], paths: [path], ignored: false } }))).toThrow(path)
    for (const key of ['paths', 'globs']) expect(() => parseRecipe(withPath(key, path))).toThrow(/Line 6.*inside/)
  }
)

test.each(['./*.txt', 'app/[...slug].tsx', 'a..b/..c', '{a,b}/*'])('%s stays inside', (path) => {
  expect(parseRecipe(withPath('globs', path)).filters.globs).toEqual(['src', path])
})

test.each([
  ['', /Line 1: This is no recipe/],
  ['# later\nversion: 3\nsteps: [', /Line 2: .*version 3, newer/],
  ['rules: []\n', /Line 1: "version" is missing/],
  ['version: 1\nrules:\n  - find: a\n    replce: b\n', /Line 4: "replce" means nothing/],
  ['version: 1\nrules:\n  - perl: x\n  - find: a\n', /Line 4: "replace" is missing/],
  ['version: 1\nrules:\n  - sed: x\n', /Line 3: .*one of find, wildcards/],
  ['version: 1\nrules:\n  - perl: x\n    mode: word\n', /Line 4: "mode" must be line or paragraph or file/],
  ['version: 1\nrules:\n  - placeholder: {{NAME}}\n', /Line 3: .*put it in quotes/],
  ['version: 1\nrules:\n  - perl: $a ? 1 : 2\n', /Line 3: .*single quotes/],
  ['version: 1\nrules:\n  - find: a\n    replace: #fff\n', /Line 4: .*comment.*quotes/],
  ['version: 1\nrules:\n  - perl: s/a/b #c/\n', /Line 3: .*comment.*quotes/],
  ['version: 1\nrules:\n  - find: a\n    replace: &amp;\n', /Line 4: .*quotes/],
  ['version: 1\nrules:\n  - find: a\n    replace: !important\n', /Line 4: .*quotes/],
  ['version: 1\nrules: []\nfiles:\n  globs:\n    - *.php\n', /Line 5: .*quotes/],
  ['version: 1\nrules:\n  - table:\n      - [a, b]\n      - [c]\n', /Line 5: .*must be a pair/],
  ['version: 1\nrules: []\nrules: []\n', /Line 3: .*unique/],
  ['version: 1\nrules: []\nencoding: klingon\n', /Line 3: "encoding"/],
  ['version: 1\nrules: []\nvariables:\n  - name: a\n    pattern: (\n', /Line 5: "pattern" is not a regular/],
  [`version: 1\nrules: []\nvariables:\n  - name: a\n    default: ${'a'.repeat(50)}!\n    pattern: (a+)+\n`, /too long/],
  ['#'.repeat(8_000_001), /over 8 MB/]
])('a broken file is refused with the line (%#)', (text, message) => {
  expect(() => parseRecipe(text)).toThrow(message)
})

test('a no-break space after a key is named as the cause', () => {
  expect(() => parseRecipe('version: 1\nrules:\n  - find:\u00a0a\n    replace: b\n')).toThrow(
    /Line 3: .*no-break space/
  )
})
