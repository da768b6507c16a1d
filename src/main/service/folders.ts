/** Folders outside any project: checking one, and browsing them for the web host's picker. */
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import type { FolderListing } from '@shared/api/project'
import { codeOf, messageOf, UserError } from '@shared/model/errors'
import { fs } from '../disk/fs'
import { realPath } from '../disk/real-path'

export const folderName = (path: string): string => basename(path) || path

function problemWith(path: string, error: unknown): UserError {
  switch (codeOf(error)) {
    case 'ENOENT':
      return new UserError(`There is no folder at ${path}. It may have been moved or deleted.`)
    case 'ENOTDIR':
      return new UserError(`${path} is a file. Choose the folder that holds it.`)
    case 'EEXIST':
      return new UserError(`${path} is already there. Choose another name.`)
    case 'EACCES':
    case 'EPERM':
      return new UserError(`You do not have permission to use ${path}. Choose another folder.`)
    default:
      return new UserError(`Cannot use the folder ${path}: ${messageOf(error)}`)
  }
}

/** The folder's absolute path with links resolved, if it can be read. */
export async function realFolder(typed: string): Promise<string> {
  const path = resolve(typed.replace(/^~(?=$|[\\/])/, () => homedir()))
  try {
    await (await fs.promises.opendir(path)).close()
    return realPath(path)
  } catch (error) {
    throw problemWith(path, error)
  }
}

const isFolder = (path: string): Promise<boolean> =>
  fs.promises.stat(path).then(
    (stat) => stat.isDirectory(),
    () => false
  )

export async function listFolders(typed: string): Promise<FolderListing> {
  const path = await realFolder(typed)
  const folders = []
  for (const entry of await fs.promises.readdir(path, { withFileTypes: true })) {
    const child = join(path, entry.name)
    if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(child))))
      folders.push({ name: entry.name, path: child })
  }
  const { compare } = new Intl.Collator(undefined, { numeric: true })
  const hidden = (name: string) => Number(name.startsWith('.'))
  folders.sort((a, b) => hidden(a.name) - hidden(b.name) || compare(a.name, b.name))
  return { path, parent: dirname(path) === path ? null : dirname(path), folders }
}

export async function makeFolder(parent: string, name: string): Promise<string> {
  if (/^\.{0,2}$|[\\/]/.test(name.trim())) throw new UserError('Give the folder a name without slashes.')
  const path = join(await realFolder(parent), name.trim())
  await fs.promises.mkdir(path).catch((error: unknown) => Promise.reject(problemWith(path, error)))
  return path
}
