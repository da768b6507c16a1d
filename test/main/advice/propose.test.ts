import { expect, test } from 'vitest'
import { countMatches, proposalsFor as propose } from '@main/advice/propose'
import { newRule } from '@shared/model/recipe'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { makeProject } from '../../support/project'

const { engine, preview } = useEngine()

async function proposalsFor(pairs, more = {}) {
  const found = []
  for await (const proposal of propose(engine, {
    examples: pairs.map(([before, after]) => ({ before, after })),
    ...more
  }))
    found.push(proposal)
  return found
}

async function counted(pairs, files, more?) {
  const request = { root: makeProject(files).root, recipe: recipeOf([]) }
  const proposals = await proposalsFor(pairs, more)
  for (const proposal of proposals) proposal.matches = await countMatches(engine, request, proposal.rule)
  return proposals
}

const written = ({ rule }) => `${rule.find} → ${rule.replace}`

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

test.each([
  ['close(f); f = -1;', 'SHUT(f);', 'close(:[a]); :[a] = -1; → SHUT(:[a]);'],
  ['if (p) free(p);', 'free(p);', 'if (:[a]) free(:[a]); → free(:[a]);'],
  ['t = a; a = b; b = t;', 'swap(a, b);', ':[a] = :[b]; :[b] = :[c]; :[c] = :[a]; → swap(:[b], :[c]);'],
  ['x = f(a);', 'x = f(a); check(a);', ':[a] = f(:[b]); → :[a] = f(:[b]); check(:[b]);'],
  ['move(a.x, a.y)', 'move(a.y, a.x)', 'move(:[a], :[b]) → move(:[b], :[a])'],
  ['if (n == 0) return 0;', 'if (!n) return 0;', 'if (:[a] == 0) return 0; → if (!:[a]) return 0;'],
  ['console.log(x)', 'console.debug(x)', 'console.log(:[a]) → console.debug(:[a])'],
  ['$user->getName()', '$user->name', ':[a]->getName() → :[a]->name'],
  ['load(a);', 'await load(a);', 'load(:[a]); → await load(:[a]);'],
  ['wait(job, limit=3)', 'wait(job, limit=5)', 'wait(:[a], limit=3) → wait(:[a], limit=5)'],
  ['print "x"', 'print("x")', 'print ... → print(...)'],
  ["$row['id']", '$row->id', ":[a][':[b:word]'] → :[a]->:[b]"],
  ['f(...rest)', 'g(...rest)', 'f(:[a]) → g(:[a])'],
  ['timeout = 30', 'timeout = 60', 'timeout = 30 → timeout = 60'],
  ['Corner Bakery', 'Harbour Bakery', 'Corner Bakery → Harbour Bakery']
])('the first proposal for %j to %j is %s', async (before, after, rule) => {
  const { value } = await propose(engine, { examples: [{ before, after }] }).next()
  expect(written(value)).toBe(rule)
})

test('an example of several lines fits any indentation, whatever its own', async () => {
  const before = 'void f() {\n\tif (a) {\n\t\tlock(s->m);\n\t\trun();\n\t}\n}\n'
  for (const indent of ['', '    ']) {
    const lines = (...texts) => texts.map((text) => `${indent}${text}\n`).join('')
    const [{ rule }] = await proposalsFor([[lines('lock(m);', 'run();'), lines('lock(m);', 'run();', 'unlock(m);')]])
    expect(`${resultOf(await preview({ 'a.c': before }, rule), 'a.c')}`).toBe(
      before.replace('run();', 'run();\n\t\tunlock(s->m);')
    )
  }
})

test('the first proposal takes any item, and the others follow with their counts', async () => {
  const proposals = await counted([['echo "hi";', 'out("hi");']], {
    'a.php': `<?php\necho "hi";\necho 'c';\necho $d . "e";\necho $f, $g;\n// echo "hi";\n`
  })
  expect(proposals.map(({ title, matches }) => [title, matches])).toEqual([
    ['Change echo ‹one item›; to out(‹one item›);', 3],
    ['Change echo ‹a string›; to out(‹a string›);', 2],
    ['Change exactly “echo "hi";” to “out("hi");”', 1],
    ['Change echo ‹anything›; to out(‹anything›);', 4]
  ])
  expect(proposals.every(({ rule }) => rule.kind === 'wildcards')).toBe(true)
})

test('of a whole line, the part that changes comes first', async () => {
  const pairs = [['if ( $a && count( $b ) > 1 ) {', 'if ( $a && sizeof( $b ) > 1 ) {']]
  expect(written((await proposalsFor(pairs, { areLines: true }))[0])).toBe('count( :[a] ) → sizeof( :[a] )')
})

test('a second example tells apart what the first repeats by chance', async () => {
  const [first] = await proposalsFor([
    ['max(a, a)', 'larger(a, a)'],
    ['max(b, 2)', 'larger(2, b)']
  ])
  expect(written(first)).toBe('max(:[a], :[b]) → larger(:[b], :[a])')
})

test('a rule is refined by what it must leave, and by what it must also take', async () => {
  const rule = newRule('wildcards', { find: 'put(:[key], ...)', replace: 'set(:[key], ...)' })
  const narrower = await proposalsFor([['put(k, 1, 2)', 'put(k, 1, 2)']], { rule })
  expect(narrower.map(written)).toContain('put(:[key], :[a]) → set(:[key], :[a])')
  for (const proposal of narrower) expect(await outputOf(proposal.rule, 'put(k, 1, 2)')).toBe('put(k, 1, 2)')

  const strict = { ...rule, find: 'put(:[key:string], ...)' }
  const [wider] = await proposalsFor([['put(k, 1)', 'set(k, 1)']], { rule: strict })
  expect(written(wider)).toBe('put(:[key], ...) → set(:[key], ...)')
})

test('an example that stays as it is rules out what would change it', async () => {
  const proposals = await counted(
    [
      ['cat', 'dog'],
      ['category', 'category']
    ],
    { 'a.txt': 'cat category' }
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
