/** The text around hunks, read only when it is looked at. */
import { join } from 'node:path'
import { limits } from '@shared/model/limits'
import type { Line } from '@shared/model/diff'
import { fs } from '../disk/fs'
import { endingsOf, lineEnd } from '../text/endings'
import { hashOf } from '../disk/hash'
import { decode, stringOf } from '../text'
import type { PlanFile } from '../plan/plan'
import { lastAtMost } from './hunk-subset'

const cr = 0x0d

/** How much of a long line is shown on either side of a change, in bytes. */
export const reach = 120

export interface Clipped {
  readonly text: string
  readonly cut: boolean
}

/** A file's text, by line. Lines count from 0 here; offsets are those of hunks. */
export class FileText {
  /** Its lines end in a lone CR. */
  readonly oldMac: boolean
  readonly lineCount: number
  readonly #starts = [0]

  constructor(
    readonly data: Buffer,
    private readonly encoding: string
  ) {
    const ending = lineEnd(endingsOf(data))
    this.oldMac = ending === cr
    for (let at = data.indexOf(ending); at >= 0; at = data.indexOf(ending, at + 1)) this.#starts.push(at + 1)
    this.lineCount = this.#starts.length - Number(this.#starts.at(-1) === data.length)
  }

  lineAt(offset: number): number {
    return lastAtMost(this.#starts, offset)
  }

  startsLine(offset: number): boolean {
    return this.#starts[this.lineAt(offset)] === offset
  }

  /** From the start of the line up to `offset`. */
  upTo(offset: number, most = reach): Clipped {
    const start = this.#starts[this.lineAt(offset)] ?? 0
    const from = offset - start > most ? this.#wholeCharacter(offset - most) : start
    return { text: this.between(from, offset), cut: from > start }
  }

  /** From `offset` to the end of the line, without its ending. */
  onFrom(offset: number, most = reach): Clipped {
    const next = this.#starts[this.lineAt(offset) + 1]
    const end = next === undefined ? this.data.length : next - (!this.oldMac && this.data[next - 2] === cr ? 2 : 1)
    const to = end - offset > most ? this.#wholeCharacter(offset + most) : end
    return { text: this.between(offset, to), cut: to < end }
  }

  lines(from: number, to: number): Line[] {
    return this.#starts.slice(from, Math.max(from, to)).map((start, nth) => {
      const { text, cut } = this.onFrom(start, 2 * reach)
      return { number: from + nth + 1, text, cutEnd: cut }
    })
  }

  between(from: number, to: number): string {
    return stringOf(this.data.subarray(from, to), this.encoding)
  }

  #wholeCharacter(offset: number): number {
    while (this.encoding !== 'bytes' && ((this.data[offset] ?? 0) & 0xc0) === 0x80) offset--
    return offset
  }
}

const keptBytes = 64 * 2 ** 20
const keyOf = (file: PlanFile) => `${file.encoding}:${file.hash}`

/** The texts that were looked at last. They are kept by content, so they outlast a preview and cannot go out of date. */
export class FileTexts {
  readonly #kept = new Map<string, FileText>()
  #bytes = 0

  constructor(readonly root: string) {}

  /** The text as the preview read it, if that is still in memory. */
  kept(file: PlanFile): FileText | null {
    return this.#kept.get(keyOf(file)) ?? null
  }

  /** Null if the file has changed since the preview, and its old text is gone. */
  async of(file: PlanFile): Promise<FileText | null> {
    const source = this.kept(file) ?? (await this.#load(file))
    if (source) this.#keep(keyOf(file), source)
    return source
  }

  /** The file's bytes, if they are still those that the preview read. */
  async unchanged(file: PlanFile): Promise<Buffer | null> {
    const path = join(this.root, file.path)
    const stats = await fs.promises.stat(path).catch(() => null)
    if (!stats?.isFile() || stats.size > limits.fileBytes) return null
    const bytes = await fs.promises.readFile(path).catch(() => null)
    return bytes && hashOf(bytes) === file.hash ? bytes : null
  }

  /** The decoded text, for a pass over every file. It is not kept, so as not to push out what the user looks at. */
  async dataOf(file: PlanFile): Promise<Buffer | null> {
    const kept = this.kept(file)
    if (kept) return kept.data
    const bytes = await this.unchanged(file)
    const text = bytes && decode(bytes, file.encoding)
    return text && 'data' in text ? text.data : null
  }

  async #load(file: PlanFile): Promise<FileText | null> {
    const data = await this.dataOf(file)
    return data && new FileText(data, file.encoding)
  }

  #keep(key: string, source: FileText): void {
    if (!this.#kept.delete(key)) this.#bytes += source.data.length
    for (const [oldest, { data }] of this.#kept) {
      if (this.#bytes <= keptBytes) break
      this.#kept.delete(oldest)
      this.#bytes -= data.length
    }
    this.#kept.set(key, source)
  }
}
