/** Journals that earlier builds stored. The fixtures are never edited. */
import { describe, expect, test } from 'vitest'
import { batchDiffs } from '@main/service/operations/history'
import { commitProject, plantJournal } from '../commit/support'

describe('version 1', () => {
  function planted(text) {
    const project = commitProject({ 'lib/main.txt': text, 'lib/main.txt.bak': 'a old line\n' })
    plantJournal(project, 'test/fixtures/v1/journal', '2-c0de')
    return project
  }

  test('can be listed, shown, undone and redone', async () => {
    const project = planted('a newer line\n')
    const applied = project.tree()
    expect(await project.history()).toMatchObject([{ id: '2-c0de', title: 'old → newer', files: 1, renames: 2 }])
    expect(batchDiffs(project.home, project.root, '2-c0de')('src/app.txt', 100).passages).toMatchObject([
      { removed: [{ text: 'a old line' }], added: [{ text: 'a newer line' }] }
    ])
    await project.undo()
    expect(project.tree()).toEqual({ 'src/app.txt': 'a old line\n' })
    await project.redo('2-c0de')
    expect(project.tree()).toEqual(applied)
  })

  test('is merged, though it does not say where its hunks are', async () => {
    const project = planted('top\na newer line!\n')
    await project.merge('2-c0de')
    expect(project.tree()).toEqual({ 'src/app.txt': 'top\na old line!\n' })
  })
})

test('version 2, with a move and one file that a merge has undone, can be listed, redone and undone', async () => {
  const project = commitProject({ 'org/app/a.txt': 'a newer line\n', 'b.txt': 'b old\nmine\n' })
  plantJournal(project, 'test/fixtures/v2/journal', '1-c0de')
  expect(await project.history()).toMatchObject([
    { status: 'partly-undone', files: 2, renames: 1, standing: { files: 1, hunks: 1, renames: 1 } }
  ])
  await project.redo('1-c0de')
  expect(project.tree()).toEqual({ 'org/app/a.txt': 'a newer line\n', 'b.txt': 'b newer\nmine\n' })
  await project.merge('1-c0de')
  expect(project.tree()).toEqual({ 'com/a.txt': 'a old line\n', 'b.txt': 'b old\nmine\n' })
})
