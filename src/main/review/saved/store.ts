import { dirname, join } from 'node:path'
import { z } from 'zod'
import { messageOf } from '@shared/model/errors'
import type { Tag } from '@shared/model/review'
import { durably, hasCode, remove, replace, writeAt } from '../../disk/durable'
import { fs } from '../../disk/fs'
import { hashOf } from '../../disk/hash'
import { savedSchema, savedVersion, type SavedFile, type SavedRename } from './format'

export const savedPathOf = (home: string, root: string): string =>
  join(home, 'reviews', `${hashOf(Buffer.from(root)).slice(0, 20)}.json`)

/** One project's file of decisions in the data folder. Whatever goes wrong with it, the review goes on in memory. */
export class SavedDecisions {
  /** What an earlier start left, by path, until the user decides about that path again. */
  readonly earlier = {
    files: new Map<string, SavedFile>(),
    renames: new Map<string, SavedRename>(),
    leftOut: [] as readonly Tag[]
  }
  /** What the user should know about the file. */
  problem: string | null = null

  /** Each entry is kept as JSON, so that one more decision does not cost all the others again. */
  readonly #files = new Map<string, string>()
  readonly #renames = new Map<string, string>()
  readonly #path: string
  #leftOut: readonly Tag[] = []
  #isNewer = false
  #queue: Promise<void> = Promise.resolve()
  #waiting: (() => Promise<void> | void) | null = null

  constructor(home: string, root: string) {
    this.#path = savedPathOf(home, root)
    try {
      this.#read()
    } catch (error) {
      if (!hasCode(error, 'ENOENT', 'ENOTDIR'))
        this.problem = 'The decisions from your last review could not be read, so every change starts afresh.'
    }
  }

  /** Null says that nothing is decided there. */
  setFile(path: string, saved: SavedFile | null): void {
    this.earlier.files.delete(path)
    if (saved) this.#files.set(path, JSON.stringify(saved))
    else this.#files.delete(path)
  }

  setRename(from: string, saved: SavedRename | null): void {
    this.earlier.renames.delete(from)
    if (saved) this.#renames.set(from, JSON.stringify(saved))
    else this.#renames.delete(from)
  }

  setLeftOut(tags: readonly Tag[]): void {
    this.#leftOut = tags
  }

  /** Runs `change`, then writes the file. A change that is already waiting its turn is not run twice. */
  update(change: () => Promise<void> | void): Promise<void> {
    if (change === this.#waiting) return this.#queue
    this.#waiting = change
    return (this.#queue = this.#queue.then(async () => {
      if (change === this.#waiting) this.#waiting = null
      try {
        await change()
        await this.#write()
      } catch (error) {
        this.problem = `Your decisions cannot be saved (${messageOf(error)}). They last until you close the folder.`
      }
    }))
  }

  /** The review has been applied. */
  clear(): Promise<void> {
    return this.update(() => {
      for (const map of [this.#files, this.#renames, this.earlier.files, this.earlier.renames]) map.clear()
      this.#leftOut = this.earlier.leftOut = []
    })
  }

  #read(): void {
    const json = z.looseObject({ version: z.number() }).parse(JSON.parse(fs.readFileSync(this.#path, 'utf8')))
    this.#isNewer = json.version > savedVersion
    if (this.#isNewer) {
      this.problem =
        'A newer Perlpie has saved decisions for this folder. They are left as they are, and yours last until you close it.'
      return
    }
    const { files, renames, leftOut } = savedSchema.parse(json)
    for (const file of files) {
      this.setFile(file.path, file)
      this.earlier.files.set(file.path, file)
    }
    for (const rename of renames) {
      this.setRename(rename.from, rename)
      this.earlier.renames.set(rename.from, rename)
    }
    this.#leftOut = this.earlier.leftOut = leftOut
  }

  async #write(): Promise<void> {
    if (this.#isNewer) return
    if (this.#files.size + this.#renames.size === 0) await remove(this.#path)
    else {
      const list = (entries: Map<string, string>) => `[\n${[...entries.values()].join(',\n')}\n]`
      const head = `"version":${savedVersion},"leftOut":${JSON.stringify(this.#leftOut)}`
      const text = `{${head},"files":${list(this.#files)},"renames":${list(this.#renames)}}\n`
      const temporary = `${this.#path}.${process.pid}.tmp`
      fs.mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 })
      await durably(temporary, 'w', (fd) => writeAt(fd, Buffer.from(text), 0))
      await replace(temporary, this.#path)
    }
    this.problem = null
  }
}
