import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { batchDiffs } from '@main/service/operations/history'
import { backupsOf, batchDetail, listBatches } from '@main/journal/history'
import { deleteBackups, dropOverdue } from '@main/commit/retention'
import { batchFolder } from '@main/journal/store'
import { historyLength } from '@shared/model/batch'
import { newRule } from '@shared/model/recipe'
import { withDisk, withoutWaiting } from './faults'
import { commitProject, reasons, stateOf } from './support'
import { has, needs } from '../../support/system'

// A test of the window has the real length.
vi.mock('@shared/model/batch', async (original) => ({ ...(await original()), historyLength: 8 }))

const folderOf = (project, id) => batchFolder(project.home, project.root, id)
const diffOf = (project, id, name, limit = 100) => batchDiffs(project.home, project.root, id)(name, limit)

describe('undo', () => {
  test('goes back batch by batch without any backup, and then says that there is nothing left', async () => {
    const project = commitProject({ a: 'old' })
    await project.apply(project.plan({ edit: ['a'] }), { backup: null })
    await project.apply(project.plan({ edit: ['a'], from: 'newer', to: '' }))
    fs.rmSync(project.at('a.bak'))
    await project.undo()
    expect(project.tree()).toEqual({ a: 'newer' })
    await project.undo()
    expect([project.tree(), await project.statuses()]).toEqual([{ a: 'old' }, ['undone', 'undone']])
    await expect(project.undo()).rejects.toThrow(/nothing to undo/)
  })

  test('leaves later work, a deleted file and an edited backup, and can be tried again by id', async () => {
    const project = commitProject({ edited: 'old', deleted: 'old', reverted: 'old', noted: 'old' })
    const { id } = await project.apply(project.plan({ edit: ['deleted', 'edited', 'noted', 'reverted'] }))
    project.write({ edited: 'later', reverted: 'old', 'noted.bak': 'odd' })
    fs.rmSync(project.at('deleted'))
    expect(reasons(await project.undo())).toEqual({ deleted: 'missing', edited: 'stale' })
    const left = { 'deleted.bak': 'old', reverted: 'old', noted: 'old', 'noted.bak': 'odd' }
    expect(project.tree()).toEqual({ ...left, edited: 'later', 'edited.bak': 'old' })
    await expect(project.undo()).rejects.toThrow(id)
    project.write({ edited: 'newer' })
    await project.undo(id)
    expect(project.tree()).toEqual({ ...left, edited: 'old' })
  })

  test('of chosen files leaves the others', async () => {
    const project = commitProject({ 'dir/a': 'old', 'dir/b': 'old' })
    const { id } = await project.apply(project.plan({ edit: ['dir/a', 'dir/b'], rename: { dir: 'lib', 'dir/a': 'x' } }))
    await expect(project.undo(id, { paths: ['../other'] })).rejects.toThrow(/did not change/)
    await project.undo(id, { paths: ['dir/a'] })
    expect(project.tree()).toEqual({ 'lib/a': 'old', 'lib/b': 'newer', 'lib/b.bak': 'old' })
    const { files } = batchDetail(project.home, project.root, id)
    expect(files.map(({ path, standing }) => [path, standing])).toEqual([
      ['dir', true],
      ['dir/a', false],
      ['dir/b', true]
    ])
    await project.undo(id)
    expect(project.tree()).toEqual({ 'dir/a': 'old', 'dir/b': 'old' })
  })

  test('does not follow a link that has taken a folder’s place', async (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ 'dir/a': 'old' })
    await project.apply(project.plan({ edit: ['dir/a'] }))
    fs.renameSync(project.at('dir'), project.at('../moved'))
    fs.symlinkSync('../moved', project.at('dir'))
    const outside = stateOf(project.at('../moved'))
    expect(reasons(await project.undo())).toEqual({ 'dir/a': 'outside' })
    expect(stateOf(project.at('../moved'))).toEqual(outside)
  })

  test('never writes text from a journal that has rotted, and the backup is then kept', async () => {
    const project = commitProject({ a: 'old' })
    const { id } = await project.apply(project.plan({ edit: ['a'] }))
    fs.writeFileSync(path.join(folderOf(project, id), 'old.bin'), 'odd')
    expect((await deleteBackups(project.home, project.root, id)).removed).toBe(0)
    expect(reasons(await project.undo())).toEqual({ a: 'write-failed' })
    expect(project.tree()).toEqual({ a: 'newer', 'a.bak': 'old' })
  })

  test('knows only this project’s batches', async () => {
    const project = commitProject({ a: 'old', 'sub/b': '' })
    const { id } = await project.apply(project.plan({ edit: ['a'] }))
    expect(await listBatches(project.home, project.at('sub'))).toEqual([])
    for (const other of ['9-0000', `../x/../${id}`, '']) await expect(project.undo(other)).rejects.toThrow(/no batch/)
  })
})

describe('the journal', () => {
  test('is its owner’s alone', async (context) => {
    needs(context, 'Unix modes and owners')
    const project = commitProject({ a: 'old' })
    await project.apply(project.plan({ edit: ['a'] }))
    const names = ['', ...fs.readdirSync(project.home, { recursive: true })]
    expect(names.length).toBeGreaterThan(8)
    expect(names.filter((name) => fs.statSync(path.join(project.home, name)).mode & 0o077)).toEqual([])
  })

  test.each([
    ['a file', { variables: [{ name: 'key', value: 'hunter2', external: true }] }],
    ['the environment', {}]
  ])('keeps no value from %s, and still shows and undoes the batch', async (_, recipe) => {
    const project = commitProject({ a: 'key=old\n' })
    if (has('hard links')) fs.linkSync(project.at('a'), project.at('b'))
    else project.write({ b: 'key=old\n' })
    const rules = [newRule('perl', { program: 's/old/$ENV{key}/' })]
    const { id } = await project.apply(project.plan({ edit: ['a'], to: 'hunter2', recipe: { rules, ...recipe } }))
    expect(JSON.stringify(stateOf(project.home))).not.toContain('hunter2')
    expect(diffOf(project, id, 'a').passages[0].added).toMatchObject([{ text: 'key=hunter2', marks: [[4, 11]] }])
    await project.undo()
    expect(project.tree()).toEqual({ a: 'key=old\n', b: 'key=old\n' })
    expect(JSON.stringify(stateOf(project.home))).not.toContain('hunter2')
    expect(diffOf(project, id, 'a').message).toMatch(/does not keep/)
  })

  test.each([
    [(text) => text.replace('"version": 1', '"version": 3'), /newer Perlpie/],
    [(text) => text.slice(0, 40), /damaged/]
  ])('that is newer or damaged is listed and refused, and stops no other batch', async (spoil, message) => {
    const project = commitProject({ a: 'old', b: 'old' })
    const { id } = await project.apply(project.plan({ edit: ['a'] }), { backup: '~' })
    const header = path.join(folderOf(project, id), 'batch.json')
    fs.writeFileSync(header, spoil(fs.readFileSync(header, 'utf8')))
    await expect(project.undo()).rejects.toThrow(message)
    await project.apply(project.plan({ edit: ['b'] }), { backup: '~' })
    expect(await project.history()).toMatchObject([{ status: 'applied' }, { title: expect.stringMatching(message) }])
    expect(await backupsOf(project.home, project.root)).toEqual(['b~'])
  })
})

describe('backups', () => {
  test('under other names are known to previews and can be deleted, after their folder is renamed too', async () => {
    const project = commitProject({ 'dir/a': 'old', 'dir/b': 'old' })
    const { id } = await project.apply(project.plan({ edit: ['dir/a', 'dir/b'] }), { backup: '.orig' })
    await project.apply(project.plan({ rename: { dir: 'lib' } }))
    expect(await backupsOf(project.home, project.root)).toEqual(['lib/a.orig', 'lib/b.orig'])
    project.write({ 'lib/b.orig': 'odd' })
    const { removed, skipped } = await deleteBackups(project.home, project.root, id)
    expect([removed, reasons({ skipped })]).toEqual([1, { 'lib/b.orig': 'stale' }])
    await project.undo()
    await project.undo()
    expect(project.tree()).toEqual({ 'dir/a': 'old', 'dir/b': 'old', 'dir/b.orig': 'odd' })
  })

  test('what a crash left is hidden from previews, and cleared by the next batch', async () => {
    const project = commitProject({ a: 'old' })
    const plan = project.plan({ edit: ['a'] })
    const die = (real, name, ...rest) => {
      if (name.endsWith('.tmp')) throw new Error('crashed')
      return real(name, ...rest)
    }
    await withDisk({ renameSync: die, unlinkSync: die }, () => project.apply(plan))
    const [temporary] = Object.keys(project.tree()).filter((name) => name.endsWith('.tmp'))
    expect(await backupsOf(project.home, project.root)).toContain(temporary)
    await project.apply(plan)
    expect([project.tree(), fs.statSync(project.at('a.bak')).nlink]).toEqual([{ a: 'newer', 'a.bak': 'old' }, 1])
  })
})

test('old batches are dropped, but one with the only copy of a text waits to be asked', async () => {
  const names = Array.from({ length: historyLength + 3 }, (_, at) => `f${at}`)
  const project = commitProject(Object.fromEntries(names.map((name) => [name, 'old'])))
  await withoutWaiting(async () => {
    for (const name of names) {
      await project.apply(project.plan({ edit: [name] }), { backup: name === 'f0' ? null : '.bak' })
      if (name === 'f2') project.write({ 'f2.bak': 'odd' })
    }
  })
  const overdue = (await project.history()).slice(historyLength)
  expect(overdue.map(({ id, overdue }) => [parseInt(id), overdue])).toEqual([
    [3, true],
    [1, true]
  ])
  expect(await dropOverdue(project.home, project.root)).toBe(2)
  expect(await project.history()).toHaveLength(historyLength)
})

test('a diff has context, marks, drawn line endings, clipped lines, and says how much is left', async () => {
  const filler = 'same\n'.repeat(10)
  const project = commitProject({ a: `x old y\n${filler}${'w'.repeat(5000)}old\n`, b: 'one\r\n' })
  const first = await project.apply(project.plan({ edit: ['a'] }))
  await project.undo()
  const { passages } = diffOf(project, first.id, 'a')
  const shapeOf = ({ followsGap, above, removed, added, below }) =>
    'g'.repeat(followsGap) +
    's'.repeat(above.length) +
    'r'.repeat(removed.length) +
    'a'.repeat(added.length) +
    's'.repeat(below.length)
  expect(passages.map(shapeOf).join('')).toBe('rasssgsssra')
  expect(passages[0].added).toMatchObject([{ text: 'x newer y', marks: [[2, 7]] }])
  expect(passages[1].added).toMatchObject([{ text: `${'w'.repeat(120)}newer`, cutStart: true, marks: [[120, 125]] }])
  expect(diffOf(project, first.id, 'a', 1).more).toBe(1)

  const plan = project.plan({ edit: ['b'], from: '\r\n', to: '\n' })
  plan.files[0].hunks[0].raw = true
  expect(diffOf(project, (await project.apply(plan)).id, 'b').passages[0].removed).toMatchObject([
    { text: 'one\r', marks: [[3, 4]] }
  ])
})
