/**
 * Shows a project's file in another program. The file is only ever an argument of an editor that we know, with no shell:
 * asking the system to "open" it would run it, if it happened to be a script.
 */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { homedir } from 'node:os'
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path'
import { messageOf, UserError } from '@shared/model/errors'
import { fs } from '../disk/fs'
import { pathFrom } from '../disk/paths'

interface Editor {
  /** A name on PATH, or an absolute path. */
  readonly program: string
  readonly args: (file: string, line: number) => string[]
}

const goto: Editor['args'] = (file, line) => ['--goto', `${file}:${line}`]
const colon: Editor['args'] = (file, line) => [`${file}:${line}`]
const option: Editor['args'] = (file, line) => ['--line', `${line}`, file]
const plus: Editor['args'] = (file, line) => [`+${line}`, file]
const plain: Editor['args'] = (file) => [file]
const all = (args: Editor['args'], ...programs: string[]): Editor[] => programs.map((program) => ({ program, args }))

function knownEditors(): Editor[] {
  if (process.platform === 'win32') {
    const { LOCALAPPDATA = '', ProgramFiles = '', SystemRoot = '' } = process.env
    const code = 'Microsoft VS Code/Code.exe'
    return [
      ...all(goto, join(LOCALAPPDATA, 'Programs', code), join(ProgramFiles, code)),
      ...all(colon, join(ProgramFiles, 'Sublime Text/subl.exe')),
      ...all((file, line) => [`-n${line}`, file], join(ProgramFiles, 'Notepad++/notepad++.exe')),
      ...all(plain, join(SystemRoot, 'System32/notepad.exe'))
    ]
  }
  const anywhere = [
    ...all(goto, 'code', 'codium', 'cursor'),
    ...all(colon, 'subl', 'zed'),
    ...all(option, 'phpstorm', 'idea')
  ]
  if (process.platform === 'darwin')
    return [
      ...anywhere,
      ...all(goto, '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code'),
      ...all(colon, '/Applications/Sublime Text.app/Contents/SharedSupport/bin/subl'),
      ...all((file) => ['-t', file], '/usr/bin/open')
    ]
  return [
    ...anywhere,
    ...all(option, 'kate', 'kwrite'),
    ...all(plus, 'gedit', 'xed', 'pluma', 'geany'),
    ...all(plain, 'gnome-text-editor', 'mousepad')
  ]
}

const isInside = (root: string, path: string): boolean => pathFrom(root, path) !== null

/** Where the program is installed. One that lies in the project is the project's file, and does not count. */
function locate(program: string, root: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder))
  const places = isAbsolute(program) ? [program] : folders.map((folder) => join(folder, program))
  return places.find((place) => fs.existsSync(place) && !isInside(root, fs.realpathSync(place)))
}

export const hasDisplay = (): boolean =>
  ['win32', 'darwin'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/** Starts a program that outlives us. */
export async function startProgram(program: string, args: readonly string[]): Promise<void> {
  const child = spawn(program, args, { cwd: homedir(), detached: true, stdio: 'ignore' })
  child.unref()
  await once(child, 'spawn').catch((error: unknown) => {
    throw new UserError(`Could not start ${program}: ${messageOf(error)}`)
  })
}

/** The absolute path of something that the window names, if it is in the project and still there. */
export function projectPath(root: string, path: string): string {
  const absolute = resolve(root, path)
  if (isInside(root, absolute) && !fs.existsSync(absolute))
    throw new UserError(`${path} is no longer there. Preview again to see the project as it is now.`)
  if (!isInside(root, absolute) || !isInside(root, fs.realpathSync(absolute)))
    throw new UserError(`${path} is outside the project.`)
  return absolute
}

export async function openInEditor(root: string, file: string, line: number): Promise<void> {
  const chosen = process.env.PERLPIE_EDITOR
  const known = hasDisplay() ? knownEditors() : []
  const editors = chosen ? [known.find(({ program }) => program === chosen) ?? { program: chosen, args: plain }] : known
  for (const { program, args } of editors) {
    const place = locate(program, root)
    if (place) return startProgram(place, args(file, line))
  }
  throw new UserError(
    chosen
      ? `PERLPIE_EDITOR names ${chosen}, which is not a program installed outside this project.`
      : 'No text editor was found. Install one, such as VS Code, or name yours in the PERLPIE_EDITOR variable.'
  )
}

/** For the web host; the desktop app has Electron do it. */
export async function revealInFolder(root: string, path: string): Promise<void> {
  if (process.platform === 'darwin') return startProgram('/usr/bin/open', ['-R', path])
  if (process.platform === 'win32') return startProgram('explorer.exe', ['/select,', path])
  const opener = hasDisplay() && locate('xdg-open', root)
  if (!opener) throw new UserError(`There is no file manager on the machine that runs Perlpie. The path is ${path}`)
  return startProgram(opener, [path === root ? root : dirname(path)])
}
