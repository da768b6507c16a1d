import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { limits } from '@shared/model/limits'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { makeProject } from '../../support/project'

const { engine, change, preview } = useEngine()
const r = String.raw
const files = { 'a.txt': 'x\n', 'bad.txt': `x\nbad ${'a'.repeat(60)}\n`, 'c.txt': 'x\n' }
const onlyInBad = (code) => `s/x/y/; if (/bad/) { ${code} }`

describe('a rule that runs away in one file is stopped there, and the others are done', () => {
  test.each([
    ['an endless loop', '1 while 1', 1, 'timeout', /after 1 second\b/],
    ['backtracking', r`$found = /(a*)*(a*)*\1\2[bc]$/`, 1, 'timeout', /repeat inside a repeat/],
    ['recursion in C', 'my $f; $f = sub { my @x = sort { $f->() } 1, 2 }; $f->()', 60, 'memory', /recurs/],
    ['a text past the memory limit', '$_ = "x" x (1.7e9 + $.)', 60, 'memory', /out of memory/],
    ['die', 'die "no good\\n"', 60, 'rule-failed', /no good/],
    ['exit', 'exit', 60, 'rule-failed', /exit/],
    ['the real exit', 'CORE::exit(0)', 60, 'rule-failed', /exit/]
  ])('%s', async (_name, code, timeoutSeconds, reason, message) => {
    const plan = await preview(files, onlyInBad(code), { request: { timeoutSeconds } })
    expect(plan.skipped).toEqual([{ path: 'bad.txt', reason, message: expect.stringMatching(message) }])
    expect(plan.files.map(({ path }) => path)).toEqual(['a.txt', 'c.txt'])
  })
})

test('a preview gives up on a rule that runs away everywhere, and lists every file', async () => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`${index}.txt`, 'x\n']))
  const { skipped } = await preview(many, 'CORE::exit(1)')
  expect(skipped).toHaveLength(40)
  expect(skipped.filter(({ message }) => /not tried/.test(message)).length).toBeGreaterThan(40 - 2 * limits.runaways)
})

test('carried state does not go on past a file in which the rule died', async () => {
  const plan = await preview(files, onlyInBad('die'), { carry: true })
  expect(plan.files.map(({ path }) => path)).toEqual(['a.txt'])
  expect(plan.skipped.map(({ path }) => path)).toEqual(['bad.txt', 'c.txt'])
})

test('an endless BEGIN block is the rule’s error', async () => {
  const plan = await preview(files, 'BEGIN { 1 while 1 }', { request: { timeoutSeconds: 0.5 } })
  expect(plan.errors).toMatchObject([{ message: expect.stringMatching(/stopped after/) }])
})

test('cancelling ends a rule that would run for an hour, and the engine goes on', async () => {
  const request = { root: makeProject(files).root, recipe: recipeOf('1 while 1'), timeoutSeconds: 3600 }
  await expect(engine.preview(request, { signal: AbortSignal.timeout(700) })).rejects.toThrow(/abort/i)
  expect((await change('x\n', 's/x/y/')).text).toBe('y\n')
})

test('a file past the size limit is refused by name', async () => {
  const project = makeProject({ 'big.txt': 'x\n'.repeat(4096), 'small.txt': 'x\n' })
  fs.truncateSync(project.at('big.txt'), limits.fileBytes + 1)
  const plan = await engine.preview({ root: project.root, recipe: recipeOf('s/x/y/') })
  expect(plan.skipped).toMatchObject([
    { path: 'big.txt', reason: 'too-large', message: expect.stringContaining('256 MB') }
  ])
  expect(`${resultOf(plan, 'small.txt')}`).toBe('y\n')
})

describe('a rule that reaches for the machine fails aloud', () => {
  test.each([
    ['s/x/`date`/e', /cannot run commands/],
    ['s/x/qx(date)/e', /cannot run commands/],
    ['eval { system "true" }', /cannot run commands/],
    ['open F, "date |"', /cannot run commands/],
    ['open my $f, "-|", "date"', /cannot run commands/],
    ['open(my $f, "<", $ARGV) or next', /cannot open/],
    ['open F, ">out.txt"; print F', /cannot open/],
    ['$_ = do { local (@ARGV, $/) = "other.txt"; close ARGV; <> }', /cannot open/],
    ['$_ = join "", <*.txt>', /cannot open/],
    ['unlink $ARGV', /cannot open/],
    ['do "./other.pl"', /cannot open/],
    ['opendir my $d, "."', /cannot open/],
    ['socket S, 2, 1, 0', /network/]
  ])('%s', async (rule, message) => {
    expect(await change('x\n', rule)).toMatchObject({ text: 'x\n', problem: expect.stringMatching(message) })
  })

  test('even the real open finds none of its files', async () => {
    const project = makeProject({ 'a.txt': 'x\n' })
    const recipe = recipeOf(`s{x}{CORE::open(my $f, '<', '${project.at('a.txt')}') ? 'open' : 'closed'}e`)
    expect(`${resultOf(await engine.preview({ root: project.root, recipe }), 'a.txt')}`).toBe('closed\n')
  })

  test('a string can be opened, and a module loaded', async () => {
    expect((await change('x\n', r`open my $f, '<', \"a\nb"; $_ = <$f>`)).text).toBe('a\n')
    expect((await change('x\n', r`open F, '<', \"a\nb"; $_ = <F>`)).text).toBe('a\n')
    expect((await change('1 2\n', 'use List::Util "sum"; use MIME::Base64; $_ = encode_base64(sum split)')).text).toBe(
      'Mw==\n'
    )
  })
})
