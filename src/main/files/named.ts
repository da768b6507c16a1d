import { resolve } from 'node:path'
import type { Skip } from '@shared/model/plan'
import { fs } from '../disk/fs'
import { inVersionControl } from './exclusions'
import { pathFrom } from '../disk/paths'
import { specialFile, unreadable } from './read'

export type Named =
  | { readonly kind: 'file' | 'folder'; readonly path: string; readonly throughLink: boolean }
  | { readonly kind: 'skipped'; readonly skip: Skip }

/** What a path that the user named stands for. A link stands for its target, which must be in the project too. */
export function resolveNamed(root: string, given: string): Named {
  const absolute = resolve(root, given)
  const shown = pathFrom(root, absolute) ?? given
  const refused = (message: string): Named => ({ kind: 'skipped', skip: { path: shown, reason: 'outside', message } })
  try {
    const path = pathFrom(root, fs.realpathSync.native(absolute))
    if (path === null) return refused('It is outside the project. Open a folder that holds it.')
    if (inVersionControl(path)) return refused('It belongs to version control, which is never changed.')
    const stat = fs.statSync(absolute)
    if (!stat.isFile() && !stat.isDirectory()) return { kind: 'skipped', skip: specialFile(shown) }
    return { kind: stat.isFile() ? 'file' : 'folder', path, throughLink: fs.lstatSync(absolute).isSymbolicLink() }
  } catch (error) {
    return { kind: 'skipped', skip: unreadable(shown, error) }
  }
}
