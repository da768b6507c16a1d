/** The files and folders that the user named outright. */
import { resolve, sep } from 'node:path'
import type { Skip } from '@shared/model/plan'
import { fs } from '../disk/fs'
import { pathFrom } from '../disk/paths'
import { realPath } from '../disk/real-path'
import { inVersionControl } from './exclusions'
import type { Folders } from './folders'
import { nameTest, sameName, type GlobSyntax } from './globs/name-test'
import { comparable } from './names'
import { specialFile, unreadable } from './read'

export type Named =
  | { readonly kind: 'file' | 'folder'; readonly path: string; readonly throughLink: boolean }
  | { readonly kind: 'skipped'; readonly skip: Skip }

/** A link stands for its target, which must be in the project too. */
function resolveOne(root: string, given: string): Named {
  const absolute = resolve(root, given)
  const shown = pathFrom(root, absolute) ?? given
  const refused = (message: string): Named => ({ kind: 'skipped', skip: { path: shown, reason: 'outside', message } })
  try {
    const path = pathFrom(root, realPath(absolute))
    if (path === null) return refused('It is outside the project. Open a folder that holds it.')
    if (inVersionControl(path)) return refused('It belongs to version control, which is never changed.')
    const stat = fs.statSync(absolute)
    if (!stat.isFile() && !stat.isDirectory()) return { kind: 'skipped', skip: specialFile(shown) }
    return { kind: stat.isFile() ? 'file' : 'folder', path, throughLink: fs.lstatSync(absolute).isSymbolicLink() }
  } catch (error) {
    return { kind: 'skipped', skip: unreadable(shown, error) }
  }
}

/**
 * What a path that does not exist may have meant. It may be written with backslashes, or with its accents stored the
 * other way. It may hold `*` or `?`, which no Windows shell expands; as in other shells, those skip hidden names.
 */
function pathsMeantBy(folders: Folders, path: string, syntax: GlobSyntax): string[] {
  return path.split(syntax.exact ? '/' : /[/\\]/).reduce(
    (parents, part) => {
      if (part === '' || part === '.') return parents
      const isWild = !syntax.exact && /[*?]/.test(part)
      const test = isWild ? nameTest(part, syntax) : sameName(part.replaceAll('\\', '\\\\'), syntax)
      const shown = (name: string) => !isWild || part.startsWith('.') || !name.startsWith('.')
      return parents
        .flatMap((parent) => folders.listOrNone(parent))
        .filter(({ name }) => shown(name) && test(comparable(name, syntax.ignoreCase)))
        .map((entry) => entry.path)
    },
    ['']
  )
}

export function resolveNamed(folders: Folders, given: string, syntax: GlobSyntax): Named[] {
  const { root } = folders
  const named = resolveOne(root, given)
  if (named.kind !== 'skipped' || fs.existsSync(resolve(root, given))) return [named]
  const meant = pathsMeantBy(folders, named.skip.path.replaceAll(sep, '/'), syntax)
  return meant.length > 0 ? meant.map((path) => resolveOne(root, path)) : [named]
}
