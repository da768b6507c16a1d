import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { moveProblems } from '@main/commit/move-problems'
import { batchFolder, readHeader } from '@main/journal/store'
import { seeded } from '../../support/generators'
import { needs } from '../../support/system'
import { systemError, withCaseIgnored, withDisk, withFault, withoutWaiting } from './faults'
import { commitProject, stateOf } from './support'

const problemsOf = (project, move) => Object.fromEntries(moveProblems(project.root, project.plan({ move }).renames))

describe('what is refused', () => {
  test.each([
    ['', /empty/],
    ['/x', /outside/],
    ['../x', /outside/],
    ['x/', /no name/],
    ['x//y', /two slashes/],
    ['./x', /cannot be a name/],
    ['x\\y', /backslash/],
    ['.git/x', /version control/],
    ['aux/x', /device/],
    ['taken', /already exists/],
    ['dir', /already exists/],
    ['taken/x', /is a file/]
  ])('the path %j', (to, message) => {
    const project = commitProject({ 'dir/a': '', 'dir/stays': '', taken: '' })
    expect(problemsOf(project, { 'dir/a': to })['dir/a']).toMatch(message)
  })

  test('a path wanted twice, or for a file and a folder, a link on either side, and what is gone', (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ a: '', b: '', c: '', d: '', e: '', 'dir/x': '', '../outside/x': '' })
    fs.symlinkSync('../outside', project.at('door'))
    const move = { a: 'x', b: 'x', c: 'y', d: 'y/z', e: 'door/e', 'door/x': 'in', gone: 'g', dir: 'folder' }
    expect(Object.keys(problemsOf(project, move)).sort()).toEqual(Object.keys(move).sort())
  })

  test('a move into the history, and one that the system refuses, after which all is as it was', async () => {
    const project = commitProject({ 'a/x': 'old', 'b/y': 'y' })
    const home = project.at('data')
    expect((await project.apply(project.plan({ move: { 'a/x': 'data/history/x' } }), { home })).refused).toHaveLength(1)
    fs.rmSync(home, { recursive: true })

    const before = project.state()
    const renameSync = (real, from, to) => {
      if (to === project.at('d/deep/y')) throw systemError('EXDEV')
      return real(from, to)
    }
    const plan = project.plan({ edit: ['a/x'], move: { 'a/x': 'c/x', 'b/y': 'd/deep/y' } })
    const result = await withDisk({ renameSync }, () => project.apply(plan))
    expect(result).toMatchObject({
      id: null,
      refused: [{ from: 'b/y', message: expect.stringMatching(/another disk/) }]
    })
    expect(project.state()).toEqual(before)
  })
})

test('the backup lies beside the moved file, and the undo restores folders as they were', async () => {
  const project = commitProject({ 'com/old/a': 'old', 'com/old/ui/b': 'b', 'kept/c': 'c', 'kept/d': 'd' })
  fs.mkdirSync(project.at('org'))
  fs.chmodSync(project.at('com/old'), 0o770)
  const [before, { mode }] = [project.state(), fs.statSync(project.at('com/old'))]
  const move = { 'com/old/a': 'org/new/a', 'com/old/ui/b': 'org/new/ui/b', 'kept/c': 'c' }
  const { id, backups } = await project.apply(project.plan({ edit: ['com/old/a'], move }))
  expect(project.tree()).toEqual({
    'org/new/a': 'newer',
    'org/new/a.bak': 'old',
    'org/new/ui/b': 'b',
    c: 'c',
    'kept/d': 'd'
  })
  expect([backups, fs.existsSync(project.at('com'))]).toEqual([['org/new/a.bak'], false])
  expect(readHeader(batchFolder(project.home, project.root, id)).version).toBe(2)
  await project.undo()
  expect([project.state(), fs.statSync(project.at('com/old')).mode]).toEqual([before, mode])
})

test('an undo keeps a file that was put in a new folder since, and overwrites none at an old path', async () => {
  const project = commitProject({ 'a/x': 'x', 'a/y': 'y' })
  await project.apply(project.plan({ move: { 'a/x': 'b/x', 'a/y': 'c/y' } }))
  project.write({ 'b/mine': 'mine', 'a/y': 'later' })
  expect((await project.undo()).skipped).toMatchObject([
    { path: 'c/y', message: expect.stringMatching(/already exists/) }
  ])
  expect(project.tree()).toEqual({ 'a/x': 'x', 'a/y': 'later', 'b/mine': 'mine', 'c/y': 'y' })
})

test('a copy gets the new paths, and is refused if two would be one', async () => {
  const project = commitProject({ 'a/x': 'old', y: 'y' })
  const [selected, out] = [['a/x', 'y'], project.at('../out')]
  for (const to of ['y', 'y/x'])
    expect((await project.apply(project.plan({ move: { 'a/x': to }, selected }), { out })).refused).toHaveLength(1)
  await project.apply(project.plan({ edit: ['a/x'], move: { 'a/x': 'b/c/x' }, selected }), { out })
  expect(Object.keys(stateOf(out)).sort()).toEqual(['b/', 'b/c/', 'b/c/x', 'y'])
  expect(project.tree()).toEqual({ 'a/x': 'old', y: 'y' })
})

test('on a disk that ignores case, a folder gets other capitals only if all its files move', async () => {
  const files = { 'Docs/a': 'a', 'Docs/b': 'b' }
  const project = commitProject(files)
  await withCaseIgnored(project.root, async () => {
    expect(problemsOf(project, { 'Docs/a': 'docs/a' })['Docs/a']).toMatch(/capitals/)
    await project.apply(project.plan({ move: { 'Docs/a': 'docs/a', 'Docs/b': 'docs/B' } }))
    expect(project.tree()).toEqual({ 'docs/a': 'a', 'docs/B': 'b' })
    expect((await project.undo()).skipped).toEqual([])
  })
  expect(project.tree()).toEqual(files)
})

test('random moves, with a fault at a random step, finish as planned and are undone exactly', async () => {
  // So few names give chains, swaps, and files and folders that take each other's place.
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 3 }).map((names) => names.join('/'))
  const clash = (one, other) => `${one}/`.startsWith(`${other}/`) || `${other}/`.startsWith(`${one}/`)
  const files = fc.array(fc.record({ from: path, to: path, isEdited: fc.boolean() }), { minLength: 1, maxLength: 8 })
  const fault = fc.tuple(fc.constantFrom('crash', 'crash', 'full'), fc.nat(60))
  const law = fc.asyncProperty(files, fault, fault, fc.boolean(), async (all, inApply, inUndo, finishes) => {
    const chosen = []
    for (const file of all)
      if (!chosen.some(({ from, to }) => clash(from, file.from) || clash(to, file.to))) chosen.push(file)
    const project = commitProject(Object.fromEntries(chosen.map(({ from }) => [from, `old ${from}`])))
    const after = chosen.flatMap(({ from, to, isEdited }) =>
      isEdited
        ? [
            [to, `newer ${from}`],
            [`${to}.bak`, `old ${from}`]
          ]
        : [[to, `old ${from}`]]
    )
    const before = project.state()
    const edit = chosen.filter(({ isEdited }) => isEdited).map(({ from }) => from)
    const plan = project.plan({ edit, move: Object.fromEntries(chosen.map(({ from, to }) => [from, to])) })
    await withFault(...inApply, () => project.apply(plan))
    const [batch] = await project.history()
    if (batch?.status === 'interrupted' && finishes) await project.finish(batch.id)
    if (batch && (batch.status === 'applied' || finishes)) {
      expect(project.tree()).toEqual(Object.fromEntries(after))
      const folders = Object.keys(project.state()).filter((name) => name.endsWith('/'))
      expect(folders.filter((folder) => !after.some(([name]) => name.startsWith(folder)))).toEqual([])
    }
    if (batch) await withFault(...inUndo, () => project.undo())
    if (batch && (await project.statuses())[0] !== 'undone') await project.undo()
    expect(project.state()).toEqual(before)
  })
  await withoutWaiting(() => fc.assert(law, seeded(100)))
})
