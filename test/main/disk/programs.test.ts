import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { editorsToTry } from '@main/disk/editors'
import { electronIn, findProgram, startProgram } from '@main/disk/programs'
import { openInEditor } from '@main/service/external-editor'
import { makeProject } from '../../support/project'
import { needs } from '../../support/system'

const system = vi.hoisted(() => ({ platform: process.platform }))

vi.mock('@main/disk/system', async (original) => ({
  ...(await original()),
  get onWindows() {
    return system.platform === 'win32'
  },
  get onMac() {
    return system.platform === 'darwin'
  }
}))

function pretend(platform) {
  system.platform = platform
  onTestFinished(() => void (system.platform = process.platform))
}

function setEnv(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

test.each([
  ['win32', 'electron.exe'],
  ['darwin', 'Electron.app/Contents/MacOS/Electron'],
  ['linux', 'electron']
])("on %s, Electron's binary is %s", (platform, binary) => {
  pretend(platform)
  expect(electronIn('dist')).toBe(path.join('dist', binary))
})

describe('as on Windows', () => {
  /** Programs in `bin`, which is on PATH in quotes, as Windows allows. The project is the folder `code`. */
  function computer(...programs) {
    const disk = makeProject({ 'code/a.txt': '', ...Object.fromEntries(programs.map((name) => [name, ''])) })
    pretend('win32')
    setEnv({
      PATH: [disk.at('code'), `"${disk.at('bin')}"`].join(path.delimiter),
      SystemRoot: disk.at('Windows'),
      LOCALAPPDATA: '',
      ProgramFiles: disk.at('Programs'),
      'ProgramFiles(x86)': ''
    })
    const editor = (chosen) =>
      editorsToTry(chosen).flatMap(({ program, args }) => {
        const found = findProgram(program, disk.at('code'))
        return found ? [[found, ...args('a.txt', 7)]] : []
      })[0]
    return { ...disk, editor }
  }

  test.each([undefined, 'code', 'code.cmd'])("VS Code's batch file is found and told the line, given %s", (chosen) => {
    const { at, editor } = computer('bin/code', 'bin/code.cmd', 'code/code.exe', 'Windows/System32/notepad.exe')
    expect(editor(chosen)).toEqual([at('bin/code.cmd'), '--goto', 'a.txt:7'])
    expect(editor(at('bin/code'))).toEqual([at('bin/code.cmd'), '--goto', 'a.txt:7'])
  })

  test.each(['Windows/System32', 'Windows', 'bin'])('Notepad is found in %s', (folder) => {
    const { at, editor } = computer(`${folder}/notepad.exe`)
    expect(editor()).toEqual([at(`${folder}/notepad.exe`), 'a.txt'])
  })

  test("a Store app's alias is found, though it cannot be examined", () => {
    const { at, editor } = computer('bin/notepad.exe', 'code/notepad.exe')
    const stat = vi.spyOn(fs, 'statSync').mockImplementation(() => {
      throw Object.assign(new Error('permission denied'), { code: 'EACCES' })
    })
    const found = editor('notepad')
    stat.mockRestore()
    expect(found).toEqual([at('bin/notepad.exe'), 'a.txt'])
  })

  test.each(['%OS%.txt', 'a" & b', 'a\nb'])('%j is not passed to a batch file', async (name) => {
    const { at } = computer('bin/code.cmd')
    await expect(startProgram(at('bin/code.cmd'), [name])).rejects.toThrow(/would misread/)
  })

  test('such a name goes to the next editor, unless the batch file was chosen', async () => {
    const { at, write } = computer('bin/code.cmd')
    const open = () => openInEditor(at('code'), at('code/%OS%.txt'), 1)
    // The stand-in cannot run on any disk, so the error shows which editor was started.
    write({ 'bin/notepad.exe': '#!/no/such/program\n' })
    setEnv({ PERLPIE_EDITOR: '' })
    await expect(open()).rejects.toThrow(`Could not start ${at('bin/notepad.exe')}`)
    setEnv({ PERLPIE_EDITOR: 'code' })
    await expect(open()).rejects.toThrow(/would misread/)
  })
})

describe('on Windows', () => {
  const names = ['a b.txt', 'a&echo.b', '!OS!', 'a^b (1),;=.txt', 'café 日本.txt']

  test.for(names)('a batch file hands on %s as text', async (name, context) => {
    needs(context, 'Windows')
    const project = makeProject({
      // As VS Code's does, it passes its arguments to a real program.
      'R&D tools/code.cmd': `@echo off\r\n"${process.execPath}" "%~dp0editor.cjs" %*\r\n`,
      'R&D tools/editor.cjs': `fs = require('fs'); fs.writeFileSync(__dirname + '/log', process.argv.slice(2).join('|'))`
    })
    await startProgram(project.at('R&D tools/code.cmd'), ['--goto', `${project.at(name)}:7`])
    await expect.poll(() => project.tree()['R&D tools/log'], { timeout: 30_000 }).toBe(`--goto|${project.at(name)}:7`)
  })

  test('Notepad is found by its name', (context) => {
    needs(context, 'Windows')
    expect(findProgram('notepad', makeProject().root)).toMatch(/\\notepad\.exe$/i)
  })
})
