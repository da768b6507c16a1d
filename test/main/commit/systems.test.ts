/** What other systems and disks do to a write, simulated where it can be. */
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as exclusive from '@main/disk/exclusive'
import { needs } from '../../support/system'
import { systemError, withCaseIgnored, withDisk } from './faults'
import { commitProject, reasons } from './support'

const three = (word) => ({ a: word, b: word, c: word })

describe('a file that another program holds open', () => {
  /** As on Windows, the file can be read, and neither replaced nor removed under any of its names. */
  function whileHeld(project, name, work) {
    const { ino } = fs.statSync(project.at(name))
    const refuse = (file) => {
      if (fs.existsSync(file) && fs.statSync(file).ino === ino) throw systemError('EBUSY')
    }
    const asked = vi.spyOn(exclusive, 'requireNotOpen').mockImplementation(async (file) => refuse(file))
    const unlessHeld = (real, ...files) => (files.forEach(refuse), real(...files))
    return withDisk({ renameSync: unlessHeld, unlinkSync: unlessHeld }, work).finally(() => asked.mockRestore())
  }

  test('costs that file alone, leaves nothing behind, and can be tried again, in an undo too', async () => {
    const project = commitProject(three('old'))
    const held = {
      files: 2,
      held: 1,
      stopped: null,
      skipped: [{ path: 'b', message: expect.stringMatching(/open in/) }]
    }
    const first = await whileHeld(project, 'b', () => project.apply(project.plan({ edit: ['a', 'b', 'c'] })))
    expect(first).toMatchObject(held)
    expect(project.tree()).toEqual({ ...three('newer'), b: 'old', 'a.bak': 'old', 'c.bak': 'old' })
    expect(await project.finish(first.id)).toMatchObject({ files: 1, held: 0, backups: ['b.bak'] })

    expect(await whileHeld(project, 'b', () => project.undo())).toMatchObject(held)
    await project.undo(first.id)
    expect(project.tree()).toEqual(three('old'))
  })
})

test('on a disk that ignores case, a file named in two ways is changed once, and has its backup', async () => {
  const project = commitProject({ 'b.txt': 'old' })
  const plan = project.plan({ edit: ['b.txt'] })
  plan.files.unshift({ ...plan.files[0], path: 'B.TXT' })
  const result = await withCaseIgnored(project.root, () => project.apply(plan))
  expect(Object.values(reasons(result))).toEqual(['same-file'])
  expect(project.tree()).toEqual({ 'b.txt': 'newer', 'b.txt.bak': 'old' })
})

test('a drive that cannot resolve paths natively is written and undone all the same', async () => {
  const native = vi.spyOn(fs.realpathSync, 'native').mockImplementation(() => {
    throw systemError('EISDIR')
  })
  onTestFinished(() => native.mockRestore())
  const project = commitProject({ a: 'old' })
  expect((await project.apply(project.plan({ edit: ['a'] }))).files).toBe(1)
  await project.undo()
  expect([project.tree(), native.mock.calls.length > 0]).toEqual([{ a: 'old' }, true])
})

test('where modes are made up, a script stays the same file, and so stays executable', async () => {
  const project = commitProject({ run: '#!/bin/sh\nold' })
  const { ino } = fs.statSync(project.at('run'))
  const statSync = (real, name, ...rest) => (name.endsWith('.tmp') ? { mode: 0o100777 } : real(name, ...rest))
  await withDisk({ statSync }, () => project.apply(project.plan({ edit: ['run'] })))
  expect(project.tree()).toEqual({ run: '#!/bin/sh\nnewer', 'run.bak': '#!/bin/sh\nold' })
  expect(fs.statSync(project.at('run')).ino).toBe(ino)
})

describe('attributes', () => {
  test('extended ones stay through a batch and its undo', async (context) => {
    needs(context, 'extended attributes')
    const project = commitProject({ a: 'old' })
    const tag = () => `${execFileSync('getfattr', ['--only-values', '--name', 'user.tag', 'a'], { cwd: project.root })}`
    execFileSync('setfattr', ['--name', 'user.tag', '--value', 'red', project.at('a')])
    expect([(await project.apply(project.plan({ edit: ['a'] }))).notes, tag()]).toEqual([[], 'red'])
    await project.undo()
    expect([project.tree(), tag()]).toEqual([{ a: 'old' }, 'red'])
  })

  test('where they cannot be copied, the result says so', async () => {
    const project = commitProject({ a: 'old' })
    const symlinkSync = () => {
      throw systemError('EPERM')
    }
    const { notes } = await withDisk({ symlinkSync }, () => project.apply(project.plan({ edit: ['a'] })))
    expect([notes, project.tree().a]).toEqual([[expect.stringMatching(/could not be copied|not kept/)], 'newer'])
  })

  test('a hidden file stays hidden', async (context) => {
    needs(context, 'Windows')
    const project = commitProject({ a: 'old' })
    const attrib = (...flags) => `${execFileSync('attrib', [...flags, 'a'], { cwd: project.root })}`
    attrib('+H')
    await project.apply(project.plan({ edit: ['a'] }))
    expect([project.tree().a, attrib()]).toEqual(['newer', expect.stringMatching(/^[A ]*H/)])
  })
})

test('a lock whose process number is in use again blocks only while its file is held', async () => {
  const project = commitProject({ a: 'old' })
  const claim = { folders: [project.root], uptime: 0, holds: true }
  project.write({ [`../home/history/locks/${process.ppid}-abc`]: `${JSON.stringify(claim)}\n` })
  const isHeld = vi.spyOn(exclusive, 'isHeld').mockReturnValue(true)
  const refusal = await project.apply(project.plan({ edit: ['a'] })).catch(({ message }) => message)
  isHeld.mockRestore()
  expect(refusal).toMatch(/If none is running, delete .*-abc/)
  expect((await project.apply(project.plan({ edit: ['a'] }))).files).toBe(1)
})
