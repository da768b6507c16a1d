import { expect, test } from 'vitest'
import { propose } from '@main/advice/propose'
import { recipeOf, useEngine } from '../../support/engine'
import { makeProject } from '../../support/project'

const { engine } = useEngine()

const proposalsFor = (pairs, text = '') =>
  propose(
    engine,
    { root: makeProject({ 'a.txt': text }).root, recipe: recipeOf([]) },
    pairs.map(([before, after]) => ({ before, after }))
  )

const outputOf = async (rule, text) => (await engine.trial(recipeOf(rule), text)).output

test.each([
  [[['echo "hi";', 'custom_echo("hi");']], 'echo "a \\" b"; echo $x;', 'custom_echo("a \\" b"); echo $x;'],
  [[['echo "hi";', 'custom_echo("hi");']], "echo 'a'; echo $x;", "custom_echo('a'); custom_echo($x);"],
  [
    [
      ['40380', '41580'],
      ['40381', '41581']
    ],
    '40322 40180 403801',
    '41522 40180 403801'
  ],
  [
    [
      ['40380', '41580'],
      ['40381', '41581']
    ],
    '40322 40180 50380',
    '41522 41580 50380'
  ],
  [[['  port = 40380\n', '  port = 41580\n']], 'ssl: 40343', 'ssl: 41543'],
  [[['v1.2.9', 'v1.2.10']], 'v3.0.41', 'v3.0.42'],
  [[['2024-01-31', '31/01/2024']], '1999-12-05', '05/12/1999'],
  [[['Lee, Ann', 'Ann Lee']], 'Roy, Bo', 'Bo Roy'],
  [[['same(a, b);', 'same(b, a);']], 'same(x, y); other(x, y);', 'same(y, x); other(x, y);'],
  [[['$row[name]', "$row['name']"]], '$a[id]', "$a['id']"],
  [[["const fs = require('fs');", "import fs from 'fs';"]], "const a = require('./b');", "import a from './b';"],
  [[['<b>two words</b>', '**two words**']], '<b>one, or 3</b>', '**one, or 3**'],
  [[['say("x")', "say('x')"]], 'say("a b") "c"', 'say(\'a b\') "c"'],
  [[['log("x");', '']], 'a; log("other");', 'a; '],
  [[['#define limit', '#define LIMIT']], '#define size', '#define SIZE'],
  [[['getUserId()', 'getAccountId()']], 'USER_NAME', 'ACCOUNT_NAME'],
  [[['max_line_length', 'maxLineLength']], 'first_name', 'firstName'],
  [[['a + a', 'b + b']], 'a cat', 'b cat'],
  [
    [
      ['cat', 'dog'],
      ['red', 'blue']
    ],
    'red cat',
    'blue dog'
  ],
  [
    [
      ['level=1', 'level=0'],
      ['level=25', 'level=0']
    ],
    'level=7',
    'level=0'
  ],
  [[['if (a)\r\n{', 'if (a) {']], 'if (b)\n{', 'if (b) {'],
  [[['€5 für @zoë', '$5 für @zoë']], '€12', '$12']
])('from %j, some rule turns %j into %j, and all fit the examples', async (pairs, text, wanted) => {
  const outputs = []
  for (const { rule } of await proposalsFor(pairs)) {
    for (const [before, after] of pairs) expect(await outputOf(rule, before.replace('\r', ''))).toBe(after)
    outputs.push(await outputOf(rule, text))
  }
  expect(outputs).toContain(wanted)
})

test('proposals go from narrow to general, each with its count, and land in the form', async () => {
  const proposals = await proposalsFor([['echo "hi";', 'out("hi");']], 'echo "hi";\necho "b";\necho \'c\';\necho $d;\n')
  expect(proposals.map(({ title, matches }) => [title, matches])).toEqual([
    ['Change exactly “echo "hi";” to “out("hi");”', 1],
    ['Change every “echo "hi"” to “out("hi")”', 1],
    ['Change echo ‹any text in double quotes›; to out(‹the same text›);', 2],
    ['Change echo ‹any text in quotes›; to out(‹the same text›);', 3],
    ['Change echo ‹anything›; to out(‹the same text›);', 4]
  ])
  expect(proposals.every(({ rule }) => rule.kind === 'find')).toBe(true)
})

test('an example that stays as it is rules out what would change it', async () => {
  const proposals = await proposalsFor(
    [
      ['cat', 'dog'],
      ['category', 'category']
    ],
    'cat category'
  )
  expect(new Set(proposals.map(({ matches }) => matches))).toEqual(new Set([1]))
})

test('examples that contradict each other, or show no change, give no rule', async () => {
  expect(
    await proposalsFor([
      ['a', 'b'],
      ['a', 'c']
    ])
  ).toEqual([])
  expect(
    await proposalsFor([
      ['a', 'a'],
      ['', '']
    ])
  ).toEqual([])
})

test('a very long example is refused', () =>
  expect(proposalsFor([['a'.repeat(3000), 'b']])).rejects.toThrow('Shorten it'))
