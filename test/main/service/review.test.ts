import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createService } from '@main/service'
import { newRecipe } from '@shared/model/recipe'
import { noFilter } from '@shared/model/review'
import { makeProject } from '../../support/project'
import { findRule, perlRule } from '../../support/review'

/** The service on a throwaway project, driven as the window drives it. */
function openReview(files) {
  const project = makeProject(files)
  const service = createService({ home: project.home, runtimeDir: path.resolve('out/main') })
  onTestFinished(() => {
    service.session.setProject(null)
    return service.close()
  })
  service.session.setProject({ root: project.root, name: 'project', sample: false })
  let previews = 0

  async function call(name, input = {}) {
    const reply = await service.answer({ name, input: { previewId: `${previews}`, ...input } })
    if (!reply.ok) throw new Error(reply.message)
    return reply.value
  }

  function start(rule, fields = {}) {
    previews++
    const recipe = newRecipe({ rules: [rule], ...fields })
    return call('startPreview', {
      recipe,
      allowedEnv: 'any',
      encodings: {},
      view: { groupBy: 'file', filter: noFilter }
    })
  }

  async function preview(rule, fields) {
    const done = new Promise((resolve, reject) =>
      service.session.listen(({ payload: { outline, summary } }) => {
        if (summary?.status === 'failed') reject(new Error(summary.message))
        if (summary?.status === 'done' && outline) resolve()
      })
    )
    await start(rule, fields)
    await done
  }

  const rows = async (name = 'changeRows') => (await call(name, { from: 0, count: 100 })).items
  const hunks = async () => (await rows()).filter((row) => row.type === 'hunk')
  const hunk = (index) => ({ type: 'hunk', path: 'a.txt', index })
  return {
    project,
    call,
    start,
    preview,
    rows,
    hunks,
    hunk,
    decide: (index, accept) => call('decide', { target: hunk(index), accept }),
    ticks: async () => (await hunks()).map((row) => (row.accepted ? '+' : '-')).join(''),
    apply: (input) => call('applyPreview', { decisions: 0, backup: null, ...input })
  }
}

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
