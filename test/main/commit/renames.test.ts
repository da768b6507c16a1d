import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { renameProblems } from '@main/commit/rename-problems'
import { systemError, withCaseIgnored, withDisk, withFault, withoutWaiting } from './faults'
import { commitProject, reasons } from './support'
import { seeded } from '../../support/generators'
import { has, needs } from '../../support/system'

const problemsOf = (project, rename) =>
  Object.fromEntries(renameProblems(project.root, project.plan({ rename }).renames))

describe('what is refused', () => {
  const bad = [
    '',
    ' ',
    '.',
    '..',
    '../a',
    'x/y',
    'x\\y',
    'a:b',
    'a?',
    'a\n',
    'a.',
    'a ',
    'CON',
    'nul.txt',
    '.git',
    'é'.repeat(128)
  ]
  test.each(bad)('the name %j', (name) => {
    expect(Object.keys(problemsOf(commitProject({ a: '' }), { a: name }))).toEqual(['a'])
  })

  test.each(['console.js', '.gitignore', '..a', 'a b', 'é'.repeat(127)])('but not %j', (name) => {
    expect(problemsOf(commitProject({ a: '' }), { a: name })).toEqual({})
  })

  test('a name that is in use, or wanted twice, and a source that is gone or not the project’s', (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ a: '', b: '', c: '', d: '', 'dir/x': '', '../outside/x': '', '.git/x': '' })
    fs.symlinkSync('nowhere', project.at('dead'))
    fs.symlinkSync('../outside', project.at('door'))
    const rename = { a: 'dir', b: 'dead', c: 'e', d: 'e', gone: 'f', 'door/x': 'y', '../outside/x': 'y', '.git/x': 'y' }
    expect(Object.keys(problemsOf(project, rename)).sort()).toEqual(Object.keys(rename).sort())
  })

  test('one refused rename stops the contents too', async () => {
    const project = commitProject({ a: 'old', b: 'b', c: 'c' })
    const result = await project.apply(project.plan({ edit: ['a'], rename: { a: 'z', b: 'c' } }))
    expect(result).toMatchObject({ id: null, refused: [{ from: 'b', to: 'c' }] })
    expect(project.tree()).toEqual({ a: 'old', b: 'b', c: 'c' })
  })

  test('so does one that the system refuses, and the others are taken back', async () => {
    const project = commitProject({ a: 'old', b: 'b', 'dir/c': 'c' })
    const renameSync = (real, from, to) => {
      if (to.endsWith(`${path.sep}d`)) throw systemError('EROFS')
      return real(from, to)
    }
    const plan = project.plan({ edit: ['a'], rename: { a: 'b', b: 'a', dir: 'lib', 'dir/c': 'd' } })
    const result = await withDisk({ renameSync }, () => project.apply(plan))
    expect(result).toMatchObject({ id: null, refused: [{ from: 'dir/c' }] })
    expect(project.tree()).toEqual({ a: 'old', b: 'b', 'dir/c': 'c' })
  })

  test('a folder that holds the history', async () => {
    const project = commitProject({ 'data/x': '' })
    const result = await project.apply(project.plan({ rename: { data: 'moved' } }), { home: project.at('data/home') })
    expect(result.refused).toMatchObject([{ from: 'data' }])
  })
})

test('only a changed file gets a backup, under its new name, and a folder takes all that it holds', async () => {
  const project = commitProject({ 'dir/a': 'old', 'dir/b': 'b', 'dir/ignored.log': 'log' })
  await project.apply(project.plan({ edit: ['dir/a'], rename: { dir: 'lib', 'dir/a': 'x', 'dir/b': 'x.bak' } }))
  expect(project.tree()).toEqual({ 'lib/x': 'newer', 'lib/x.2.bak': 'old', 'lib/x.bak': 'b', 'lib/ignored.log': 'log' })
})

test('on a disk that ignores case, case alone can change, and names that differ only so collide', async () => {
  const files = { 'Docs/ReadMe.md': 'old', a: 'a', b: 'b' }
  const project = commitProject(files)
  await withCaseIgnored(project.root, async () => {
    expect(Object.keys(problemsOf(project, { a: 'B' }))).toEqual(['a'])
    expect(Object.keys(problemsOf(project, { a: 'x', b: 'X' }))).toEqual(['a', 'b'])
    const rename = { Docs: 'docs', 'Docs/ReadMe.md': 'README.md', a: 'B', b: 'A' }
    await project.apply(project.plan({ edit: ['Docs/ReadMe.md'], rename }))
    expect(project.tree()).toEqual({ 'docs/README.md': 'newer', 'docs/README.md.bak': 'old', B: 'a', A: 'b' })
    await project.undo()
  })
  expect(project.tree()).toEqual(files)
})

describe('undo', () => {
  test('never takes a name that is in use again, nor lets a chain behind it do so', async () => {
    const project = commitProject({ 1: 'one', 2: 'two', other: 'other' })
    const { id } = await project.apply(project.plan({ rename: { 1: '2', 2: '3', other: 'else' } }))
    project.write({ 1: 'later' })
    expect(Object.keys(reasons(await project.undo()))).toEqual(['2', '3'])
    expect(project.tree()).toEqual({ 1: 'later', 2: 'one', 3: 'two', other: 'other' })
    fs.rmSync(project.at('1'))
    await project.undo(id)
    expect(project.tree()).toEqual({ 1: 'one', 2: 'two', other: 'other' })
  })

  test('keeps later work in a renamed folder', async () => {
    const project = commitProject({ 'dir/a': 'old' })
    await project.apply(project.plan({ edit: ['dir/a'], rename: { dir: 'lib', 'dir/a': 'b' } }))
    project.write({ 'lib/b': 'later', 'lib/added': 'added' })
    expect(reasons(await project.undo())).toEqual({ 'dir/b': 'stale' })
    expect(project.tree()).toEqual({ 'dir/b': 'later', 'dir/b.bak': 'old', 'dir/added': 'added' })
  })
})

test('random renames, with a crash at a random step, finish as planned and are undone exactly', async () => {
  const pool = ['a', 'b', 'c', has('names that differ only in case') ? 'A' : 'e', 'd']
  const shuffled = fc.shuffledSubarray(pool, { minLength: pool.length })
  /** Each entry takes its old name from one order of the pool and its new from another: swaps, chains and no change. */
  const folder = (depth) =>
    fc.record({
      from: shuffled,
      to: shuffled,
      entries: fc.array(depth ? fc.oneof(fc.boolean(), folder(depth - 1)) : fc.boolean(), {
        minLength: 1,
        maxLength: 4
      })
    })

  function describeTree({ from, to, entries }, [oldDir, newDir], tree) {
    for (const [at, entry] of entries.entries()) {
      const [source, target] = [oldDir + from[at], newDir + to[at]]
      if (from[at] !== to[at]) tree.rename[source] = to[at]
      if (typeof entry === 'object') describeTree(entry, [`${source}/`, `${target}/`], tree)
      else {
        tree.before[source] = tree.after[target] = `old ${source}`
        if (entry) tree.edit.push(source)
        if (entry) Object.assign(tree.after, { [target]: `newer ${source}`, [`${target}.bak`]: `old ${source}` })
      }
    }
    return tree
  }

  const step = fc.nat(90)
  const law = fc.asyncProperty(folder(2), step, step, fc.boolean(), async (shape, applyStep, undoStep, finishes) => {
    const { before, after, edit, rename } = describeTree(shape, ['', ''], {
      before: {},
      after: {},
      edit: [],
      rename: {}
    })
    const project = commitProject(before)
    fc.pre(Object.keys(project.tree()).length === Object.keys(before).length)
    const plan = project.plan({ edit, rename })
    await withFault('crash', applyStep, () => project.apply(plan))
    const [batch] = await project.history()
    if (batch?.status === 'interrupted' && finishes) await project.finish(batch.id)
    if (batch && (batch.status === 'applied' || finishes)) expect(project.tree()).toEqual(after)
    if (batch) await withFault('crash', undoStep, () => project.undo())
    if (batch && (await project.statuses())[0] !== 'undone') await project.undo()
    expect(project.tree()).toEqual(before)
  })
  await withoutWaiting(() => fc.assert(law, seeded(200)))
})
