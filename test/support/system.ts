/**
 * What this system, or the disk that holds the tests' folders, can do. A test that cannot run without something starts
 * with `needs(context, 'symbolic links')`, and is then reported as skipped, with the reason, where that is lacking.
 */
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const isUnix = process.platform !== 'win32'

/** Each tries the thing on a new file, since a call may succeed and do nothing: Wine's `symlink` does. */
const probes = {
  'symbolic links': (file) => {
    fs.symlinkSync(file, `${file}.link`)
    return fs.lstatSync(`${file}.link`).isSymbolicLink()
  },
  'hard links': (file) => {
    fs.linkSync(file, `${file}.link`)
    return fs.statSync(file).nlink === 2
  },
  'named pipes': (file) => {
    execFileSync('mkfifo', [`${file}.pipe`], { stdio: 'ignore' })
    return fs.statSync(`${file}.pipe`).isFIFO()
  },
  'Unix modes and owners': (file) => {
    fs.chmodSync(file, 0o640)
    return isUnix && (fs.statSync(file).mode & 0o777) === 0o640
  },
  'read-only files': (file) => {
    fs.chmodSync(file, 0o444)
    return (fs.statSync(file).mode & 0o222) === 0
  },
  'names that differ only in case': (file) => !fs.existsSync(path.join(path.dirname(file), 'PROBE')),
  'any character in a name': (file) => {
    fs.writeFileSync(`${file}\n"*:?`, '')
    return fs.readdirSync(path.dirname(file)).includes('probe\n"*:?')
  },
  'extended attributes': (file) => {
    execFileSync('setfattr', ['--name', 'user.probe', file], { stdio: 'ignore' })
    return true
  },
  'the right to mount a disk': (file) => {
    fs.mkdirSync(`${file}.disk`)
    execFileSync('mount', ['--types', 'tmpfs', 'tmpfs', `${file}.disk`], { stdio: 'ignore' })
    execFileSync('umount', [`${file}.disk`])
    return true
  },
  bash: () => execFileSync('bash', ['-c', 'printf yes'], { encoding: 'utf8' }) === 'yes',
  signals: () => isUnix,
  Linux: () => process.platform === 'linux',
  Windows: () => !isUnix
}

type Ability = keyof typeof probes

function probe(ability: Ability): boolean {
  const attempt = probes[ability]
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'perlpie-probe-'))
  try {
    fs.writeFileSync(path.join(folder, 'probe'), '')
    return attempt(path.join(folder, 'probe'))
  } catch {
    return false
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

const known = new Map<Ability, boolean>()

export function has(ability: Ability): boolean {
  if (!known.has(ability)) known.set(ability, probe(ability))
  return known.get(ability)!
}

/** `context` is Vitest's argument to the test, or Playwright's `test`. */
export function needs(context: { skip(condition: boolean, reason: string): void }, ...abilities: Ability[]): void {
  const lacking = abilities.filter((ability) => !has(ability))
  context.skip(lacking.length > 0, `Needs ${lacking.join(' and ')}`)
}
