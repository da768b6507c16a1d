/** The history on disk: a folder for each project, and in it a folder for each batch. */
import { randomBytes } from 'node:crypto'
import { basename, dirname, join } from 'node:path'
import { UserError } from '@shared/model/errors'
import { fs } from '../disk/fs'
import { hashOf } from '../disk/hash'
import { durably, hasCode, remove, replace, statOf, syncFolder, syncFolders, writeAt } from '../disk/durable'
import { type Header, journalVersion, type Span } from './format'
import { realPath } from '../disk/real-path'
import { namesIn } from '../disk/folder'
import { orderOf } from './state'

export const historyFolder = (home: string): string => join(home, 'history')

export const projectFolder = (home: string, root: string) =>
  join(historyFolder(home), hashOf(Buffer.from(realPath(root))).slice(0, 20))

const isId = (name: string) => /^\d+-[0-9a-f]{4}$/.test(name)
const headerFile = (folder: string) => join(folder, 'batch.json')

/** Newest first. An id starts with a serial number, since clocks can go back. */
export const idsIn = (project: string) =>
  namesIn(project)
    .filter(isId)
    .sort((a, b) => parseInt(b) - parseInt(a))

function allFolders(home: string, root: string): string[] {
  const project = projectFolder(home, root)
  return idsIn(project).map((id) => join(project, id))
}

/** Newest first. */
export const batchFolders = (home: string, root: string): string[] =>
  allFolders(home, root).filter((folder) => statOf(headerFile(folder)))

/** Those whose process died before it had touched the project. */
export const abandonedFolders = (home: string, root: string): string[] =>
  allFolders(home, root).filter((folder) => !statOf(headerFile(folder)))

export function batchFolder(home: string, root: string, id: string): string {
  const folder = join(projectFolder(home, root), id)
  if (isId(id) && statOf(headerFile(folder))) return folder
  throw new UserError(`This project’s history has no batch “${id}”.`)
}

export async function newBatchFolder(home: string, root: string): Promise<string> {
  const project = projectFolder(home, root)
  const serial = parseInt(idsIn(project)[0] ?? '0') + 1
  const folder = join(project, `${serial}-${randomBytes(2).toString('hex')}`)
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
  await syncFolders(serial === 1 ? [project, dirname(project), home] : [project])
  return folder
}

export async function removeBatch(folder: string): Promise<void> {
  await remove(headerFile(folder))
  for (const name of namesIn(folder)) {
    const path = join(folder, name)
    await (statOf(path)?.isDirectory() ? removeBatch(path) : remove(path))
  }
  fs.rmdirSync(folder)
}

export const damaged = (folder: string): UserError =>
  new UserError(
    `The journal of this batch is damaged. Its backups, if any, still hold the old text. It is in ${folder}`
  )

export function readJson<T>(file: string): T {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8')) as T
  } catch (error) {
    throw error instanceof SyntaxError || hasCode(error, 'ENOENT') ? damaged(dirname(file)) : error
  }
}

export function readHeader(folder: string): Header {
  const header = readJson<Header | null>(headerFile(folder))
  if (header && header.version > journalVersion) {
    throw new UserError('This batch was made by a newer Perlpie. Update Perlpie to see or undo it.')
  }
  if (!header || !(header.version >= 1) || !header.total || !header.standing) throw damaged(folder)
  // A batch gets another number when the history of a moved project is put before it.
  return isId(basename(folder)) ? { ...header, id: basename(folder) } : header
}

/** One unreadable batch does not stand in the way of the others. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

export const isUnfinished = ({ status }: Header): boolean => status === 'applying' || status === 'undoing'

/** Later than all work on the project so far, even if the clock has been set back. */
export const nextOrder = (home: string, root: string): number =>
  batchFolders(home, root).reduce((order, folder) => {
    const header = ifReadable(() => readHeader(folder))
    return header ? Math.max(order, (header.lastOrder ?? orderOf(header)) + 1) : order
  }, Date.now())

/** The order of the undo that a redo would take back. An older Perlpie noted none, but wrote the header then. */
export function redoOrder(folder: string, header: Header): number | null {
  if (header.confidential || isUnfinished(header)) return null
  if (header.redoable !== undefined) return header.redoable
  const wasUndone = header.status === 'undone' || header.status === 'partly-undone'
  return wasUndone ? Number(statOf(headerFile(folder))?.mtimeMs) : null
}

export async function writeHeader(folder: string, header: Header): Promise<void> {
  const next = join(folder, 'batch.next')
  await durably(next, 'w', (fd) => writeAt(fd, Buffer.from(JSON.stringify(header, null, 2)), 0))
  await replace(next, headerFile(folder))
  await syncFolder(folder)
}

/** Appends to old.bin or new.bin. What a failed write left is written over by the next. */
export function appender(fd: number): (bytes: Buffer) => Span {
  let end = fs.fstatSync(fd).size
  return (bytes) => {
    writeAt(fd, bytes, end)
    end += bytes.length
    return { at: end - bytes.length, size: bytes.length }
  }
}

/** Shorter than asked for, if the file is. */
export function readSpan(file: string, { at, size }: Span): Buffer {
  const bytes = Buffer.allocUnsafe(size)
  if (size === 0 || !statOf(file)) return bytes.subarray(0, 0)
  const fd = fs.openSync(file, 'r')
  try {
    let done = 0
    for (let got = 1; got > 0 && done < size; done += got) got = fs.readSync(fd, bytes, done, size - done, at + done)
    return bytes.subarray(0, done)
  } finally {
    fs.closeSync(fd)
  }
}
