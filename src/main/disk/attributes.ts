/**
 * What a file has besides its text, mode and owner: extended attributes such as a Mac's tags, access-control lists,
 * and on Windows the Hidden attribute and alternate streams. Node cannot read them, but the system's own copy can.
 */
import childProcess from 'node:child_process'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { durably, own, type Ownership, writeAt } from './durable'
import { fs } from './fs'
import { onMac, onWindows } from './system'

/** A file, and the free name at which its replacement is made. */
export interface Pair {
  readonly path: string
  readonly temporary: string
}

export interface Attributes {
  /** These files have something that could not be copied. Writing them in place keeps it. */
  readonly failed: ReadonlySet<Pair>
  /** For the user, if this system cannot copy everything. */
  readonly note?: string
}

const windowsNote = 'Permissions that were set on a single file are not kept: a changed file has those of its folder.'
const noCopyNote = 'Tags, extended attributes and access lists could not be copied to the changed files on this system.'

/** Makes the empty or cloned file that `fill` then writes. Windows copies the attributes along with it. */
export function begin({ path, temporary }: Pair): void {
  if (onWindows) fs.copyFileSync(path, temporary, fs.constants.COPYFILE_EXCL)
  else fs.closeSync(fs.openSync(temporary, 'wx', 0o600))
}

/** Resolves to the program's complaints, or to undefined if it had none. */
const runCopy = (cwd: string, names: readonly string[]): Promise<string | undefined> =>
  new Promise((resolve) => {
    const flags = onMac ? ['-p'] : ['--attributes-only', '--preserve=mode,xattr']
    const args = [...flags, ...names.map((name) => `from/${name}`), 'to']
    childProcess.execFile('/bin/cp', args, { cwd, env: {} }, (error, _, stderr) => resolve(error ? stderr : undefined))
  })

/** `cp` takes many files only if they keep their names, so numbered links stand for both ends. One start serves all. */
async function copyThroughLinks(pairs: readonly Pair[]): Promise<string | undefined> {
  const folder = fs.mkdtempSync(join(tmpdir(), 'perlpie-attributes-'))
  try {
    for (const end of ['from', 'to']) fs.mkdirSync(join(folder, end))
    for (const [index, { path, temporary }] of pairs.entries()) {
      fs.symlinkSync(path, join(folder, `from/${index}`))
      fs.symlinkSync(temporary, join(folder, `to/${index}`))
    }
    return await runCopy(folder, Object.keys(pairs))
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

/** For files that have been begun. It never rejects. */
export async function copyAttributes(pairs: readonly Pair[]): Promise<Attributes> {
  if (pairs.length === 0) return { failed: new Set() }
  if (onWindows) return { failed: new Set(), note: windowsNote }
  const complaints = await copyThroughLinks(pairs).catch(() => '')
  const named = [...(complaints ?? '').matchAll(/\b(?:from|to)\/(\d+)/g)].flatMap(
    ([, index]) => pairs[Number(index)] ?? []
  )
  return { failed: new Set(named), ...(complaints !== undefined && named.length === 0 && { note: noCopyNote }) }
}

/** Gives a begun file its text, durably. False if it could not be given that owner and mode. */
export const fill = (temporary: string, bytes: Buffer, ownership: Ownership): Promise<boolean> =>
  durably(temporary, 'r+', async (fd) => {
    writeAt(fd, bytes, 0)
    if (fs.fstatSync(fd).size > bytes.length) fs.ftruncateSync(fd, bytes.length)
    return (await own(fd, ownership)) && ((fs.fstatSync(fd).mode ^ Number(ownership.mode)) & 0o777) === 0
  })

/**
 * A share, or WSL seen from Windows, shows modes that are made up, and a new file there would lose its executable bit
 * unseen. A begun file has the mode 600 only where modes are real.
 */
export function mayHideExecutableBit({ path, temporary }: Pair, text: Buffer): boolean {
  if (onWindows && /^\\\\wsl[$.]/i.test(path)) return true
  return text.toString('latin1', 0, 2) === '#!' && (fs.statSync(temporary).mode & 0o777) !== 0o600
}
