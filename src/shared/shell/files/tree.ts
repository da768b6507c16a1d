/** The project's files and folders as the script's steps so far have left them. Folders are read when first needed. */
import type { EntryKind, ProjectView } from '../project'
import { childOf, isPattern, nameOf, parentOf, patternRegex, unescaped } from './patterns'

interface Entry {
  readonly kind: EntryKind
  /** Where it is on disk. */
  readonly origin: string
  children?: Map<string, Entry>
}

export class Tree {
  private readonly top: Entry = { kind: 'folder', origin: '' }

  constructor(private readonly project: ProjectView) {}

  private childrenOf(entry: Entry | undefined): Map<string, Entry> {
    if (entry?.kind !== 'folder') return new Map()
    return (entry.children ??= new Map(
      this.project
        .entriesOf(entry.origin)
        .map(([name, kind]) => [name.normalize(), { kind, origin: childOf(entry.origin, name) }])
    ))
  }

  /** Whatever lies behind a link counts as that link. */
  private entryAt(path: string): Entry | undefined {
    let entry: Entry | undefined = this.top
    for (const name of path === '' ? [] : path.normalize().split('/'))
      if (entry?.kind !== 'link') entry = this.childrenOf(entry).get(name)
    return entry
  }

  kindOf(path: string): EntryKind | undefined {
    return this.entryAt(path)?.kind
  }

  namesIn(folder: string): string[] {
    return [...this.childrenOf(this.entryAt(folder)).keys()].sort()
  }

  foldersIn(folder: string): string[] {
    return [...this.childrenOf(this.entryAt(folder))].flatMap(([name, { kind }]) => (kind === 'folder' ? [name] : []))
  }

  /** Everything in the folder, at any depth. A `.git` is listed, but not entered. */
  *below(folder: string): Generator<readonly [path: string, kind: EntryKind]> {
    for (const [name, { kind }] of this.childrenOf(this.entryAt(folder))) {
      yield [childOf(folder, name), kind]
      if (kind === 'folder' && name !== '.git') yield* this.below(childOf(folder, name))
    }
  }

  /** The paths that a shell pattern stands for. A part that is `**` reaches any depth. */
  matching(pattern: string): string[] {
    const parts = pattern.split('/')
    let paths = ['']
    for (const [index, part] of parts.entries()) {
      if (part === '**') {
        const isShown = (from: string, path: string): boolean => !`/${path.slice(from.length)}`.includes('/.')
        const deeper = paths.flatMap((from) =>
          [...this.below(from)].map(([path]) => path).filter((path) => isShown(from, path))
        )
        paths = index === parts.length - 1 ? deeper : [...paths, ...deeper]
      } else if (isPattern(part)) {
        const fits = new RegExp(`^${/^\\?\./.test(part) ? '' : '(?!\\.)'}${patternRegex(part)}$`, 'su')
        paths = paths.flatMap((folder) =>
          this.namesIn(folder).flatMap((name) => (fits.test(name) ? [childOf(folder, name)] : []))
        )
      } else paths = paths.map((folder) => childOf(folder, unescaped(part))).filter((path) => this.isReal(path))
    }
    return [...new Set(paths)].sort()
  }

  private isReal(path: string): boolean {
    return this.kindOf(parentOf(path)) === 'folder' && this.kindOf(path) !== undefined
  }

  private put(path: string, entry: Entry): void {
    this.childrenOf(this.entryAt(parentOf(path))).set(nameOf(path).normalize(), entry)
  }

  makeFolder(path: string): void {
    this.put(path, { kind: 'folder', origin: path, children: new Map() })
  }

  remove(path: string): void {
    this.childrenOf(this.entryAt(parentOf(path))).delete(nameOf(path).normalize())
  }

  move(from: string, to: string): void {
    const entry = this.entryAt(from)
    this.remove(from)
    if (entry) this.put(to, entry)
  }
}
