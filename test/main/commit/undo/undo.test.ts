import fs from 'node:fs'
import path from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { acceptAll } from '@main/plan/plan'
import { batchDiffs, changesSince } from '@main/service/operations/history'
import { previewUndo } from '@main/service/operations/undo-preview'
import { newRule } from '@shared/model/recipe'
import { seeded } from '../../../support/generators'
import { useEngine } from '../../../support/engine'
import { withoutWaiting } from '../faults'
import { commitProject, reasons, withoutBackups } from '../support'

const { engine } = useEngine()
const review = (project, request) => previewUndo(engine, project.home, project.root, { direction: 'undo', ...request })
const needsReview = async (project, request) =>
  (await changesSince(engine, project.home, project.root, { direction: 'undo', ...request })).needsReview

describe('a merge', () => {
  test('keeps later edits, leaves a file with a conflict whole with its name, and is redone', async () => {
    const project = commitProject({ same: 'old\n', edited: 'a old\n', clash: 'old 1\nold 2\n' })
    const rename = { edited: 'Edited.txt', clash: 'clashed' }
    const { id } = await project.apply(project.plan({ edit: ['clash', 'edited', 'same'], rename }))
    project.write({ 'Edited.txt': 'a newer\nmine\n', clashed: 'newest 1\nnewer 2\n' })
    const later = project.tree()
    const result = await project.merge(id)
    expect(result).toMatchObject({
      files: 2,
      renames: 1,
      skipped: [{ path: 'clashed', message: expect.stringMatching(/line 1/) }]
    })
    expect(project.tree()).toEqual({
      same: 'old\n',
      edited: 'a old\nmine\n',
      clashed: later.clashed,
      'clashed.bak': later['clashed.bak']
    })
    expect(await project.history()).toMatchObject([{ status: 'partly-undone', standing: { files: 1, hunks: 2 } }])
    expect((await project.redo(id)).notes).toEqual(['No backup was made of Edited.txt. Undo still works.'])
    expect([withoutBackups(project.tree()), await project.statuses()]).toEqual([withoutBackups(later), ['applied']])
  })

  test.each([
    ['a file renamed', {}, { rename: { 'lib/a.c': 'b.c' } }, 'lib/b.c'],
    ['a folder renamed', { rename: { 'lib/a.c': 'x.c' } }, { rename: { lib: 'src' } }, 'src/a.c'],
    ['a name renamed in another word', { rename: { 'lib/a.c': 'x.c' } }, { rename: { 'lib/x.c': 'x.h' } }, 'lib/a.h'],
    ['a file renamed in a renamed folder', { rename: { lib: 'src' } }, { rename: { 'src/a.c': 'b.c' } }, 'lib/b.c'],
    ['a renamed file moved', { rename: { 'lib/a.c': 'x.c' } }, { move: { 'lib/x.c': 'p/q/x.c' } }, 'p/q/a.c'],
    [
      'a moved file moved further',
      { move: { 'lib/a.c': 'lib/x/a.c' } },
      { move: { 'lib/x/a.c': 'top/lib/x/a.c' } },
      'top/lib/a.c'
    ],
    ['a file that became a folder', { move: { 'lib/a.c': 'lib/a.c/index' } }, { rename: { lib: 'src' } }, 'src/a.c']
  ])('goes under a later batch: %s', async (_, first, second, undone) => {
    const project = commitProject({ 'lib/a.c': 'old\n' })
    const before = project.state()
    const one = await project.apply(project.plan({ edit: ['lib/a.c'], ...first }))
    const two = await project.apply(project.plan(second))
    const both = withoutBackups(project.tree())
    expect(await needsReview(project, { id: one.id })).toBe(true)
    expect(await project.merge(one.id)).toMatchObject({ skipped: [], refused: [] })
    expect(project.tree()).toEqual({ [undone]: 'old\n' })
    await project.redo(one.id)
    expect(withoutBackups(project.tree())).toEqual(both)
    await project.merge(one.id)
    await project.merge(two.id)
    expect([project.state(), await project.statuses()]).toEqual([before, ['undone', 'undone']])
  })

  test('asks about a name that was changed again', async () => {
    const project = commitProject({ a: '' })
    const { id } = await project.apply(project.plan({ rename: { a: 'b' } }))
    await project.apply(project.plan({ rename: { b: 'c' } }))
    expect([reasons(await project.merge(id)), project.tree()]).toEqual([{ c: 'stale' }, { c: '' }])
    const preview = await review(project, { id })
    expect([...preview.renamedSince]).toEqual(['c'])
    await preview.write(acceptAll, {})
    expect(project.tree()).toEqual({ a: '' })
  })

  test('follows a file into another encoding', async () => {
    const project = commitProject({ a: 'öld\n' })
    const plan = project.plan({ edit: ['a'], from: 'öld\n', to: 'new\n' })
    plan.files[0].hunks[0].end++
    const { id } = await project.apply(plan)
    project.write({ a: Buffer.from('\uFEFFnew\r\nmore\r\n', 'utf16le') })
    await project.merge(id)
    expect(fs.readFileSync(project.at('a'), 'utf16le')).toBe('\uFEFFöld\r\nmore\r\n')
  })

  test('says that the history lacks new text that held secrets, and keeps none itself', async () => {
    const project = commitProject({ a: 'old\n', b: 'old\n' })
    const rules = [newRule('perl', { program: 's/old/$key/' })]
    const recipe = { rules, variables: [{ name: 'key', value: 'hunter2', external: true }] }
    const { id } = await project.apply(project.plan({ edit: ['a', 'b'], to: 'hunter2', recipe }))
    await project.apply(project.plan({ rename: { b: 'c' } }))
    project.write({ a: 'hunter2\nmore\n' })
    expect((await project.merge(id)).skipped).toMatchObject([
      { path: 'a', message: expect.stringMatching(/does not keep/) }
    ])
    expect(project.tree().c).toBe('old\n')
    const files = fs.readdirSync(project.home, { recursive: true }).filter((name) => /\.(bin|json)$/.test(name))
    expect(files.map((name) => fs.readFileSync(path.join(project.home, name), 'utf8')).join()).not.toContain('hunter2')
    await expect(project.redo(id)).rejects.toThrow(/does not keep/)
  })
})

describe('the review', () => {
  test('is needed once a file is edited, or a new one uses the new name, which it lists', async () => {
    const project = commitProject({ a: 'old()\n', other: 'x\n' })
    const { id } = await project.apply(project.plan({ edit: ['a'] }))
    const later = (files) => {
      project.write(files)
      for (const name of Object.keys(files)) fs.utimesSync(project.at(name), new Date(), new Date(Date.now() + 5000))
    }
    later({ other: 'y\n' })
    expect(await needsReview(project, { id })).toBe(false)
    later({ fresh: '\nnewer(1)\nnewerOne()\n' })
    expect(await needsReview(project, { id })).toBe(true)
    later({ a: 'newer()\nx = newer\n' })
    const leftovers = [
      { path: 'a', line: 2, name: 'newer' },
      { path: 'fresh', line: 2, name: 'newer' }
    ]
    expect((await review(project, { id })).notes).toEqual({ unchanged: 0, merged: ['a'], conflicts: [], leftovers })
  })

  test('is not written if the batch has been worked on, and leaves a file that changed meanwhile', async () => {
    const project = commitProject({ a: 'old\n', b: 'old\n' })
    const { id } = await project.apply(project.plan({ edit: ['a', 'b'] }), { backup: null })
    project.write({ a: 'newer 1\n' })
    const preview = await review(project, { id })
    project.write({ a: 'newer 2\n' })
    expect(reasons(await preview.write(acceptAll, {}))).toEqual({ a: 'stale' })
    expect(project.tree()).toEqual({ a: 'newer 2\n', b: 'old\n' })
    await expect(preview.write(acceptAll, {})).rejects.toThrow(/in the meantime/)
  })

  test('takes back single hunks, and redo restores them one undo at a time', async () => {
    const project = commitProject({ a: 'old\nold\nold\n' })
    const { id } = await project.apply(project.plan({ edit: ['a'] }), { backup: null })
    const hunks = () => batchDiffs(project.home, project.root, id)('a', 9).passages.flatMap((passage) => passage.hunks)
    const texts = [project.tree().a]
    for (const request of [{ paths: ['a'], hunk: hunks()[1].id }, { paths: ['a'], hunk: hunks()[0].id }, {}]) {
      await (await review(project, { id, ...request })).write(acceptAll, {})
      texts.push(project.tree().a)
      if (texts.length === 2) expect(hunks().map(({ standing }) => standing)).toEqual([true, false, true])
    }
    expect(texts.slice(1)).toEqual(['newer\nold\nnewer\n', 'old\nold\nnewer\n', 'old\nold\nold\n'])
    for (const text of texts.reverse().slice(1)) {
      await project.redo(id)
      expect(project.tree().a).toBe(text)
    }
    await expect(project.redo(id)).rejects.toThrow(/no undo/)
  })
})

test('a redo leaves a file that was edited since the undo, unless it merges', async () => {
  const project = commitProject({ a: 'old\n', b: 'old\n' })
  const { id } = await project.apply(project.plan({ edit: ['a', 'b'] }))
  await project.undo()
  project.write({ a: 'old\nmy old line\n' })
  expect(await needsReview(project, { id, direction: 'redo' })).toBe(true)
  expect(reasons(await project.redo(id))).toEqual({ a: 'stale' })
  await project.redo(id, true)
  expect(project.tree()).toEqual({ a: 'newer\nmy old line\n', b: 'newer\n', 'b.bak': 'old\n' })
  expect(await project.statuses()).toEqual(['applied'])
})

test('with no later change a merge is the plain undo, and a redo gives the same bytes after any merge', async () => {
  const text = fc.string({ unit: fc.constantFrom('old', 'old', 'x', ' ', '\n', '\r\n', '('), maxLength: 12 })
  const file = fc.record({ text, top: fc.option(text, { freq: 2 }), isMoved: fc.boolean() })
  const law = fc.asyncProperty(
    fc.array(file, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('', 'a b', 'x'),
    async (files, to) => {
      const project = commitProject(Object.fromEntries(files.map((each, nth) => [`d/${nth}`, `old${each.text}`])))
      const before = project.state()
      const move = Object.fromEntries(files.flatMap(({ isMoved }, nth) => (isMoved ? [[`d/${nth}`, `e/${nth}`]] : [])))
      const { id } = await project.apply(project.plan({ edit: files.map((_, nth) => `d/${nth}`), to, move }))
      const applied = project.state()
      await project.merge(id)
      expect(project.state()).toEqual(before)
      await project.redo(id)
      expect(project.state()).toEqual(applied)

      for (const [nth, { top, isMoved }] of files.entries()) {
        const name = `${isMoved ? 'e' : 'd'}/${nth}`
        if (top !== null) project.write({ [name]: top + project.tree()[name] })
      }
      const later = withoutBackups(project.tree())
      await (await review(project, { id })).write(acceptAll, {})
      expect(await project.statuses()).toEqual(['undone'])
      await project.redo(id)
      expect(withoutBackups(project.tree())).toEqual(later)
    }
  )
  await withoutWaiting(() => fc.assert(law, seeded(40)))
})
