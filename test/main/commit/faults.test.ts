/** A failure, a full disk and a crash at every file-system step of every kind of write. */
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { isInterrupted } from '@shared/model/batch'
import { expectTold, stride, withDisk, withFault, withoutWaiting } from './faults'
import { commitProject, stateOf } from './support'
import { has, needs } from '../../support/system'

const text = (name) => `old ${name}, and some more of it, still old\n`

/** A plain file, one whose first backup name is taken, a hard-linked pair, a swap, and a file in a renamed folder. */
function inPlace() {
  const names = ['run.sh', 'linked.txt', 'a.txt', 'b.txt', 'lib/mod.js']
  const project = commitProject({ ...Object.fromEntries(names.map((name) => [name, text(name)])), 'a.txt.bak': 'mine' })
  fs.chmodSync(project.at('run.sh'), 0o750)
  if (has('hard links')) fs.linkSync(project.at('linked.txt'), project.at('twin.txt'))
  const rename = { 'a.txt': 'b.txt', 'b.txt': 'a.txt', lib: 'src', 'lib/mod.js': 'main.js' }
  const plan = project.plan({ edit: ['b.txt', 'lib/mod.js', 'linked.txt', 'run.sh'], rename })
  return { ...project, start: () => project.apply(plan) }
}

/** A move that empties one folder and makes two, a file that becomes a folder, and a folder that becomes a file. */
function moves() {
  const project = commitProject(Object.fromEntries(['com/a', 'b', 'c/only'].map((name) => [name, text(name)])))
  const plan = project.plan({ edit: ['b', 'com/a'], move: { 'com/a': 'org/app/a', b: 'b/index', 'c/only': 'c' } })
  return { ...project, start: () => project.apply(plan) }
}

/** A copy that makes a folder, creates files and overwrites one. */
function copy() {
  const project = commitProject({ 'lib/mod.js': text('mod'), 'a.txt': text('a'), 'logo.png': '\0\x01' })
  project.write({ 'out/a.txt': 'here first' })
  const selected = ['a.txt', 'lib/mod.js', 'logo.png']
  const plan = project.plan({ edit: ['a.txt', 'lib/mod.js'], rename: { lib: 'src' }, selected })
  return { ...project, start: () => project.apply(plan, { out: project.at('out') }) }
}

const isTemporary = (name) => /-(new|backup)-\d+\.tmp$/.test(name)
const texts = (state) =>
  Object.entries(state).flatMap(([name, value]) => (isTemporary(name) || name.endsWith('/') ? [] : [value]))

/** Straight after a fault: each file is wholly old or wholly new, and each old text is in a file or in a backup. */
function expectNothingLost(state, { before, after }, label) {
  const mayBeTorn = (name) => ['linked.txt', 'twin.txt'].includes(name) && 'linked.txt.bak' in state
  const known = new Set(['', ...texts(before), ...texts(after)])
  const strange = Object.keys(state).filter((name) => !known.has(state[name]) && !isTemporary(name) && !mayBeTorn(name))
  expect(strange, label).toEqual([])
  expect(texts(state), label).toEqual(expect.arrayContaining(texts(before)))
}

async function undoAll(project) {
  for (const { id, status } of await project.history()) if (status !== 'undone') await project.undo(id)
}

const isEqual = (a, b) => JSON.stringify(Object.entries(a).sort()) === JSON.stringify(Object.entries(b).sort())

/** Leaves a batch that has written its journal and some, but not all, of the project. */
async function crashHalfWay(project) {
  let writes = 0
  const stop = (real, ...args) => {
    if (args.some((name) => isTemporary(name)) && ++writes > 1) writes = Infinity
    if (writes === Infinity) throw new Error('crashed')
    return real(...args)
  }
  await withDisk(
    { renameSync: stop, linkSync: stop, unlinkSync: (real, name) => stop(() => real(name), '') },
    project.start
  )
  const [batch] = await project.history()
  expect(batch.status).toBe('interrupted')
  return batch.id
}

const operations = {
  apply: { goal: 'after', prepare: async (project) => project.start },
  undo: {
    goal: 'before',
    prepare: async (project) => {
      await project.start()
      return () => project.undo()
    }
  },
  finish: {
    goal: 'after',
    prepare: async (project) => {
      const id = await crashHalfWay(project)
      return () => project.finish(id)
    }
  }
}

describe.each([
  ['in place', inPlace],
  ['moves', moves],
  ['a copy', copy]
])('%s', (_, make) => {
  const cases = Object.keys(operations).flatMap((name) => ['failure', 'full', 'crash'].map((kind) => [kind, name]))

  test.each(cases)('%s at every step of %s', (kind, name) =>
    withoutWaiting(async () => {
      const clean = make()
      const before = clean.state()
      await clean.start()
      const ends = { before, after: clean.state() }
      const { goal, prepare } = operations[name]

      let step = 0
      for (; ; step += stride) {
        const project = make()
        const outcome = await withFault(kind, step, await prepare(project))
        if (!outcome.struck) break
        const label = `step ${step}, ${outcome.struck}`
        expectNothingLost(project.state(), ends, label)
        if (kind !== 'crash') expectTold(outcome, isEqual(project.state(), ends[goal]), label)

        // Both ways out must work: finishing and then undoing, and undoing at once.
        const [batch] = await project.history()
        if (batch && isInterrupted(batch) && (step / stride) % 2 === 0) {
          await project.finish(batch.id)
          const end = batch.status === 'interrupted' ? ends.after : before
          if (kind !== 'failure') expect(project.state(), label).toEqual(end)
        }
        await undoAll(project)
        expect(project.state(), label).toEqual(before)
        fs.rmSync(project.scratch, { recursive: true })
      }
      expect(step).toBeGreaterThan(5)
    })
  )
})

test('nothing takes a file’s place before it, the journal and any copied backup are on the disk', async (context) => {
  needs(context, 'hard links')
  const project = inPlace()
  const [open, dirty] = [new Map(), new Set()]
  const early = []
  const isOriginal = (name) => name === project.at('linked.txt')
  const check = (step) =>
    early.push(...[...dirty].filter((name) => !isOriginal(name)).map((name) => `${step}: ${name}`))
  let changes = 0
  const wrappers = {
    openSync(real, name, ...rest) {
      const fd = real(name, ...rest)
      open.set(fd, name)
      return fd
    },
    writeSync(real, fd, ...rest) {
      if (isOriginal(open.get(fd)) && ++changes) check('overwrite')
      if (!open.get(fd).includes('locks')) dirty.add(open.get(fd))
      return real(fd, ...rest)
    },
    fsync: (real, fd, done) => real(fd, (error) => (dirty.delete(open.get(fd)), done(error))),
    renameSync(real, from, to) {
      if (to.startsWith(project.root) && ++changes) check(`rename to ${path.basename(to)}`)
      return real(from, to)
    }
  }
  await withDisk(wrappers, project.start)
  expect([early, [...dirty]]).toEqual([[], []])
  expect(changes).toBeGreaterThan(6)
})

test('a hard-linked file that was torn is mended by the next write, but one edited since is left', async (context) => {
  needs(context, 'hard links')
  const tear = async () => {
    const project = commitProject({ 'a.txt': text('a'), 'other.txt': 'old' })
    fs.linkSync(project.at('a.txt'), project.at('b.txt'))
    const plan = project.plan({ edit: ['a.txt'] })
    let dead = false
    const writeSync = (real, fd, bytes, offset, length, position) => {
      const isTarget = fs.fstatSync(fd).nlink === 2 && position === 0
      if (isTarget && !dead) real(fd, bytes, offset, 12, position)
      if ((dead ||= isTarget)) throw new Error('crashed')
      return real(fd, bytes, offset, length, position)
    }
    await withDisk({ writeSync }, () => project.apply(plan))
    expect([text('a'), text('a').replaceAll('old', 'newer')]).not.toContain(project.tree()['b.txt'])
    return project
  }

  const mended = await tear()
  await mended.apply(mended.plan({ edit: ['other.txt'] }), { backup: null })
  expect(mended.tree()).toEqual({ 'a.txt': text('a'), 'b.txt': text('a'), 'other.txt': 'newer' })

  const edited = await tear()
  fs.writeFileSync(edited.at('a.txt'), text('a').replace('some', 'lots'))
  const kept = stateOf(edited.root)
  expect((await edited.undo()).skipped).toMatchObject([{ path: 'a.txt', reason: 'stale' }])
  expect(edited.state()).toEqual(kept)
})
