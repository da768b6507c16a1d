/** Finding and starting other programs, which each system does in its own way. */
import { spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { homedir } from 'node:os'
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path'
import { messageOf, UserError } from '@shared/model/errors'
import { fs } from './fs'
import { pathFrom } from './paths'
import { realPath } from './real-path'
import { onMac, onWindows } from './system'

interface Launch {
  readonly program: string
  readonly args: readonly string[]
  readonly options?: SpawnOptions
}

export const hasDisplay = (): boolean =>
  onWindows || onMac || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/** Windows' own programs are started by their full path, because a bare name is sought in the current folder first. */
export const inWindowsFolder = (path: string): string => join(process.env.SystemRoot || 'C:\\Windows', path)

/** Electron's binary, in a folder as its download unpacks. */
export const electronIn = (folder: string): string =>
  join(folder, onWindows ? 'electron.exe' : onMac ? 'Electron.app/Contents/MacOS/Electron' : 'electron')

const windowsExtensions = ['.com', '.exe', '.bat', '.cmd']

/** A program's file name without what Windows adds to it or ignores in it: `code`, for `Code.cmd`. */
export const bareName = (name: string): string =>
  onWindows ? name.toLowerCase().replace(/\.(com|exe|bat|cmd)$/, '') : name

/** Windows cannot run a file with no extension, such as the shell script `code` that lies beside `code.cmd`. */
const fileNamesOf = (program: string): string[] =>
  onWindows && bareName(program) === program.toLowerCase()
    ? windowsExtensions.map((extension) => program + extension)
    : [program]

/** The path with its links followed, or null if no program is there. */
function realProgram(path: string): string | null {
  if (!fs.existsSync(path)) return null
  try {
    return fs.statSync(path).isFile() ? realPath(path) : null
  } catch {
    // An app from Windows' Store, as Notepad now is, has an alias that can be run but not examined.
    return onWindows ? join(realPath(dirname(path)), basename(path)) : null
  }
}

/**
 * Where a program is installed, given its name on PATH or its full path. One that lies in the project at `root` is the
 * project's file, and does not count.
 */
export function findProgram(program: string, root: string): string | undefined {
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => (onWindows ? folder.replaceAll('"', '') : folder))
    .filter((folder) => isAbsolute(folder))
  const places = isAbsolute(program) ? [program] : folders.map((folder) => join(folder, program))
  return places.flatMap(fileNamesOf).find((place) => {
    const real = realProgram(place)
    return real !== null && pathFrom(root, real) === null
  })
}

const isBatchFile = (program: string): boolean => onWindows && /\.(bat|cmd)$/i.test(program)

/**
 * Whether the program would get these arguments as they are. Only cmd.exe can run a batch file. It takes what is in
 * quotes as text, except for `%`, and no way of escaping that survives a batch file that calls another.
 */
export const canPass = (program: string, args: readonly string[]): boolean =>
  !isBatchFile(program) || !/[%"\r\n]/.test([program, ...args].join(' '))

function throughCmd(batchFile: string, args: readonly string[]): Launch {
  const line = [batchFile, ...args].map((word) => `"${word}"`).join(' ')
  return {
    program: inWindowsFolder('System32/cmd.exe'),
    // /d runs no start-up commands, /v:off leaves `!` alone, and /s takes off only the outer quotes.
    args: ['/d', '/v:off', '/s', '/c', `"${line}"`],
    options: { windowsVerbatimArguments: true }
  }
}

async function launch({ program, args, options }: Launch): Promise<void> {
  try {
    const child = spawn(program, args, { cwd: homedir(), detached: true, stdio: 'ignore', ...options })
    child.unref()
    await once(child, 'spawn')
  } catch (error) {
    throw new UserError(`Could not start ${program}: ${messageOf(error)}`)
  }
}

/** Starts a program that outlives us. Each argument reaches it as the text that it is. */
export async function startProgram(program: string, args: readonly string[]): Promise<void> {
  if (!canPass(program, args))
    throw new UserError(
      `${program} is a batch file, which would misread a path that holds % or ". Open the file from the editor itself.`
    )
  return launch(isBatchFile(program) ? throughCmd(program, args) : { program, args })
}

export function openInBrowser(url: string): Promise<void> {
  if (onWindows) return startProgram(inWindowsFolder('System32/rundll32.exe'), ['url.dll,FileProtocolHandler', url])
  return startProgram(onMac ? '/usr/bin/open' : 'xdg-open', [url])
}

/** Shows a file of the project in the file manager. For the web host; the desktop app has Electron do it. */
export async function revealInFolder(root: string, path: string): Promise<void> {
  if (onMac) return startProgram('/usr/bin/open', ['-R', path])
  if (onWindows) {
    // Explorer splits its command line at commas, and wants the quotes around the path alone.
    const options = { windowsVerbatimArguments: true }
    return launch({ program: inWindowsFolder('explorer.exe'), args: [`/select,"${path}"`], options })
  }
  const opener = hasDisplay() && findProgram('xdg-open', root)
  if (!opener) throw new UserError(`There is no file manager on the machine that runs Perlpie. The path is ${path}`)
  return startProgram(opener, [path === root ? root : dirname(path)])
}
