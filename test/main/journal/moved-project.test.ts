import fs from 'node:fs'
import { expect, test } from 'vitest'
import { applyPlan } from '@main/commit/apply'
import { acceptAll } from '@main/plan/plan'
import { listBatches, movedHistory, takeHistoryAlong, undoBatch } from '@main/service/operations/history'
import { stride, withFault, withoutWaiting } from '../commit/faults'
import { commitProject, stateOf } from '../commit/support'

/** Two batches, a move of the project's folder, and then one more batch. */
async function movedProject() {
  const project = commitProject({ a: 'old\n', 'lib/b': 'old\n', c: 'old\n' })
  const { home, root: from } = project
  const [before, root] = [project.state(), `${from} moved`]
  await project.apply(project.plan({ edit: ['a'] }))
  await project.apply(project.plan({ edit: ['lib/b'], rename: { lib: 'src' } }))
  const later = project.plan({ edit: ['c'], to: 'last', root })
  fs.renameSync(from, root)
  await applyPlan(later, acceptAll, { home, backup: null })
  return { home, root, from, before }
}

async function expectWholeHistory({ home, root, before }, label) {
  const batches = await listBatches(home, root)
  expect(
    batches.map(({ title, renames }) => `${title} ${renames}`),
    label
  ).toEqual(['old → last 0', 'old → newer 1', 'old → newer 0'])
  for (const { id } of batches) await undoBatch(home, root, id)
  expect([stateOf(root), await movedHistory(home, root)], label).toEqual([before, null])
}

test('the history is offered, and goes before the batches made since the move', async () => {
  const moved = await movedProject()
  expect(await movedHistory(moved.home, moved.root)).toEqual({ from: moved.from, batches: 2 })
  expect(await takeHistoryAlong(moved.home, moved.root)).toBe(2)
  await expectWholeHistory(moved)
})

test('it is offered neither to a copy nor to another project', async () => {
  const project = commitProject({ a: 'old\n', '../other/a': 'unlike\n' })
  await project.apply(project.plan({ edit: ['a'] }))
  fs.cpSync(project.root, project.at('../copy'), { recursive: true })
  expect(await movedHistory(project.home, project.at('../copy'))).toBeNull()
  fs.rmSync(project.root, { recursive: true })
  await expect(takeHistoryAlong(project.home, project.at('../other'))).rejects.toThrow(/No history/)
})

test('after a crash at any step, the rest is offered again', () =>
  withoutWaiting(async () => {
    let step = 0
    for (; ; step += stride) {
      const moved = await movedProject()
      const { home, root } = moved
      if (!(await withFault('crash', step, () => takeHistoryAlong(home, root))).struck) break
      if (await movedHistory(home, root)) await takeHistoryAlong(home, root)
      await expectWholeHistory(moved, `step ${step}`)
    }
    expect(step).toBeGreaterThan(5)
  }))
