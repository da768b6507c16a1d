import { setTimeout as pause } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { newRecipe, newRule } from '@shared/model/recipe'
import { findRule, perlRule } from '../../support/review'
import { openReview } from '../../support/review-service'

const catToDog = findRule('cat', 'dog')

describe('Apply', () => {
  test('writes only the finished preview and the decisions that it is quoted, and only once', async () => {
    const { project, preview, start, decide, apply } = openReview({ 'a.txt': 'cat cat\n' })
    await preview(findRule('cat', 'owl'))
    await start(perlRule('1 while 1'))
    await expect(apply({ previewId: '1' })).rejects.toThrow('out of date')
    await expect(apply()).rejects.toThrow('unfinished')

    await preview(catToDog)
    const { decisions } = await decide(0, false)
    await expect(apply()).rejects.toThrow('not the ones on screen')
    await expect(apply({ decisions, out: project.scratch })).rejects.toThrow('folder dialog')
    expect(project.tree()).toEqual({ 'a.txt': 'cat cat\n' })

    await apply({ decisions })
    await expect(apply({ decisions })).rejects.toThrow('applied already')
    expect(project.tree()).toEqual({ 'a.txt': 'cat dog\n' })
  })

  test('never leaves out a file that has changed behind the index of a large project', async () => {
    const others = Object.fromEntries(Array.from({ length: 5000 }, (_, nth) => [`many/${nth}.txt`, 'bird\n']))
    const { project, service, preview, outline, apply } = openReview({ 'a.txt': 'cat\n', ...others })
    // The index trusts nothing that has changed in the last two seconds.
    await pause(2100)
    await preview(findRule('cat', 'owl'))
    await service.session.engine.learn({ root: project.root, recipe: newRecipe() }, Object.keys(others))
    // From this preview the index learns which files lack the word.
    await preview(findRule('cat', 'wolf'))

    project.write({ 'many/7.txt': 'cats\n' })
    await preview(catToDog)
    expect(outline().files.total, 'the preview trusts the index').toBe(1)
    await expect(apply()).rejects.toThrow('Nothing was written, because many/7.txt has changed since the preview')
    expect(project.tree()).toMatchObject({ 'a.txt': 'cat\n', 'many/7.txt': 'cats\n' })

    await preview(catToDog)
    await apply()
    expect(project.tree()).toMatchObject({ 'a.txt': 'dog\n', 'many/7.txt': 'dogs\n' })
  })

  test('is not swayed by a decision about another preview, or about no hunk', async () => {
    const { project, preview, call, hunk, apply } = openReview({ 'a.txt': 'cat\n' })
    await preview(findRule('cat', 'owl'))
    await preview(catToDog)
    expect(await call('decide', { previewId: '1', target: hunk(0), accept: false })).toBeNull()
    await call('editHunk', { target: { ...hunk(0), path: '../a.txt' }, text: 'x' })
    const { decisions } = await call('editHunk', { target: hunk(1), text: 'x' })
    await apply({ decisions })
    expect(project.tree()).toEqual({ 'a.txt': 'dog\n' })
  })
})

describe('decisions', () => {
  test('outlast a broken rule, a rule that misses them, and a new replacement', async () => {
    const { preview, decide, call, hunk, hunks, ticks } = openReview({ 'a.txt': 'cat\nowl\ncat\ncat\n' })
    await preview(catToDog)
    await decide(1, false)
    await call('editHunk', { target: hunk(2), text: 'mine' })
    await preview(perlRule('s/(cat/dog/'))
    await preview(perlRule('s/owl/dog/'))
    expect(await ticks()).toBe('+')
    await preview(perlRule('s/cat|owl/wolf/'))
    expect(await ticks()).toBe('++-+')
    expect((await hunks()).map((row) => row.added[0].text)).toEqual(['wolf', 'wolf', 'wolf', 'mine'])
  })

  test('to accept hold only for the very change that was accepted', async () => {
    const { preview, decide, ticks } = openReview({ 'a.txt': 'cat\ncat\n' })
    await preview(catToDog, { printOnly: true })
    await decide(1, true)
    await preview(findRule('cat', 'wolf'), { printOnly: true })
    expect(await ticks()).toBe('--')
    await preview(catToDog, { printOnly: true })
    expect(await ticks()).toBe('-+')
  })

  test.each([
    ['lines move', 'x\ncat c\ncat a\n  cat b\n', '++-'],
    ['its own line is edited', 'cat a\ncat b, edited\ncat c\n', '+-+'],
    ['a twin cannot be told from it', 'cat a\ncat b\ncat b\ncat c\n', '+--+'],
    ['it is gone', 'cat a\ncat c\n', '++']
  ])('follow a hunk in a changed file when %s', async (_, text, expected) => {
    const { project, preview, decide, ticks } = openReview({ 'a.txt': 'cat a\ncat b\ncat c\n' })
    await preview(catToDog)
    await decide(1, false)
    expect(await ticks()).toBe('+-+')
    project.write({ 'a.txt': text })
    await preview(catToDog)
    expect(await ticks()).toBe(expected)
  })
})

test('context never repeats a line, and accounts for every line left out', async () => {
  const text = Array.from({ length: 40 }, (_, nth) => ([4, 5, 8, 14, 30].includes(nth + 1) ? 'cat\n' : 'x\n')).join('')
  const { preview, hunks } = openReview({ 'a.txt': text })
  await preview(catToDog)
  const numbers = (lines) => lines.map((line) => line.number)
  const shown = (await hunks()).flatMap(({ hiddenAbove, above, removed, below, hiddenBelow }) => [
    ...(hiddenAbove ? [`(${hiddenAbove})`] : []),
    ...numbers([...above, ...removed, ...below]),
    ...(hiddenBelow ? [`(${hiddenBelow})`] : [])
  ])
  expect(shown.join(' ')).toBe('1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 (11) 28 29 30 31 32 (8)')
})

test('the tree joins folders that hold only a folder, and counts what is in them', async () => {
  const names = ['a.txt', 'a/b/c/1.txt', 'a/b/c/2.txt', 'a/b/d.txt', 'ab/1.txt']
  const { preview, call, rows } = openReview(Object.fromEntries(names.map((name) => [name, 'cat\n'])))
  await preview(catToDog)
  await call('decide', { target: { type: 'folder', path: 'a/b/c' }, accept: false })
  const tree = (await rows('treeRows')).map((row) => `${' '.repeat(row.depth)}${row.name} ${row.accepted}/${row.total}`)
  expect(tree.toSorted()).toEqual(
    ['a.txt 1/1', 'a/b 1/3', ' c 0/2', '  1.txt 0/1', '  2.txt 0/1', ' d.txt 1/1', 'ab 1/1', ' 1.txt 1/1'].toSorted()
  )
})

test('a search shows its matches, cannot be written, and leaves earlier decisions alone', async () => {
  const files = { 'a.txt': 'cat and cat\n' }
  const { project, preview, decide, hunks, ticks, apply, call } = openReview(files)
  const search = findRule('cat', '', { awaitsReplacement: true })
  await preview(catToDog)
  await decide(1, false)
  for (const rules of [search, [findRule('and', 'or'), search]]) {
    await preview(rules)
    await expect(apply()).rejects.toThrow('only a search')
    await expect(call('offerPatch', { decisions: 0 })).rejects.toThrow('only a search')
  }
  expect((await hunks())[0].added[0].text).toBe('cat or cat')
  await preview(search)
  await decide(0, false)
  expect((await hunks())[0]).toMatchObject({
    isMatch: true,
    added: [],
    removed: [
      {
        marks: [
          [0, 3],
          [8, 11]
        ]
      }
    ]
  })
  expect(project.tree()).toEqual(files)

  await preview(findRule('cat', ''))
  expect(await ticks()).toBe('+-')
  await apply()
  expect(project.tree()).toEqual({ 'a.txt': ' and cat\n' })
})

test('moves make a tree, in which a folder’s tick settles what goes into it', async () => {
  const names = ['com/old/A.java', 'com/old/ui/B.java', 'com/old/ui/C.java', 'top.h', 'x/low.h']
  const { preview, call, rows } = openReview(Object.fromEntries(names.map((name) => [name, ''])))
  await preview(perlRule('s{^com/old}{org/fresh}; s{^(?:x/)?(\\w+\\.h)}{include/$1}'), { scope: 'paths' })
  await call('decide', { target: { type: 'destination', path: 'org/fresh/ui' }, accept: false })
  const drawn = (row) =>
    row.type === 'destination'
      ? `${' '.repeat(row.depth)}${row.name}/ ${row.accepted}/${row.total} ${row.from}`
      : `${' '.repeat(row.branch.depth)}${row.branch.name} ${row.accepted ? '+' : '-'}`
  expect((await rows()).slice(1).map(drawn)).toEqual([
    'include/ 2/2 null',
    ' low.h +',
    ' top.h +',
    'org/fresh/ 1/3 com/old',
    ' A.java +',
    ' ui/ 0/2 com/old/ui',
    '  B.java -',
    '  C.java -'
  ])
})

test('a wildcard’s text has the same number on both sides of a hunk, and is not marked', async () => {
  const { preview, hunks } = openReview({ 'a.js': 'x; f(a, g(b))\n' })
  const drawn = ([{ text, marks, values }]) => [
    marks.map((range) => text.slice(...range)),
    values.map(([from, to, value]) => `${value} ${text.slice(from, to)}`)
  ]
  await preview(newRule('wildcards', { find: 'f(:[one], :[two])', replace: ':[two].h(:[one])' }))
  const [{ removed, added }] = await hunks()
  expect(drawn(removed)).toEqual([
    ['f(', ', ', ')'],
    ['0 a', '1 g(b)']
  ])
  expect(drawn(added)).toEqual([
    ['.h(', ')'],
    ['1 g(b)', '0 a']
  ])
})
