/** Each case runs on a simulated disk and, where tests may mount one, on a small real one. */
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { needs } from '../../support/system'
import { systemError, withDisk } from './faults'
import { commitProject, withoutBackups } from './support'

const diskBytes = 1024 * 1024

function mounted(context, folder, work) {
  needs(context, 'the right to mount a disk')
  execFileSync('mount', ['--types', 'tmpfs', '--options', `size=${diskBytes}`, 'tmpfs', folder])
  onTestFinished(() => void execFileSync('umount', ['--lazy', folder]))
  return work()
}

function simulated(_, folder, work) {
  const { lstatSync, readdirSync, openSync } = fs
  function free() {
    const files = readdirSync(folder, { recursive: true }).map((name) => lstatSync(path.join(folder, name)))
    const sizes = new Map(files.filter((stats) => stats.isFile()).map(({ ino, size }) => [ino, size]))
    return diskBytes - [...sizes.values()].reduce((sum, size) => sum + size, 0)
  }
  const names = new Map()
  const wrappers = {
    openSync(_, name, ...rest) {
      const fd = openSync(name, ...rest)
      names.set(fd, String(name))
      return fd
    },
    writeSync(real, fd, bytes, offset, length, position) {
      if (!names.get(fd)?.startsWith(folder) || position === undefined) return real(fd, bytes, offset, length, position)
      const fits = Math.min(length, fs.fstatSync(fd).size - position + free())
      if (fits <= 0) throw systemError('ENOSPC')
      return real(fd, bytes, offset, fits, position)
    },
    copyFileSync(real, from, to, mode) {
      if (to.startsWith(folder) && lstatSync(from).size > free()) throw systemError('ENOSPC')
      real(from, to, mode)
    },
    statfsSync: (real, name) => (name.startsWith(folder) ? { blocks: diskBytes, bavail: free(), bsize: 1 } : real(name))
  }
  return withDisk(wrappers, work)
}

/** Takes all the room that is left. */
function fillUp({ at }) {
  const fd = fs.openSync(at('filler'), 'w')
  expect(() => {
    for (let size = 0; size <= diskBytes;) size += fs.writeSync(fd, Buffer.alloc(65536), 0, 65536, size)
  }).toThrow(/ENOSPC/)
  fs.closeSync(fd)
}

const filesOf = (amount, size) =>
  Object.fromEntries(Array.from({ length: amount }, (_, nth) => [`f${nth}`, `${nth} old\n`.padEnd(size, '.')]))

/** Its files as a short text each, without the filler. */
const briefly = (tree) =>
  Object.entries(tree)
    .flatMap(([name, text]) =>
      name === 'filler' ? [] : `${name}: ${text.replace(/\.+/g, (dots) => `(${dots.length} dots)`)}`
    )
    .sort()

describe.each([
  ['a simulated disk', simulated],
  ['a real disk', mounted]
])('%s', (_, onDisk) => {
  describe.each([
    ['that holds the project', ({ root }) => root, 12],
    ['that holds the history too', ({ scratch }) => scratch, 6]
  ])('%s', (_, folderOf, filling) => {
    const check = (name, files, work) =>
      test(name, (context) => {
        const project = commitProject()
        return onDisk(context, folderOf(project), async () => {
          project.write(files)
          await work(project, (more) => project.plan({ edit: Object.keys(files), ...more }))
          expect(await project.statuses()).toEqual(['undone'])
        })
      })

    const large = filesOf(filling, 60_000)
    check('a batch that fills it is warned of, stops, and is undone with no room', large, async (project, plan) => {
      const warnings = []
      const { stopped } = await project.apply(plan(), { onWarning: (message) => warnings.push(message) })
      expect([warnings, stopped.message]).toEqual([
        [expect.stringMatching(/need about/)],
        expect.stringMatching(/full/)
      ])
      fillUp(project)
      expect(await project.undo()).toMatchObject({ skipped: [], stopped: null })
      expect(briefly(project.tree())).toEqual(briefly(large))
    })

    const small = filesOf(3, 20_000)
    check('a batch that made files shorter is undone from its backups', small, async (project, plan) => {
      await project.apply(plan({ from: '.'.repeat(9000), to: '' }), { onWarning: expect.unreachable })
      fillUp(project)
      expect(await project.undo()).toMatchObject({ files: 3, skipped: [], stopped: null })
      expect(briefly(project.tree())).toEqual(briefly(small))
    })

    check('a batch without backups is undone in place', small, async (project, plan) => {
      await project.apply(plan({ rename: { f0: 'g0' } }), { backup: null })
      fillUp(project)
      expect(await project.undo()).toMatchObject({ files: 3, renames: 1, skipped: [], stopped: null })
      expect(briefly(project.tree())).toEqual(briefly(small))
    })

    check('later work is merged', small, async (project, plan) => {
      const { id } = await project.apply(plan())
      fs.appendFileSync(project.at('f1'), '\nmine')
      fillUp(project)
      expect(await project.merge(id)).toMatchObject({ files: 3, skipped: [], stopped: null })
      expect(briefly(project.tree())).toEqual(briefly({ ...small, f1: `${small.f1}\nmine` }))
    })

    check('old text that cannot fit leaves the file whole, until there is room', small, async (project, plan) => {
      await project.apply(plan({ from: '.'.repeat(9000), to: '' }), { backup: null })
      const applied = briefly(project.tree())
      fillUp(project)
      const { stopped } = await project.undo()
      for (const file of briefly(withoutBackups(project.tree())))
        expect([...applied, ...briefly(small)]).toContain(file)
      fs.rmSync(project.at('filler'))
      if (stopped) await project.undo()
      expect(briefly(project.tree())).toEqual(briefly(small))
    })
  })
})
