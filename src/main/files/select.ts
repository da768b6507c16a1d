import type { Skip } from '@shared/model/plan'
import type { Filters } from '@shared/model/recipe'
import { Exclusions } from './exclusions'
import { resolveNamed } from './named'
import { byPath, foldersAbove } from '../disk/paths'
import { Walk, type WalkWatch } from './walk'

export interface SelectRequest {
  readonly root: string
  readonly filters: Filters
  readonly ownFiles?: readonly string[]
  readonly backups?: readonly string[]
}

export interface Selection {
  /** In path order. */
  readonly selected: string[]
  readonly skipped: Skip[]
  /** The files and folders whose names a rule may change. */
  readonly renamable: () => Array<{ readonly path: string; readonly kind: 'file' | 'folder' }>
  /** While none of these folders and files changes, nor does the selection. Null if that cannot be said. */
  readonly witnesses: () => string[] | null
}

/** The files that the filters choose, and those left out with the reason. */
export async function selectFiles(request: SelectRequest, watch: WalkWatch = {}): Promise<Selection> {
  const { root, filters, ownFiles = [], backups = [] } = request
  const given = (filters.paths.length > 0 ? filters.paths : ['.']).map((path) => resolveNamed(root, path))
  const starts = new Set(given.flatMap((entry) => (entry.kind === 'folder' ? [entry.path] : [])))
  const named = new Set([...starts].flatMap((folder) => [...foldersAbove(folder), folder]))
  const exclusions = new Exclusions({ root, ignored: filters.ignored, ownFiles, backups, named })
  const walk = new Walk(root, exclusions, starts, named, watch)

  for (const entry of given) {
    const skip = entry.kind === 'skipped' ? entry.skip : exclusions.ownFile(entry.path)
    if (skip) walk.skip(skip)
    else if (entry.kind === 'file') walk.take(entry.path)
  }
  if (starts.size > 0) await walk.run(filters.globs)
  watch.signal?.throwIfAborted()

  const selected = [...walk.files].sort()
  const renamable: Selection['renamable'] = () => {
    // Renaming the target of a link that was named would break that link.
    const targets = new Set(
      given.flatMap((entry) => (entry.kind !== 'skipped' && entry.throughLink ? [entry.path] : []))
    )
    const narrowed = filters.globs.some((glob) => !glob.startsWith('!'))
    const folders = new Set(narrowed ? selected.flatMap(foldersAbove) : walk.entered)
    return [
      ...selected.map((path) => ({ path, kind: 'file' as const })),
      ...[...folders]
        .filter((path) => path !== '' && walk.inScope(path))
        .map((path) => ({ path, kind: 'folder' as const }))
    ]
      .filter(({ path }) => !targets.has(path))
      .sort(byPath)
  }
  const skipped = [...walk.skipped.values()].filter(({ path }) => !walk.files.has(path))
  // A named path may lead through links, anywhere.
  const witnesses = () => (filters.paths.length > 0 ? null : [...walk.folders, ...exclusions.gitignores])
  return { selected, skipped, renamable, witnesses }
}
