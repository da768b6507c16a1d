/** How far a batch has come. This changes only by an event in its log. */
import type { Counts } from '@shared/model/batch'
import type { Rename } from '@shared/model/plan'
import { childOf, nameOf, parentOf } from '../disk/paths'
import { newNameOf } from '../plan/renames'
import type { Entry, Header, Intent, LogEvent, Position, Side, Span } from './format'

/** An undo that a redo can take back. */
interface PastUndo {
  readonly order: number
  /** It has a journal of its own. */
  readonly merged: boolean
}

export interface FileState {
  readonly index: number
  readonly entry: Entry
  side: Side
  /** Its name; it lies beside the file. */
  backup: string | null
  /** A write was begun and not seen to end, so only the disk knows the side. */
  writing: boolean
  /** That write was in place, so it can be torn. The span is the whole new text, if the entry's own may be gone. */
  overwriting: Span | true | null
  /** The single hunks that are undone while the file is on the new side. */
  takenBack: readonly number[]
  /** The latest last, each with `takenBack` as it was before. */
  undos: ReadonlyArray<PastUndo & Pick<FileState, 'takenBack'>>
}

export interface RenameState extends Rename {
  readonly index: number
  position: Position
  /** A move to this position was begun and not seen to end. */
  movingTo: Position | null
  /** The latest undo that gave it its old name. */
  undo: PastUndo | null
}

/** Renames that were made at one time, by the paths that the disk then had. */
export interface Wave {
  readonly order: number
  readonly renames: ReadonlyMap<string, Rename>
}

export const countsOf = (files: readonly Entry[], renames: number): Counts => ({
  files: files.length,
  hunks: files.reduce((sum, entry) => sum + entry.hunks, 0),
  renames
})

export const orderOf = ({ order, time }: Header): number => order ?? Date.parse(time)

/** The deepest folder that holds both ends of a move. It is there before the move and after it. */
function sharedFolder({ from, to }: Rename): string {
  let folder = parentOf(from)
  while (folder !== '' && !to.startsWith(`${folder}/`)) folder = parentOf(folder)
  return folder
}

export class BatchState {
  readonly files: readonly FileState[]
  readonly renames: readonly RenameState[]
  readonly waves: Wave[] = []
  /** The orders of its finished merges. */
  readonly merges: number[] = []
  private readonly renamesByPath: ReadonlyMap<string, RenameState>
  private work: Omit<LogEvent & { type: 'began' }, 'type'>

  constructor(
    public header: Header,
    readonly intent: Intent
  ) {
    const untouched = {
      side: 'old',
      backup: null,
      writing: false,
      overwriting: null,
      takenBack: [],
      undos: []
    } as const
    this.files = intent.files.map((entry, index) => ({ index, entry, ...untouched }))
    const unmoved = { position: 'old', movingTo: null, undo: null } as const
    this.renames = intent.renames.map((rename, index) => ({ ...rename, index, ...unmoved }))
    this.renamesByPath = new Map(this.renames.map((rename) => [rename.from, rename]))
    this.work = { order: orderOf(header), direction: 'finish' }
  }

  get standing(): Counts {
    const written = this.files.filter((file) => file.side === 'new')
    return {
      files: written.length,
      hunks: written.reduce((sum, { entry, takenBack }) => sum + entry.hunks - takenBack.length, 0),
      renames: this.renames.filter((rename) => rename.position !== 'old').length
    }
  }

  /** What its latest undo took back and no redo has restored. */
  get latestUndo(): { order: number; files: FileState[]; renames: RenameState[] } | null {
    const ofFile = (file: FileState) => file.undos.at(-1)?.order ?? 0
    const ofRename = (rename: RenameState) => (rename.position === 'old' && rename.undo?.order) || 0
    const order = [...this.files.map(ofFile), ...this.renames.map(ofRename)].reduce((a, b) => Math.max(a, b), 0)
    const files = this.files.filter((file) => ofFile(file) === order)
    return order === 0 ? null : { order, files, renames: this.renames.filter((rename) => ofRename(rename) === order) }
  }

  renameOf(path: string): RenameState | undefined {
    return this.renamesByPath.get(path)
  }

  temporaryName(role: 'new' | 'backup' | 'parked', index: number): string {
    return `.perlpie-${this.header.id}-${role}-${index}.tmp`
  }

  /** The path that it has in that position, with the folders above it named as they are now. */
  pathAt(rename: RenameState, position: Position): string {
    const isMove = rename.kind === 'move'
    if (isMove && position !== 'parked') return position === 'new' ? rename.to : rename.from
    const folder = isMove ? sharedFolder(rename) : this.locateFolder(parentOf(rename.from))
    if (position === 'parked') return childOf(folder, this.temporaryName(position, rename.index))
    return childOf(folder, position === 'new' ? newNameOf(rename) : nameOf(rename.from))
  }

  /** Where this batch alone has put something that was at `path` before it. */
  locate(path: string): string {
    if (this.renames.length === 0) return path
    const rename = this.renamesByPath.get(path)
    return rename ? this.pathAt(rename, rename.position) : childOf(this.locateFolder(parentOf(path)), nameOf(path))
  }

  private locateFolder(folder: string): string {
    return folder === '' ? folder : this.locate(folder)
  }

  /** The path of that name in the folder where the file is now. */
  beside(file: FileState, name: string): string {
    return childOf(parentOf(this.locate(file.entry.path)), nameOf(name))
  }

  protected replay(event: LogEvent): void {
    const file = (index: number, changes: Partial<FileState>) => Object.assign(this.files[index]!, changes)
    const rename = (index: number, changes: Partial<RenameState>) => Object.assign(this.renames[index]!, changes)
    switch (event.type) {
      case 'began':
        return void (this.work = event)
      case 'writing':
        return event.files.forEach(([index, backup]) => file(index, { backup, writing: true }))
      case 'overwriting':
        return void file(event.file, { overwriting: event.new ?? true })
      case 'written':
        return event.files.forEach(([index, side]) => this.written(this.files[index]!, side))
      case 'moving':
        return event.renames.forEach(([index, movingTo]) => rename(index, { movingTo }))
      case 'moved':
        return this.moved(event.renames)
      case 'backups-deleted':
        return event.files.forEach((index) => file(index, { backup: null }))
      case 'merged':
        return this.merged(event)
    }
  }

  private written(file: FileState, side: Side): void {
    if (side !== file.side && side === 'new') redo(file)
    if (side !== file.side && side === 'old') undo(file, { order: this.work.order, merged: false }, 'all')
    Object.assign(file, { writing: false, overwriting: null, ...(side === 'old' && { backup: null }) })
  }

  private moved(steps: ReadonlyArray<readonly [number, Position]>): void {
    const { order, direction } = this.work
    const made = new Map<string, Rename>()
    for (const [index, position] of steps) {
      const rename = this.renames[index]!
      const [from, to] = [this.pathAt(rename, rename.position), this.pathAt(rename, position)]
      if (from !== to) made.set(from, { from, to, kind: rename.kind })
      // A redo that fails puts its names back, and that is no new undo.
      if (from !== to && position === 'old' && direction !== 'redo') rename.undo = { order, merged: false }
      Object.assign(rename, { position, movingTo: null })
    }
    this.waves.push({ order, renames: made })
  }

  private merged({ order, direction, files, renames }: LogEvent & { type: 'merged' }): void {
    this.merges.push(order)
    const past = { order, merged: true }
    for (const [index, takenBack] of files) {
      if (direction === 'redo') redo(this.files[index]!)
      else undo(this.files[index]!, past, takenBack)
    }
    const changes = direction === 'redo' ? { position: 'new' } : { position: 'old', undo: past }
    for (const index of renames) Object.assign(this.renames[index]!, changes)
  }
}

function undo(file: FileState, past: PastUndo, takenBack: readonly number[] | 'all'): void {
  file.undos = [...file.undos, { ...past, takenBack: file.takenBack }]
  file.side = takenBack === 'all' ? 'old' : 'new'
  file.takenBack = takenBack === 'all' ? [] : takenBack
}

function redo(file: FileState): void {
  file.side = 'new'
  file.takenBack = file.undos.at(-1)?.takenBack ?? []
  file.undos = file.undos.slice(0, -1)
}
