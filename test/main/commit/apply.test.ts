import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { acceptAll } from '@main/plan/plan'
import { systemError, withDisk } from './faults'
import { asOrdinaryUser, commitProject, reasons, stateOf } from './support'
import { needs } from '../../support/system'

const many = (amount) => Object.fromEntries(Array.from({ length: amount }, (_, at) => [`f${at}.txt`, `old ${at}`]))

describe('backups', () => {
  test('only files with an accepted hunk are written, and they are counted', async () => {
    const project = commitProject({ 'a.txt': 'old old', 'b.txt': 'old' })
    const decisions = { ...acceptAll, accepts: (file, hunk) => hunk === 1 }
    const result = await project.apply(project.plan({ edit: ['a.txt', 'b.txt'] }), { decisions })
    expect(project.tree()).toEqual({ 'a.txt': 'old newer', 'a.txt.bak': 'old old', 'b.txt': 'old' })
    expect(result).toMatchObject({ files: 1, hunks: 1, backups: ['a.txt.bak'], skipped: [], stopped: null })
  })

  test('a name that is taken, even by a folder, a dead link or another backup, is passed over', async (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ a: 'old a', 'a.2': 'old two', 'a.bak/x': 'x', b: 'old b' })
    fs.symlinkSync('nowhere', project.at('b.bak'))
    await project.apply(project.plan({ edit: ['a', 'a.2', 'b'] }))
    expect(project.tree()).toMatchObject({ 'a.2.bak': 'old a', 'a.2.2.bak': 'old two', 'b.2.bak': 'old b' })
    expect(fs.existsSync(project.at('nowhere'))).toBe(false)
  })

  test.each(['', '/../x', '.', '*.orig', '.b\n'])('the extension %j is refused', async (backup) => {
    const project = commitProject({ a: 'old' })
    await expect(project.apply(project.plan({ edit: ['a'] }), { backup })).rejects.toThrow(/backup/)
  })

  test('a long name is written if its backup’s name fits, and listed if not', async () => {
    const [fits, tooLong] = ['a'.repeat(251), 'b'.repeat(255)]
    const project = commitProject({ [fits]: 'old', [tooLong]: 'old' })
    const result = await project.apply(project.plan({ edit: [fits, tooLong] }))
    expect(project.tree()).toEqual({ [fits]: 'newer', [`${fits}.bak`]: 'old', [tooLong]: 'old' })
    expect(result.skipped).toMatchObject([{ path: tooLong, message: expect.stringMatching(/too long/) }])
    await project.apply(project.plan({ edit: [tooLong] }), { backup: null })
    expect(project.tree()[tooLong]).toBe('newer')
  })

  test.each(['EPERM', 'UNKNOWN'])('a disk that refuses hard links with %s gets copies', async (code) => {
    const project = commitProject({ a: 'old' })
    const linkSync = () => {
      throw systemError(code)
    }
    await withDisk({ linkSync }, () => project.apply(project.plan({ edit: ['a'] })))
    expect(project.tree()).toEqual({ a: 'newer', 'a.bak': 'old' })
  })
})

describe('what a file keeps', () => {
  test('mode and owner, on its backup too, and through an undo', async (context) => {
    needs(context, 'Unix modes and owners')
    needs(context, 'hard links')
    const project = commitProject({ plain: 'old', linked: 'old' })
    fs.linkSync(project.at('linked'), project.at('twin'))
    const [uid, gid] = process.getuid() === 0 ? [1234, 5678] : [process.getuid(), process.getgroups().at(-1)]
    for (const name of ['plain', 'linked']) {
      fs.chownSync(project.at(name), uid, gid)
      fs.chmodSync(project.at(name), 0o4750)
    }
    const expectKept = (...names) => {
      for (const name of names) expect(fs.statSync(project.at(name))).toMatchObject({ uid, gid, mode: 0o104750 })
    }
    await project.apply(project.plan({ edit: ['linked', 'plain'] }))
    expectKept('plain', 'plain.bak', 'linked', 'linked.bak')
    await project.undo()
    expectKept('plain', 'linked')
  })

  test('an owner that cannot be set is kept by writing in place', async () => {
    const project = commitProject({ a: 'old' })
    const { ino } = fs.statSync(project.at('a'))
    const wrappers = {
      fstatSync: (real, fd, options) => Object.assign(real(fd, options), options?.bigint && { uid: 4321n }),
      fchownSync() {
        throw systemError('EPERM')
      }
    }
    await withDisk(wrappers, () => project.apply(project.plan({ edit: ['a'] })))
    expect([project.tree(), fs.statSync(project.at('a')).ino]).toEqual([{ a: 'newer', 'a.bak': 'old' }, ino])
  })

  test('links stay links, and a file under several names is changed once', async (context) => {
    needs(context, 'symbolic links')
    needs(context, 'hard links')
    const project = commitProject({ 'dir/real': 'old', one: 'old' })
    fs.symlinkSync('dir/real', project.at('link'))
    fs.linkSync(project.at('one'), project.at('two'))
    const before = project.state()
    const result = await project.apply(project.plan({ edit: ['dir/real', 'link', 'one', 'two'], to: 'older' }))
    expect(reasons(result)).toEqual({ link: 'same-file', two: 'same-file' })
    expect(project.tree()).toEqual({
      'dir/real': 'older',
      'dir/real.bak': 'old',
      one: 'older',
      two: 'older',
      'one.bak': 'old'
    })
    await project.undo()
    expect([project.state(), fs.statSync(project.at('one')).nlink]).toEqual([before, 2])
  })
})

describe('a file that cannot be written is listed, and the rest go on', () => {
  test('changed, deleted, read-only, or replaced by a pipe, a folder or a link loop', async (context) => {
    needs(context, 'named pipes')
    needs(context, 'symbolic links')
    const names = ['changed', 'deleted', 'fine', 'folder', 'loop', 'pipe', 'read-only']
    const project = commitProject(Object.fromEntries(names.map((name) => [name, 'old'])))
    const plan = project.plan({ edit: names })
    for (const name of ['deleted', 'folder', 'loop', 'pipe']) fs.rmSync(project.at(name))
    project.write({ changed: 'odd', 'folder/x': 'x' })
    fs.symlinkSync('loop', project.at('loop'))
    execFileSync('mkfifo', [project.at('pipe')])
    fs.chmodSync(project.at('read-only'), 0o444)
    expect(reasons(await project.apply(plan))).toEqual({
      changed: 'stale',
      deleted: 'missing',
      folder: 'write-failed',
      loop: 'write-failed',
      pipe: 'write-failed',
      'read-only': 'read-only'
    })
    expect(fs.readdirSync(project.root).filter((name) => name.includes('.'))).toEqual(['fine.bak'])
  })

  test('in a folder that may not be written to', async (context) => {
    needs(context, 'Unix modes and owners')
    const project = commitProject({ 'locked/a': 'old', b: 'old' })
    const plan = project.plan({ edit: ['b', 'locked/a'] })
    fs.chmodSync(project.at('locked'), 0o555)
    const result = await asOrdinaryUser(project, () => project.apply(plan))
    fs.chmodSync(project.at('locked'), 0o755)
    expect(result.skipped).toMatchObject([{ path: 'locked/a', message: expect.stringMatching(/Permission/) }])
    expect(project.tree()).toEqual({ 'locked/a': 'old', b: 'newer', 'b.bak': 'old' })
  })

  test('saved by an editor at the last moment', async () => {
    const project = commitProject({ a: 'old' })
    const openSync = (real, name, ...rest) => {
      if (String(name).endsWith('.tmp')) fs.writeFileSync(project.at('a'), 'mine')
      return real(name, ...rest)
    }
    const result = await withDisk({ openSync }, () => project.apply(project.plan({ edit: ['a'] })))
    expect([reasons(result), result.id, project.tree()]).toEqual([{ a: 'stale' }, null, { a: 'mine' }])
  })

  test('but one that a scanner holds for a moment is waited for', async () => {
    const project = commitProject({ a: 'old' })
    let held = 3
    const renameSync = (real, from, to) => {
      if (to === project.at('a') && held-- > 0) throw systemError('EBUSY')
      return real(from, to)
    }
    await withDisk({ renameSync }, () => project.apply(project.plan({ edit: ['a'] })))
    expect(project.tree()).toEqual({ a: 'newer', 'a.bak': 'old' })
  })
})

describe('whatever a plan says', () => {
  test('nothing is written outside the project or in version control', async (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ '../outside/a': 'old', '.git/config': 'old', 'sub/.HG/x': 'old', '..a': 'old' })
    fs.symlinkSync('../outside', project.at('door'))
    fs.symlinkSync('../outside/a', project.at('link'))
    fs.symlinkSync('.git', project.at('meta'))
    const paths = ['../outside/a', 'sub/../../outside/a', 'door/a', 'link', '.git/config', 'meta/config', 'sub/.HG/x']
    const plan = project.plan({ edit: [...paths, '..a'] })
    plan.files.push({ ...plan.files[0], path: path.join(project.scratch, 'outside/a') })
    const result = await project.apply(plan)
    expect(Object.values(reasons(result))).toEqual(Array(paths.length + 1).fill('outside'))
    expect(result.backups).toEqual(['..a.bak'])
    expect(fs.readdirSync(project.at('../outside'))).toEqual(['a'])
    for (const name of paths) expect(fs.readFileSync(project.at(name), 'utf8')).toBe('old')
  })

  test('a file listed twice with different edits gets the first, and the second is a failure', async () => {
    const project = commitProject({ a: 'old' })
    const files = [...project.plan({ edit: ['a'] }).files, ...project.plan({ edit: ['a'], to: 'other' }).files]
    expect(reasons(await project.apply(project.plan({ files })))).toEqual({ a: 'write-failed' })
    expect(project.tree()).toEqual({ a: 'newer', 'a.bak': 'old' })
  })

  test.each([
    [{ errors: [{ ruleId: 'r', message: 'Unmatched (' }] }, /Unmatched/],
    [{ unset: [{ ruleId: 'r', name: 'pin', written: '$pin' }] }, /\$pin/]
  ])('one with %j is refused whole', async (findings, message) => {
    const project = commitProject({ a: 'old' })
    await expect(project.apply(project.plan({ edit: ['a'], ...findings }))).rejects.toThrow(message)
    expect([project.tree(), await project.history()]).toEqual([{ a: 'old' }, []])
  })
})

test('cancelling leaves whole files, and a batch that can be finished', async () => {
  const files = many(150)
  const project = commitProject(files)
  const controller = new AbortController()
  const watch = { signal: controller.signal, onProgress: () => controller.abort(), backup: null }
  const first = await project.apply(project.plan({ edit: Object.keys(files) }), watch)
  expect([first.stopped.cause, await project.statuses()]).toEqual(['cancelled', ['cancelled']])
  expect(Object.values(project.tree()).filter((text) => text.startsWith('newer'))).toHaveLength(first.files)
  const rest = await project.finish(first.id)
  expect([rest.files > 0, first.files + rest.files, await project.statuses()]).toEqual([true, 150, ['applied']])
})

test('a data folder that cannot be written to stops everything, with a plain message', async () => {
  const project = commitProject({ a: 'old', '../home': 'a file' })
  await expect(project.apply(project.plan({ edit: ['a'] }))).rejects.toThrow(/history .* cannot be used/)
  expect(project.tree()).toEqual({ a: 'old' })
})

describe('a copy', () => {
  const template = {
    'old/old.txt': 'old',
    'logo.png': '\0\x01',
    'run.sh': 'same',
    'ignored.log': 'x',
    'broken.txt': 'old'
  }
  const stamp = (project) =>
    project.plan({
      edit: ['old/old.txt'],
      rename: { old: 'new', 'old/old.txt': 'new.txt' },
      selected: ['broken.txt', 'logo.png', 'old/old.txt', 'run.sh'],
      skipped: [{ path: 'broken.txt', reason: 'rule-failed', message: '' }]
    })

  test('has names and contents filled in, keeps modes, and is undone with the folders that it made', async (context) => {
    needs(context, 'Unix modes and owners')
    const project = commitProject(template)
    for (const name of Object.keys(template)) fs.chmodSync(project.at(name), name === 'run.sh' ? 0o755 : 0o444)
    const before = project.state()
    const out = path.join(project.scratch, 'made/deep')
    expect(await project.apply(stamp(project), { out })).toMatchObject({ files: 3, renames: 2, skipped: [] })
    expect(stateOf(out)).toEqual({
      'new/': '',
      'new/new.txt': '444 newer',
      'logo.png': '444 \0\x01',
      'run.sh': '755 same'
    })
    expect(project.state()).toEqual(before)
    await project.undo()
    expect(fs.existsSync(path.dirname(out))).toBe(false)
  })

  test('backs up what it overwrites even with backups off, and its undo leaves later work', async () => {
    const project = commitProject({ ...template, '../out/run.sh': 'theirs', '../out/logo.png': '\0\x01' })
    const out = project.at('../out')
    expect((await project.apply(stamp(project), { out, backup: null })).backups).toEqual(['run.sh.bak'])
    project.write({ '../out/new/new.txt': 'worked on' })
    expect(reasons(await project.undo())).toEqual({ 'new/new.txt': 'stale' })
    expect(Object.keys(stateOf(out)).sort()).toEqual(['logo.png', 'new/', 'new/new.txt', 'run.sh'])
    expect(fs.readFileSync(path.join(out, 'run.sh'), 'utf8')).toBe('theirs')
  })

  test('never reaches the source, by a link in the target or by being the project', async (context) => {
    needs(context, 'symbolic links')
    const project = commitProject({ ...template, '../out/keep': '' })
    fs.symlinkSync(project.at('old'), project.at('../out/new'))
    fs.symlinkSync(project.at('ignored.log'), project.at('../out/run.sh'))
    const before = project.state()
    const result = await project.apply(stamp(project), { out: project.at('../out') })
    expect(reasons(result)).toEqual({ 'old/old.txt': 'outside', 'run.sh': 'outside' })
    for (const out of [project.root, project.at('.git/copy'), project.at('run.sh')]) {
      await expect(project.apply(stamp(project), { out })).rejects.toThrow(/cannot be written/)
    }
    expect(project.state()).toEqual(before)
  })

  test('is refused if two files would get one name', async () => {
    const project = commitProject(template)
    const plan = project.plan({ rename: { 'run.sh': 'logo.png' }, selected: ['logo.png', 'run.sh'] })
    expect((await project.apply(plan, { out: project.at('../out') })).refused).toHaveLength(1)
    expect(fs.existsSync(project.at('../out'))).toBe(false)
  })
})
