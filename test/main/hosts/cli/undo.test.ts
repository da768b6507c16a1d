import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { cli, makeProject } from '../../../support/project'

const rename = ['apply', '--find', 'price', '--replace', 'cost', '--no-backup']
const saying = (status, pattern) => ({ status, stderr: expect.stringMatching(pattern) })

test('a plain undo offers a merge, which can be seen first, names what is left, and is redone', async () => {
  const project = makeProject({ 'a.js': 'price()\n', 'b.js': 'price(1)\n' })
  await project.run(...rename)
  project.write({ 'b.js': 'cost(2)\ncost(3)\n' })
  expect(await project.run('undo')).toMatchObject(saying(1, /perlpie undo \S+ --merge/))
  const halfWay = { 'a.js': 'price()\n', 'b.js': 'cost(2)\ncost(3)\n' }
  expect((await project.run('undo', '--merge', '--dry-run')).stdout).toContain('-cost(2)\n+price(2)\n')
  expect(project.tree()).toEqual(halfWay)
  expect(await project.run('undo', '--merge')).toMatchObject(saying(0, /b\.js:2: cost/))
  expect(project.tree()).toEqual({ 'a.js': 'price()\n', 'b.js': 'price(2)\ncost(3)\n' })
  expect((await project.run('redo')).status).toBe(0)
  expect(project.tree()).toEqual(halfWay)
})

test('in a moved project, undo says how to take the history along', async () => {
  const project = makeProject({ 'a.js': 'price()\n' })
  await project.run(...rename)
  const moved = makeProject(project.tree())
  fs.rmSync(project.root, { recursive: true })
  const run = (...args) => moved.start(process.execPath, [cli, ...args], { PERLPIE_HOME: project.home }).done
  expect(await run('undo')).toMatchObject(saying(2, /history --take-along/))
  expect(await run('history', '--take-along')).toMatchObject(saying(0, /Took along 1 batch/))
  await run('undo')
  expect(moved.tree()).toEqual({ 'a.js': 'price()\n' })
})

test('apply warns when the disk clearly lacks room', async () => {
  const project = makeProject({ 'a.js': 'price()\n'.repeat(500), '../full': '' })
  const args = ['--require', path.resolve('test/support/troubled-disk.cjs'), cli, ...rename]
  const { done } = project.start(process.execPath, args, { TEST_TROUBLE: project.scratch })
  expect(await done).toMatchObject(saying(0, /has 1 kB free, and these changes need about 8 kB/))
})
