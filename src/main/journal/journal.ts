/** One batch in the data folder: what it means to do, the texts for that, and the log of what it has done. */
import { join } from 'node:path'
import { durably, remove, statOf, syncFolder, writeAt } from '../disk/durable'
import { fs } from '../disk/fs'
import { hashOf } from '../disk/hash'
import { renamedTo } from '../plan/renames'
import type { Entry, Header, Intent, LogEvent, Span, StoredIntent } from './format'
import { Refusal } from './refusal'
import { BatchState } from './state'
import { appender, damaged, isUnfinished, readHeader, readJson, readSpan, writeHeader } from './store'

export const sizeOfNew = (entry: Entry): number => entry.new.head + entry.new.size + entry.new.tail

const fromStored = (intent: StoredIntent): Intent => ({
  ...intent,
  renames: intent.renames.map((rename) =>
    'name' in rename ? { ...renamedTo(rename.from, rename.name), kind: rename.kind } : rename
  )
})

export class Journal extends BatchState {
  private logSize = 0
  private logFailure: { readonly error: unknown } | undefined

  constructor(
    readonly folder: string,
    header: Header,
    intent: Intent
  ) {
    super(header, intent)
  }

  static open(folder: string): Journal {
    const header = readHeader(folder)
    const intent = readJson<StoredIntent>(join(folder, 'intent.json'))
    if (!statOf(join(folder, 'log.jsonl'))) throw damaged(folder)
    const log = fs.readFileSync(join(folder, 'log.jsonl'))
    try {
      const journal = new Journal(folder, header, fromStored(intent))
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

  mergeFolder(order: number): string {
    return join(this.folder, `merge-${order}`)
  }

  /** The journal of one of its merges. The root is the batch's, since the project may have moved. */
  openMerge(order: number): Journal {
    const merge = Journal.open(this.mergeFolder(order))
    merge.header = { ...merge.header, root: this.header.root }
    return merge
  }

  oldBytes({ old }: Entry): Buffer {
    return old ? verified(readSpan(join(this.folder, 'old.bin'), old), old.hash) : Buffer.alloc(0)
  }

  /** Where each hunk was, if the batch kept that. */
  editsOf({ edits }: Entry): Buffer | undefined {
    return edits && readSpan(join(this.folder, 'old.bin'), edits)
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
    const header = {
      ...this.header,
      ...changes,
      standing: this.standing,
      backups,
      redoable: this.latestUndo?.order ?? null
    }
    const over = !isUnfinished(header) && header.status !== 'cancelled'
    if (header.confidential && over) await remove(join(this.folder, 'new.bin'))
    await writeHeader(this.folder, header)
    this.header = header
  }
}

function verified(bytes: Buffer, hash: string): Buffer {
  if (hashOf(bytes) === hash) return bytes
  throw new Refusal('write-failed', 'The history does not hold a sound copy of its text.')
}
