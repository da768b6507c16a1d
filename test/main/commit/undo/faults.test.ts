/** A failure, a full disk and a crash at every file-system step of an undo that merges, and of its redo. */
import fs from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { describe, expect, test } from 'vitest'
import { isInterrupted } from '@shared/model/batch'
import { expectTold, stride, withFault, withoutWaiting } from '../faults'
import { commitProject, withoutBackups } from '../support'

const isTemporary = (name) => /-(new|backup)-\d+\.tmp$/.test(name)

/** One file is merged, and the other goes back through the batch's own journal, with its name. */
async function editedSince() {
  const project = commitProject({ a: 'a old\n', b: 'b old\n' })
  const { id } = await project.apply(project.plan({ edit: ['a', 'b'], rename: { b: 'c' } }))
  project.write({ a: 'a newer\nmine\n' })
  return { project, id, undone: { a: 'a old\nmine\n', b: 'b old\n' } }
}

/** The merge has to move the file too, from where a later batch has put it. */
async function movedSince() {
  const project = commitProject({ 'lib/a': 'a old\n' })
  const { id } = await project.apply(project.plan({ edit: ['lib/a'], move: { 'lib/a': 'lib/x/a' } }))
  await project.apply(project.plan({ rename: { lib: 'src' } }))
  project.write({ 'src/x/a': 'a newer\nmine\n' })
  return { project, id, undone: { 'src/a': 'a old\nmine\n' } }
}

/** Gives a function that puts the project and its history back as they are now. */
function remembered({ scratch, root, home }) {
  const copies = [root, home].map((folder, nth) => [folder, `${scratch}/copy-${nth}`])
  for (const [folder, copy] of copies) fs.cpSync(folder, copy, { recursive: true })
  return () => {
    for (const [folder, copy] of copies) {
      fs.rmSync(folder, { recursive: true })
      fs.cpSync(copy, folder, { recursive: true })
    }
  }
}

describe.each([
  ['edited since', editedSince, { undo: ['failure', 'full', 'crash'], redo: ['failure', 'full', 'crash'] }],
  ['moved and edited since', movedSince, { undo: ['failure', 'crash'], redo: ['crash'] }]
])('%s', (_, make, faults) => {
  const cases = Object.entries(faults).flatMap(([name, kinds]) => kinds.map((kind) => [kind, name]))

  test.each(cases)('%s at every step of the %s', (kind, name) =>
    withoutWaiting(async () => {
      const { project, id, undone } = await make()
      const tree = () => withoutBackups(project.tree())
      const undo = { run: () => project.merge(id), goal: undone, status: 'undone' }
      const redo = { run: () => project.redo(id, true), goal: tree(), status: 'applied' }
      const [work, reverse] = name === 'undo' ? [undo, redo] : [redo, undo]
      const batch = async () => (await project.history()).find((each) => each.id === id)
      if (work === redo) await undo.run()
      const restore = remembered(project)

      let step = 0
      for (; ; step += stride) {
        restore()
        const outcome = await withFault(kind, step, work.run)
        if (!outcome.struck) break
        const label = `step ${step}, ${outcome.struck}`
        // Every file is there, with the later work, and wholly on one side.
        const texts = Object.entries(tree()).flatMap(([path, text]) => (isTemporary(path) ? [] : text))
        expect(texts.map((text) => text.replace('newer', 'old')).sort(), label).toEqual(Object.values(undone))
        if (kind !== 'crash') expectTold(outcome, isDeepStrictEqual(tree(), work.goal), label)

        if (isInterrupted(await batch())) await project.finish(id)
        if ((await batch()).status !== work.status) await work.run()
        expect([tree(), (await batch()).status], label).toEqual([work.goal, work.status])
        if (kind !== 'crash') continue
        await reverse.run()
        expect(tree(), label).toEqual(reverse.goal)
      }
      expect(step).toBeGreaterThan(5)
    })
  )
})
