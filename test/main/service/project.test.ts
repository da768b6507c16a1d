import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createService } from '@main/service'
import { makeProject } from '../../support/project'

function start(files = {}, desktop = undefined) {
  const project = makeProject(files)
  const service = createService({ home: project.home, runtimeDir: path.resolve('out/main'), desktop })
  onTestFinished(async () => {
    vi.unstubAllEnvs()
    await service.close()
  })
  const call = async (name, input) => {
    const reply = await service.answer({ name, input })
    if (!reply.ok) throw new Error(reply.message)
    return reply.value
  }
  const open = async (folder = project.root) => call('openFolder', { path: await call('pickFolder', { path: folder }) })
  return { project, service, call, open }
}

describe('calls', () => {
  test.each([
    [{ name: 'constructor' }, /no such call/],
    [{ name: 'openFolder', input: { path: 7 } }, /expected string/],
    [{ name: 'saveSettings', input: { diffView: 'sideways' } }, /diffView/],
    [null, /refused/]
  ])('refuses %j', async (request, message) => {
    expect(await start().service.answer(request)).toEqual({ ok: false, message: expect.stringMatching(message) })
  })

  test('the window can save its own settings, and not the list of folders that it may open', async () => {
    const { project, call } = start()
    await call('saveSettings', { diffView: 'split', recent: [project.root] })
    expect(await call('start')).toMatchObject({ recent: [], settings: { diffView: 'split' } })
  })

  test('closing, and changing the folder, wait for files to be written', async () => {
    const { service, call, open } = start()
    await open()
    const order = []
    let finish
    service.session.busy(new Promise((resolve) => (finish = resolve)).then(() => order.push('written')))

    await expect(call('closeFolder')).rejects.toThrow(/being written/)
    const closed = service.close().then(() => order.push('closed'))
    await expect(call('start')).rejects.toThrow(/closing/)
    setImmediate(finish)
    await closed
    expect(order).toEqual(['written', 'closed'])
  })
})

describe('folders', () => {
  test('opens only a folder that the user chose', async () => {
    const { project, call, open } = start()
    await expect(call('openFolder', { path: project.root })).rejects.toThrow(/Choose the folder/)
    await open()
    expect((await call('start')).project).toEqual({ root: project.root, name: 'a project [1]', sample: false })
  })

  test('the desktop app’s page cannot browse or pick folders by itself', async () => {
    const { project, call } = start({}, { chooseFolder: async () => project.root })
    for (const name of ['listFolders', 'pickFolder', 'makeFolder'])
      await expect(call(name, { path: project.root, parent: project.root, name: 'x' })).rejects.toThrow(/dialog/)
    await call('openFolder', { path: await call('showFolderDialog', { title: 'Open' }) })
    expect((await call('start')).project.root).toBe(project.root)
  })

  test('names what is wrong with a path', async () => {
    const { project, call, open } = start({ 'a.txt': '' })
    await expect(open(project.at('gone'))).rejects.toThrow(/no folder at/)
    await expect(open(project.at('a.txt'))).rejects.toThrow(/is a file/)
    await expect(call('makeFolder', { parent: project.root, name: '../up' })).rejects.toThrow(/without slashes/)
    await expect(call('makeFolder', { parent: project.root, name: 'a.txt' })).rejects.toThrow(/already there/)
  })

  test('lists folders as a person sorts them, hidden ones last', async () => {
    const { project, call } = start({ 'v10/a': '', 'v9/a': '', '.git/a': '', 'App/a': '', 'file.txt': '' })
    const { folders, parent } = await call('listFolders', { path: project.root })
    expect(folders.map(({ name }) => name)).toEqual(['App', 'v9', 'v10', '.git'])
    expect(parent).toBe(project.scratch)
  })

  test('remembers the last ten folders, each once', async () => {
    const names = [...'abcdefghijkl']
    const { project, call, open } = start(Object.fromEntries(names.map((name) => [`${name}/file`, ''])))
    for (const name of [...names, 'e']) await open(project.at(name))
    expect((await call('start')).recent.map(({ name }) => name).join('')).toBe('elkjihgfdc')
  })
})

// The stand-in editors are shell scripts, and are found on PATH as they are on Linux.
describe.runIf(process.platform === 'linux')('other programs', () => {
  const name = '-run $(me) & "x".sh'

  async function withPrograms(...programs) {
    const { project, call, open } = start({ [`bin/${name}`]: '' })
    const [log, bin] = [path.join(project.scratch, 'log'), path.join(project.scratch, 'programs')]
    const script = (file, says) =>
      fs.writeFileSync(file, `#!/bin/sh\nprintf '%s\\n' ${says} "$@" >> '${log}'\n`, { mode: 0o755 })
    fs.mkdirSync(bin)
    fs.writeFileSync(log, '')
    for (const program of programs) script(path.join(bin, program), program)
    // The project has programs of its own, and they come first on PATH.
    for (const own of [name, 'code', 'xdg-open']) script(project.at(`bin/${own}`), 'PROJECT')
    vi.stubEnv('PATH', [project.at('bin'), '.', bin].join(path.delimiter))
    vi.stubEnv('DISPLAY', 'unused')
    vi.stubEnv('PERLPIE_EDITOR', '')
    await open()
    const logged = (...lines) =>
      expect.poll(() => fs.readFileSync(log, 'utf8'), { timeout: 20_000 }).toBe(`${lines.join('\n')}\n`)
    return { project, call, logged }
  }

  test('a script opens in an editor, at its line, and nothing of the project runs', async () => {
    const { project, call, logged } = await withPrograms('code', 'xdg-open')
    await call('openInEditor', { path: `bin/${name}`, line: 12 })
    await logged('code', '--goto', `${project.at(`bin/${name}`)}:12`)
  })

  test('with no editor, the file is not handed to the system to open', async () => {
    const { project, call, logged } = await withPrograms('xdg-open')
    await expect(call('openInEditor', { path: `bin/${name}` })).rejects.toThrow(/No text editor/)
    await call('revealFile', { path: `bin/${name}` })
    await logged('xdg-open', project.at('bin'))
  })

  test('PERLPIE_EDITOR chooses the editor', async () => {
    const { project, call, logged } = await withPrograms('code', 'my-editor')
    vi.stubEnv('PERLPIE_EDITOR', 'my-editor')
    await call('openInEditor', { path: 'bin/code' })
    await logged('my-editor', project.at('bin/code'))
  })

  test('refuses a path that leaves the project, or is gone', async () => {
    const { project, call } = await withPrograms('code', 'xdg-open')
    fs.symlinkSync(project.scratch, project.at('up'))
    for (const action of ['openInEditor', 'revealFile']) {
      for (const outside of ['../log', path.join(project.scratch, 'log'), 'up/log'])
        await expect(call(action, { path: outside })).rejects.toThrow(/outside the project/)
      await expect(call(action, { path: 'gone.txt' })).rejects.toThrow(/no longer there/)
    }
  })
})
