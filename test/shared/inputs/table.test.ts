import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UserError } from '@shared/model/errors'
import { parseTable } from '@shared/inputs/table'
import { seeded } from '../../support/generators'

test.each([
  ['plain CSV', 'grey,gray\nthé,tea\n'],
  ['a BOM, CRLF and no last line break', '\uFEFFgrey,gray\r\nthé,tea'],
  ['CR alone', 'grey,gray\rthé,tea\r'],
  ['tabs', 'grey\tgray\nthé\ttea\n'],
  ['semicolons', 'grey;gray\nthé;tea\n'],
  ['a declared separator', 'sep=:\ngrey:gray\nthé:tea\n'],
  ['a space after every comma', 'grey, gray\nthé, "tea"\n'],
  ['every cell quoted', '"Old","New"\n"grey","gray"\n"thé","tea"\n'],
  ['empty rows', '\ngrey,gray\n,\n  \nthé,tea\n\n'],
  ['a title above the header', 'Spelling;\n;\nFind;Replace\ngrey;gray\nthé;tea\n'],
  ['a title with a comma in it', 'Spelling, second round\n\nold,new\ngrey,gray\nthé,tea\n'],
  ['a title and no header', 'Spelling\ngrey,gray\nthé,tea\n'],
  ['a title and no header, from a spreadsheet', 'Spelling,\n,\ngrey,gray\nthé,tea\n'],
  ['more columns, named by the header', 'id,old,new,note\n1,grey,gray,US\n2,thé,tea,\n'],
  ['empty columns on both sides', ',grey,gray,,\n,thé,tea,,\n'],
  ['comments', '# colours\ngrey,gray\n# drinks\nthé,tea\n'],
  ['a Markdown fence', '\n```csv\r\ngrey,gray\r\nthé,tea\r\n```\r\n'],
  ['a Markdown table', '| British | US |\n|:--- | ---:|\n| `grey` | gray |\n| thé | tea |\n'],
  ['a Markdown table in a fence', '~~~\nTo | From\n--- | ---\ngray | grey\ntea | thé\n~~~'],
  ['a repeated row', 'grey,gray\nthé,tea\ngrey,gray\n']
])('the same pairs with %s', (_, text) => {
  expect(Object.fromEntries(parseTable(text))).toEqual({ grey: 'gray', thé: 'tea' })
})

test.each([
  ['an empty cell deletes', 'very ,\na,b\n', { 'very ': '', a: 'b' }],
  ['spaces count unless every row has them', 'a, b\nc,d\n', { a: ' b', c: 'd' }],
  ['a header may name the columns the other way round', 'New,Old\nb,a\n', { a: 'b' }],
  ['decimal commas', '1,5;1.5\n2,5;2.5\n', { '1,5': '1.5', '2,5': '2.5' }],
  ['only the first row can be a header', 'old,new\nold,new\nnew,old\n', { old: 'new', new: 'old' }],
  ['other words are no header', 'before,after\nfrom,to\n', { before: 'after', from: 'to' }],
  ['a pair that looks like a header, lower down', 'a,b\nold,new\n', { a: 'b', old: 'new' }],
  ['commas in a table with semicolons', 'Hello, world;Hi\n', { 'Hello, world': 'Hi' }],
  ['semicolons in a table with commas', '&amp;,&\né,&eacute;\n', { '&amp;': '&', é: '&eacute;' }],
  ['stray quotes between tabs', '"a" b\t"c\n', { '"a" b': '"c' }],
  ['a fence in a cell', '```js,```ts\n', { '```js': '```ts' }],
  ['a colour is no comment', '#fff,#000\n', { '#fff': '#000' }]
])('%s', (_, text, expected) => {
  expect(Object.fromEntries(parseTable(text))).toEqual(expected)
})

test.each([
  ['old,new\na,b\n\nc,d\na,x\n', /Rows 2 and 5 conflict: "a" to "b", and "a" to "x"/],
  ['a,b\nc\n', /Row 2 has one cell/],
  ['a,b,c\nd,e,f\n', /Row 1 has more than two cells/],
  ['a,b\n,d\n', /Row 2 has nothing to find/],
  ['a,b\n"c,d\ne,f\n', /Row 2 has a quote/],
  ['```\na,b\nc\n```', /Row 3 has one cell/],
  ['Here it is:\n```csv\na,b\n```\nAnything else?', /Line 2 is a Markdown code fence/],
  ['```json\n{"a": "b", "c": "d"}\n```', /This is JSON/],
  ['old,new\n', /no pairs/],
  ['', /no pairs/]
])('%j is refused with its cause', (text, message) => {
  expect(() => parseTable(text)).toThrow(message)
})

test.each([
  ['Spelling\nBritish,US,Note\ngrey,gray,x\n', { header: true }],
  [';Replace with;Search for\n;gray;grey\n', { header: true }],
  ['old,new\ngrey,gray\n', { header: true }],
  ['grey\u00a0, gray\t\ngrey,gray\n', { tidy: true }]
])('%j with %j', (text, options) => {
  expect(parseTable(text, options)).toEqual([['grey', 'gray']])
})

test('any pairs come back from quoted CSV under a header', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;\t"\n|é#'), maxLength: 6 })
  const rows = fc.uniqueArray(
    fc.tuple(
      cell.map((text) => `x${text}`),
      cell
    ),
    { minLength: 1, selector: ([old]) => old }
  )
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ';', '\t'), (pairs, separator) => {
      const line = (cells) => cells.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator)
      expect(parseTable([['old', 'new'], ...pairs].map(line).join('\r\n'))).toEqual(pairs)
    }),
    seeded(300)
  )
})

test('any text gives pairs or a message', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('old', 'new', ...'a ,;\t"\n\r#') }), (text) => {
      try {
        expect(parseTable(text).every(([old]) => old !== '')).toBe(true)
      } catch (error) {
        expect(error).toBeInstanceOf(UserError)
      }
    }),
    seeded(500)
  )
})
