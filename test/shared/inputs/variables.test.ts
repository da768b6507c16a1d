import { expect, test } from 'vitest'
import { newRecipe } from '@shared/model/recipe'
import { variableProblems, withValues } from '@shared/inputs/variables'
import { parseVariables } from '@shared/inputs/variables-file'

const r = String.raw
const read = (text) => Object.fromEntries(parseVariables(text).map(({ name, value }) => [name, value]))

test.each([
  ['\uFEFF# top\r\nexport A = one two \r\n\r\nB=\r\n', { A: 'one two', B: '' }],
  ['A=x # why\nB=#fff\nC=page#top\nD="x # y" # why', { A: 'x', B: '#fff', C: 'page#top', D: 'x # y' }],
  [r`A="l1\nl2 \"q\" D:\Work"` + '\n' + r`B='l1\nl2'`, { A: 'l1\nl2 "q" D:\\Work', B: r`l1\nl2` }],
  ['KEY="-----\r\nabc=\r\n-----"\r\nNEXT=1', { KEY: '-----\nabc=\n-----', NEXT: '1' }],
  ['A=$HOME/${B}\nB=a=b==\nC=C:\\new', { A: '$HOME/${B}', B: 'a=b==', C: 'C:\\new' }],
  [r`A='it'\''s'` + "\nB=it's", { A: "it's", B: "it's" }],
  ['A=1\nA=2\ndb.host: x', { A: '2', 'db.host': 'x' }],
  ['{"v": 1.10, "id": 12345678901234567890, "on": true}', { v: '1.10', id: '12345678901234567890', on: 'true' }],
  ['// mine\n{"db": {"url": "http://h"}, "no": null, "l": [1, 2],}', { 'db.url': 'http://h', no: null, l: '[1, 2]' }]
])('reads %j', (text, expected) => {
  expect(read(text)).toEqual(expected)
})

test.each([
  ['A=1\njust words\n', /Line 2 is not NAME=value/],
  ['A=1\n\nB="open\nC=2\n', /Line 3 opens a quote for B/],
  ['{\n"a": 1\n"b": 2}', /Line 3 is not valid JSON: comma expected/],
  ['[1]', /one JSON object/]
])('refuses %j with the line', (text, message) => {
  expect(() => parseVariables(text)).toThrow(message)
})

test('a value keeps its place in the form, and is marked when it came from a file', () => {
  const recipe = newRecipe({ variables: [{ name: 'port', value: '1', label: 'Port', pattern: r`\d+` }] })
  const fromFile = withValues(recipe, parseVariables('port=2'))
  expect(fromFile.variables).toEqual([{ name: 'port', value: '2', label: 'Port', pattern: r`\d+`, external: true }])
  expect(withValues(fromFile, [{ name: 'port', value: '3' }]).variables[0].external).toBeUndefined()
})

test.each([
  [[{ name: 'a', value: '12', pattern: r`\d+` }], null],
  [[{ name: 'a', value: null, pattern: r`\d+` }], null],
  [[{ name: 'a', value: 'me@x', pattern: r`\w+\@\w` }], null],
  [[{ name: 'a', label: 'Size', value: 'xl', pattern: 'x|l' }], /Size must be one of x, l/],
  [[{ name: 'a', value: '1', pattern: 'a)(b' }], /not a regular expression/],
  [[{ name: 'a b', value: '' }], /cannot name a variable/],
  [['x', 'y'].map((value) => ({ name: 'a', value })), /two variables named a/]
])('checks %j', (variables, message) => {
  const messages = variableProblems(newRecipe({ variables })).map((problem) => problem.message)
  expect(messages).toEqual(message ? [expect.stringMatching(message)] : [])
})

test('a Markdown fence around the values is dropped, and one inside a value is kept', () => {
  const valueIn = (text) => parseVariables(text)[0].value
  expect(['```json\n{"a": "1"}\n```\n', '```\na=1\n```'].map(valueIn)).toEqual(['1', '1'])
  expect(valueIn("a='\n```\nx\n```\n'")).toBe('\n```\nx\n```\n')
  expect(() => valueIn('Try this:\n```json\n{"a": 1}\n```')).toThrow(/Line 2 is a Markdown code fence/)
})
