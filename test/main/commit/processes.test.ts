/** Real processes: killed, stopped, competing, and refused room by the system. */
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import path from 'node:path'
import { expect, test } from 'vitest'
import { withLock } from '@main/journal/lock'
import { cli } from '../../support/project'
import { commitProject } from './support'
import { needs } from '../../support/system'

const names = Array.from({ length: 200 }, (_, at) => `f${at}.txt`)
const treeOf = (word, suffix = '') => Object.fromEntries(names.map((name) => [name + suffix, `${name} ${word}\n`]))

/** Starts the command line, which sends itself `signal` just before its hundredth rename in the project. */
const startWith = (project, signal, ...args) =>
  project.start(process.execPath, ['--require', path.resolve('test/support/signal-at-rename.cjs'), cli, ...args], {
    TEST_SIGNAL: signal,
    TEST_RENAME: '100'
  })

function expectWholeAndMixed(project) {
  const tree = project.tree()
  const changed = names.filter((name) => tree[name] !== `${name} old\n`)
  for (const name of changed) expect([tree[name], tree[`${name}.bak`]]).toEqual([`${name} new\n`, `${name} old\n`])
  expect(changed.length).toBeGreaterThan(0)
  expect(changed.length).toBeLessThan(names.length)
}

test('killed while applying and again while undoing, a batch is finished and then undone, with nothing left over', async () => {
  const project = commitProject(treeOf('old'))
  await startWith(project, 'SIGKILL', 'apply', '-e', 's/old/new/').done
  expectWholeAndMixed(project)
  const [{ id, status }] = await project.history()
  expect(status).toBe('interrupted')
  await project.finish(id)
  expect(project.tree()).toEqual({ ...treeOf('new'), ...treeOf('old', '.bak') })

  await startWith(project, 'SIGKILL', 'undo').done
  expectWholeAndMixed(project)
  expect(await project.statuses()).toEqual(['undo-interrupted'])
  expect((await project.run('undo')).status).toBe(0)
  expect(project.tree()).toEqual(treeOf('old'))
})

test('Ctrl-C stops between files, and leaves no temporary one', async (context) => {
  needs(context, 'signals')
  const project = commitProject(treeOf('old'))
  expect((await startWith(project, 'SIGINT', 'apply', '-e', 's/old/new/').done).status).not.toBe(0)
  expectWholeAndMixed(project)
  expect(Object.keys(project.tree()).filter((name) => name.endsWith('.tmp'))).toEqual([])
  expect(await project.statuses()).toEqual(['cancelled'])
})

test('a live writer keeps others out, and a dead one does not', async (context) => {
  needs(context, 'signals')
  const project = commitProject({ ...treeOf('old'), 'sub/mine.md': 'old' })
  const { child, done } = startWith(project, 'SIGSTOP', 'apply', '-e', 's/old/new/', '--glob', '*.txt')
  while (child.exitCode === null && !fs.existsSync(project.at('f0.txt.bak'))) await sleep(20)
  expect(await project.statuses()).toEqual(['running'])

  const plan = project.plan({ edit: ['sub/mine.md'] })
  const inside = withLock(project.home, [project.at('sub')], async () => 'went in')
  for (const { reason } of await Promise.allSettled([project.apply(plan), project.undo(), inside])) {
    expect(reason.message).toContain(`process ${child.pid}`)
  }
  expect(await withLock(project.home, [`${project.root}-other`], async () => 'went in')).toBe('went in')

  child.kill('SIGKILL')
  await done
  expect((await project.apply(plan)).files).toBe(1)
})

test('writers that start together take turns', async () => {
  const project = commitProject()
  const events = []
  const write = async () => {
    events.push('in')
    await sleep(5)
    events.push('out')
  }
  await Promise.all([1, 2, 3].map(() => withLock(project.home, [project.root], write)))
  expect(events.join(' ')).toBe('in out in out in out')
})

test('a lock from before a restart does not block, though its process id is in use again', async () => {
  const project = commitProject({ a: 'old' })
  const claim = { folders: [project.root], uptime: 1e12 }
  project.write({ [`../home/history/locks/${process.ppid}-abc`]: `${JSON.stringify(claim)}\n` })
  expect((await project.apply(project.plan({ edit: ['a'] }))).files).toBe(1)
})

test('a file that the system has no room for stays whole, and the others are written', async (context) => {
  needs(context, 'signals')
  const big = `old\n${'x'.repeat(400_000)}\n`
  const project = commitProject({ 'big.txt': big, 'small.txt': 'old\n' })
  const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, cli, 'apply', '-e', 's/old/new/']
  const { status, stderr } = await project.start('sh', limited).done
  expect([status, stderr]).toEqual([1, expect.stringContaining('big.txt')])
  expect(project.tree()).toEqual({ 'big.txt': big, 'small.txt': 'new\n', 'small.txt.bak': 'old\n' })
})
