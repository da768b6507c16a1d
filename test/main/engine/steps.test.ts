import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { allFiles, textTest } from '@shared/model/filters'
import { newRule } from '@shared/model/recipe'
import { acceptAll } from '@main/plan/plan'
import { savePlan } from '@main/plan/plan-json'
import { pathAfter } from '@main/plan/renames'
import { openPlan } from '@main/plan/saved-plan'
import { recipeOf, resultOf, useEngine } from '../../support/engine'
import { seeded } from '../../support/generators'
import { makeProject } from '../../support/project'

const { engine, preview } = useEngine()
const r = String.raw
const filters = (more) => ({ ...allFiles, ...more })
const rule = (program, { scope, ...files } = {}) =>
  newRule('perl', { program, scope, files: Object.keys(files).length > 0 ? filters(files) : undefined })
const holding = (text, more) => ({ contentTests: [textTest(text, more)] })

/** The project as the plan would leave it. */
function treeAfter(plan, files) {
  const after = pathAfter(plan.renames)
  return Object.fromEntries(Object.keys(files).map((path) => [after(path), `${resultOf(plan, path)}`]))
}

async function outcome(files, rules, options) {
  const plan = await preview(files, rules, options)
  expect([plan.errors, plan.skipped.filter(({ reason }) => !/ignored|binary/.test(reason))]).toEqual([[], []])
  return treeAfter(plan, files)
}

describe('a rule with its own files', () => {
  const files = { 'a.c': 'x', 'a.h': 'x', 'lib/b.c': 'x' }

  test('takes them in place of the recipe’s, less what the recipe excludes', async () => {
    const rules = [rule('s/x/c/', { globs: ['*.c'] }), rule('s/x/h/')]
    const plan = await preview(files, rules, { filters: filters({ globs: ['*.h', '!lib'] }) })
    expect(treeAfter(plan, files)).toEqual({ 'a.c': 'c', 'a.h': 'h', 'lib/b.c': 'x' })
    expect([plan.selected, plan.rules[rules[0].id].files]).toEqual([['a.c', 'a.h'], 1])
  })

  test('is narrowed by `within`', async () => {
    const request = { within: filters({ paths: ['lib'] }) }
    expect(await outcome(files, rule('s/x/c/', { globs: ['*.c'] }), { request })).toEqual({ ...files, 'lib/b.c': 'c' })
  })

  test('sees them where earlier rules have put them, in $ARGV too', async () => {
    const rules = [rule('s{^a.c}{net/main.c}', { scope: 'paths' }), rule('s/x/$ARGV/', { paths: ['net/main.c'] })]
    expect(await outcome(files, rules)).toEqual({ 'net/main.c': 'net/main.c', 'a.h': 'x', 'lib/b.c': 'x' })
  })

  test('is told when it names a file that has moved away, or that never was', async () => {
    const rules = [rule('s/a.c/z.c/', { scope: 'paths' }), rule('s/x/y/', { paths: ['a.c', 'no.c'] })]
    expect((await preview(files, rules)).skipped).toMatchObject([
      { path: 'a.c', message: expect.stringContaining('moves it to z.c') },
      { path: 'no.c', reason: 'missing' }
    ])
  })

  test('finds the files of a folder that an earlier rule renamed', async () => {
    const rules = [rule('s/lib/core/', { scope: 'names', renames: 'folders' }), rule('s/x/y/', { globs: ['core/*'] })]
    const plan = await preview(files, rules)
    expect(plan.renames).toEqual([{ from: 'lib', to: 'core', kind: 'folder' }])
    expect(treeAfter(plan, files)).toEqual({ 'a.c': 'x', 'a.h': 'x', 'core/b.c': 'y' })
  })

  test('has near misses only there', async () => {
    const plan = await preview({ 'a.c': 'words', 'a.h': 'words' }, [
      rule(r`s/word\b/x/`, { globs: ['*.c'] }),
      's/zzz//'
    ])
    expect((await engine.nearMisses(plan)).map(({ path }) => path)).toEqual(['a.c'])
  })
})

describe('tests of text and of paths', () => {
  const files = {
    'a.c': 'use net;\r\nme@example.org\r\n',
    'b.c': 'network\n',
    'lib/c.h': "it's NET\n",
    logo: 'net\0\0'
  }
  const chosen = async (more) =>
    (await engine.select({ root: makeProject(files).root, recipe: recipeOf([], { filters: filters(more) }) })).selected

  test.each([
    [holding('net'), ['a.c', 'b.c']],
    [holding('net', { word: true, ignoreCase: true }), ['a.c', 'lib/c.h']],
    [holding('net', { absent: true }), ['lib/c.h', 'logo']],
    [holding('net;\nme'), ['a.c']],
    [holding(r`k\s|;\z`, { regex: true }), ['a.c']],
    [holding("^me@example|it's|$nothing", { regex: true }), ['a.c', 'lib/c.h']],
    [{ pathTests: [textTest(r`\.[ch]$`, { regex: true }), textTest('b.', { absent: true })] }, ['a.c', 'lib/c.h']]
  ])('%j', async (more, paths) => {
    expect(await chosen(more)).toEqual(paths)
  })

  test('a pattern that Perl refuses is named', async () => {
    await expect(chosen(holding('a(', { regex: true }))).rejects.toThrow(/chosen by “a\(”\. Unmatched/)
    const broken = rule('s/a/b/', holding('a(', { regex: true }))
    expect((await preview(files, ['s/b/c/', broken])).errors).toMatchObject([{ ruleId: broken.id }])
  })

  test('the recipe’s own tests see the disk, for every rule', async () => {
    const options = { filters: filters(holding('old')) }
    expect(await outcome({ a: 'old 1', b: '1' }, ['s/old/new/', 's/1/2/'], options)).toEqual({ a: 'new 2', b: '1' })
  })
})

describe('moves', () => {
  test('a folder that is renamed takes its ignored files along', async () => {
    const files = { '.gitignore': '*.o', 'old/a.c': '', 'old/a.o': '', 'top.c': '' }
    const plan = await preview(files, [
      rule('s{^top}{old/top}', { scope: 'paths' }),
      rule('s/old/new/', { scope: 'both' })
    ])
    expect(plan.renames.map(({ from, to, kind }) => `${kind} ${from} ${to}`)).toEqual([
      'move old/a.c new/a.c',
      'move old/a.o new/a.o',
      'move top.c new/top.c'
    ])
  })

  test('a rule on names moves nothing', async () => {
    const plan = await preview({ a: '' }, [rule('s/z//', { scope: 'paths' }), rule('s{a}{b/a}', { scope: 'names' })])
    expect([plan.renames, plan.skipped]).toMatchObject([[], [{ path: 'a', reason: 'bad-name' }]])
  })

  test('are in a patch that git takes, and in a saved plan of version 2', async () => {
    const files = { 'com/old/A b.java': 'package old;\n', 'com/old/logo.png': '\0\0', one: '1\n', two: '2\n' }
    const project = makeProject(files)
    const moves = rule('s{^com/old}{org} or s/one/two/ or s/two/one/', { scope: 'paths' })
    const plan = await engine.preview({ root: project.root, recipe: recipeOf(['s/old/org/', moves]) })
    const expected = { 'org/A b.java': 'package org;\n', 'org/logo.png': '\0\0', two: '1\n', one: '2\n' }

    const json = [...savePlan(plan, acceptAll, [])].join('')
    expect(JSON.parse(json).version).toBe(2)
    expect(openPlan(json, project.root).plan.renames).toEqual(plan.renames)
    expect(JSON.parse([...savePlan({ ...plan, renames: [] }, acceptAll, [])].join('')).version).toBe(1)
    const stored = openPlan(fs.readFileSync('test/fixtures/v2/plan.json', 'utf8'), project.root).plan
    expect(treeAfter(stored, files)).toEqual(expected)

    const pieces = []
    for await (const piece of engine.patch(plan, acceptAll)) pieces.push(piece)
    const git = spawnSync('git', ['apply'], { cwd: project.root, input: Buffer.concat(pieces), encoding: 'utf8' })
    expect(git).toMatchObject({ status: 0, stderr: '' })
    expect(project.tree()).toEqual(expected)
  })
})

describe('accents as a Mac stores them', () => {
  const [cafe, the] = ['café', 'thé'].map((name) => name.normalize('NFD'))
  const renamed = async (files, rules, scope) =>
    (await preview(files, rules, { scope })).renames.map(({ from, to }) => [from, to])

  test('are seen composed, and a name that no rule changes keeps its bytes', async () => {
    const files = { [cafe]: '', [the]: '' }
    expect(await renamed(files, ['s/café/bar/', 's/the/tea/'], 'names')).toEqual([[cafe, 'bar']])
    expect(await renamed(files, `s/${the}/tea/`, 'names')).toEqual([[the, 'tea']])
    expect(await outcome({ [cafe]: 'x' }, 's/x/length $ARGV/e')).toEqual({ [cafe]: '4' })
  })

  test('a move keeps the bytes of the parts that stay, and of a folder that exists', async () => {
    const files = { [`${cafe}/a`]: '', [`old/${the}`]: '' }
    expect(await renamed(files, 's{/a$}{/b}; s{^old}{café}', 'paths')).toEqual([
      [`${cafe}/a`, `${cafe}/b`],
      [`old/${the}`, `${cafe}/${the}`]
    ])
  })
})

test('any steps give what they give one at a time', async () => {
  const word = fc.constantFrom('red', 'tan', 'sky')
  const step = fc.record({
    old: word,
    fresh: word,
    scope: fc.constantFrom('contents', 'contents', 'paths'),
    folder: fc.option(word),
    holds: fc.option(word),
    absent: fc.boolean(),
    back: fc.constantFrom(0, 0, 1, 2)
  })
  const file = fc.record({ folder: word, text: fc.array(word, { maxLength: 2 }) })
  const law = async (described, steps) => {
    const start = described.map(({ folder, text }, index) => ({ path: `${folder}/${index}`, text: text.join(' ') }))
    const states = [start]
    for (const { old, fresh, scope, folder, holds, absent, back } of steps) {
      const then = states[Math.max(0, states.length - 1 - back)]
      const field = scope === 'paths' ? 'path' : 'text'
      const isTaken = ({ path, text }) =>
        (!folder || path.startsWith(folder)) && (!holds || text.includes(holds) !== absent)
      states.push(
        states
          .at(-1)
          .map((now, index) => (isTaken(then[index]) ? { ...now, [field]: now[field].replace(old, fresh) } : now))
      )
    }
    const treeOf = (state) => Object.fromEntries(state.map(({ path, text }) => [path, text]))
    const rules = steps.map(({ old, fresh, scope, folder, holds, absent, back }) =>
      rule(`s/${old}/${fresh}/`, {
        scope,
        globs: folder ? [`${folder}/*`] : [],
        ...(holds && holding(holds, { absent })),
        rulesBack: back
      })
    )
    expect(await outcome(treeOf(start), rules)).toEqual(treeOf(states.at(-1)))
  }
  await fc.assert(
    fc.asyncProperty(
      fc.array(file, { minLength: 4, maxLength: 6 }),
      fc.array(step, { minLength: 2, maxLength: 6 }),
      law
    ),
    seeded(80)
  )
})
