/** The text editors that each system is likely to have, and how each is told to go to a line. */
import { basename, join } from 'node:path'
import { bareName, hasDisplay, inWindowsFolder } from './programs'
import { onMac, onWindows } from './system'

export interface Editor {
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

const onAnyPath = [
  ...all(goto, 'code', 'codium', 'cursor'),
  ...all(colon, 'subl', 'zed'),
  ...all(option, 'phpstorm', 'idea')
]

function windowsEditors(): Editor[] {
  const { LOCALAPPDATA: local, ProgramFiles, 'ProgramFiles(x86)': programFiles32 } = process.env
  const folders = [local && join(local, 'Programs'), ProgramFiles, programFiles32]
  const installed = (path: string) => folders.flatMap((folder) => (folder ? [join(folder, path)] : []))
  return [
    ...all(goto, ...installed('Microsoft VS Code/Code.exe')),
    ...onAnyPath,
    ...all(colon, ...installed('Sublime Text/subl.exe')),
    ...all((file, line) => [`-n${line}`, file], ...installed('Notepad++/notepad++.exe')),
    // Where Notepad comes from the Store, it may be only on PATH.
    ...all(plain, inWindowsFolder('System32/notepad.exe'), inWindowsFolder('notepad.exe'), 'notepad')
  ]
}

const macEditors = [
  ...onAnyPath,
  ...all(goto, '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code'),
  ...all(colon, '/Applications/Sublime Text.app/Contents/SharedSupport/bin/subl'),
  ...all((file) => ['-t', file], '/usr/bin/open')
]

const linuxEditors = [
  ...onAnyPath,
  ...all(option, 'kate', 'kwrite'),
  ...all(plus, 'gedit', 'xed', 'pluma', 'geany'),
  ...all(plain, 'gnome-text-editor', 'mousepad')
]

const knownEditors = (): Editor[] => (onWindows ? windowsEditors() : onMac ? macEditors : linuxEditors)

/** The editors to try, best first. A `chosen` one stands alone, and is told the line if its name is one that we know. */
export function editorsToTry(chosen?: string): Editor[] {
  if (!chosen) return hasDisplay() ? knownEditors() : []
  const nameOf = (program: string) => bareName(basename(program))
  const known = knownEditors().find(({ program }) => nameOf(program) === nameOf(chosen))
  return [{ program: chosen, args: known?.args ?? plain }]
}
