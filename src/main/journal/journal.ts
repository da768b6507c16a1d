/** One batch: what it means to do, and how far it has come. Its state changes only by an event in its log. */
import { join, posix } from 'node:path'
import type { Counts } from '@shared/model/batch'
import { fs } from '../disk/fs'
import { hashOf } from '../disk/hash'
import { durably, remove, statOf, syncFolder, writeAt } from '../disk/durable'
import type { Entry, Header, Intent, LogEvent, NameChange, Place, Side, Span } from './format'
import { Refusal } from './refusal'
import { appender, damaged, isUnfinished, readHeader, readJson, readSpan, writeHeader } from './store'

export interface FileState {
  readonly index: number
  readonly entry: Entry
  side: Side
  /** Its name; it lies beside the file. */
  backup: string | null
  /** A write was begun and not seen to end, so only the disk knows the side. */
  writing: boolean
  /** That write was in place: this is the whole new text, by which a tear is known. */
  overwriting: Span | null
}

export interface RenameState extends NameChange {
  readonly index: number
  place: Place
  /** A move to this place was begun and not seen to end. */
  movingTo: Place | null
}

export const countsOf = (files: readonly Entry[], renames: number): Counts => ({
  files: files.length,
  hunks: files.reduce((sum, entry) => sum + entry.hunks, 0),
  renames
})

export const sizeOfNew = (entry: Entry): number => entry.new.head + entry.new.size + entry.new.tail

export class Journal {
  readonly files: readonly FileState[]
  readonly renames: readonly RenameState[]
  private readonly renamesByPath: ReadonlyMap<string, RenameState>
  private logSize = 0
  private logFailure: { readonly error: unknown } | undefined

  constructor(
    readonly folder: string,
    public header: Header,
    readonly intent: Intent
  ) {
    const untouched = { side: 'old', backup: null, writing: false, overwriting: null } as const
    this.files = intent.files.map((entry, index) => ({ index, entry, ...untouched }))
    this.renames = intent.renames.map((rename, index) => ({ ...rename, index, place: 'old', movingTo: null }))
    this.renamesByPath = new Map(this.renames.map((rename) => [rename.from, rename]))
  }

  static open(folder: string): Journal {
    const header = readHeader(folder)
    const intent = readJson<Intent>(join(folder, 'intent.json'))
    if (!statOf(join(folder, 'log.jsonl'))) throw damaged(folder)
    const log = fs.readFileSync(join(folder, 'log.jsonl'))
    try {
      const journal = new Journal(folder, header, intent)
      // A crash may have cut the last line short. Nothing was done on the strength of it.
      journal.logSize = log.lastIndexOf('\n') + 1
      const lines = log.toString('utf8', 0, journal.logSize).split('\n').slice(0, -1)
      for (const line of lines) journal.replay(JSON.parse(line) as LogEvent)
      return journal
    } catch {
      throw damaged(folder)
    }
  }

  /** The folder that the paths of its files run from. */
  get base(): string {
    return this.header.out ?? this.header.root
  }

  get standing(): Counts {
    const written = this.files.filter((file) => file.side === 'new').map((file) => file.entry)
    return countsOf(written, this.renames.filter((rename) => rename.place !== 'old').length)
  }

  temporaryName(role: 'new' | 'backup' | 'parked', index: number): string {
    return `.perlpie-${this.header.id}-${role}-${index}.tmp`
  }

  nameAt(rename: RenameState, place: Place): string {
    if (place === 'parked') return this.temporaryName(place, rename.index)
    return place === 'new' ? rename.name : posix.basename(rename.from)
  }

  /** Where something that was at `path` before the batch is now. */
  locate(path: string): string {
    if (this.renames.length === 0) return path
    const names = path.split('/')
    const nameNow = (name: string, depth: number) => {
      const rename = this.renamesByPath.get(names.slice(0, depth + 1).join('/'))
      return rename ? this.nameAt(rename, rename.place) : name
    }
    return names.map(nameNow).join('/')
  }

  /** The path of that name in the folder where the file is now. */
  beside(file: FileState, name: string): string {
    return posix.join(posix.dirname(this.locate(file.entry.path)), posix.basename(name))
  }

  oldBytes({ old }: Entry): Buffer {
    return old ? verified(readSpan(join(this.folder, 'old.bin'), old), old.hash) : Buffer.alloc(0)
  }

  /** `base` is the old file or, for a copy, its source. */
  newBytes(entry: Entry, base: Buffer): Buffer {
    const { head, tail, hash } = entry.new
    const parts = [base.subarray(0, head), this.newSpan(entry.new), base.subarray(base.length - tail)]
    return verified(Buffer.concat(parts), hash)
  }

  newSpan(span: Span): Buffer {
    return readSpan(join(this.folder, 'new.bin'), span)
  }

  async keepNew(bytes: Buffer): Promise<Span> {
    const file = join(this.folder, 'new.bin')
    if (statOf(file)) return durably(file, 'r+', (fd) => appender(fd)(bytes))
    const span = await durably(file, 'wx', (fd) => appender(fd)(bytes))
    await syncFolder(this.folder)
    return span
  }

  /** After one failure the log's end is in doubt, so it takes nothing more. */
  async log(event: LogEvent): Promise<void> {
    if (this.logFailure) throw this.logFailure.error
    const line = Buffer.from(`${JSON.stringify(event)}\n`)
    try {
      await durably(join(this.folder, 'log.jsonl'), 'r+', (fd) => writeAt(fd, line, this.logSize))
    } catch (error) {
      this.logFailure = { error }
      throw error
    }
    this.logSize += line.length
    this.replay(event)
  }

  async save(changes: Partial<Header> = {}): Promise<void> {
    const backups = this.files.filter((file) => file.backup !== null).length
    const header = { ...this.header, ...changes, standing: this.standing, backups }
    const over = !isUnfinished(header) && header.status !== 'cancelled'
    if (header.confidential && over) await remove(join(this.folder, 'new.bin'))
    await writeHeader(this.folder, header)
    this.header = header
  }

  private replay(event: LogEvent): void {
    const file = (index: number, changes: Partial<FileState>) => Object.assign(this.files[index]!, changes)
    const rename = (index: number, changes: Partial<RenameState>) => Object.assign(this.renames[index]!, changes)
    switch (event.type) {
      case 'writing':
        return event.files.forEach(([index, backup]) => file(index, { backup, writing: true }))
      case 'overwriting':
        return void file(event.file, { overwriting: event.new })
      case 'written':
        return event.files.forEach(([index, side]) =>
          file(index, { side, writing: false, overwriting: null, ...(side === 'old' && { backup: null }) })
        )
      case 'moving':
        return event.renames.forEach(([index, movingTo]) => rename(index, { movingTo }))
      case 'moved':
        return event.renames.forEach(([index, place]) => rename(index, { place, movingTo: null }))
      case 'backups-deleted':
        return event.files.forEach((index) => file(index, { backup: null }))
    }
  }
}

function verified(bytes: Buffer, hash: string): Buffer {
  if (hashOf(bytes) === hash) return bytes
  throw new Refusal('write-failed', 'The history does not hold a sound copy of its text.')
}
