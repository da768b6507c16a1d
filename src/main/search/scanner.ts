/** Searches bytes for needles with scan.wat. Files are read straight into its memory. */
import type { Needles } from './needles'

interface Exports {
  readonly memory: WebAssembly.Memory
  findUnusual(at: number, end: number): number
  find(at: number, end: number, needle: number, length: number, one: number, other: number, fold: number): number
}

/** The first offset from `from` on at which something is found, or the text's length. */
export type Finder = (from: number) => number

const page = 65536
/** Each needle is one pass over the text. Past this many, one RegExp is faster. */
const maxNeedles = 12
/** A longer needle is cut: where it stands, its start does. */
const slot = 64
const textStart = maxNeedles * slot
const overrun = 2 * slot
const firstRoom = 1024 * 1024

/** Bytes of source code, commonest first. */
const common = ' et_\tisranocdlupfm,()h;gbv=-0x*.'
const rarity = (byte: number): number => (common.indexOf(String.fromCharCode(byte)) + 100) % 100

export class Scanner {
  private readonly wasm: Exports
  private memory: Buffer
  private textRoom: Buffer = Buffer.alloc(0)
  private length = 0
  /** The needles that are in memory. */
  private slots: Buffer | undefined

  constructor(module: WebAssembly.Module) {
    this.wasm = new WebAssembly.Instance(module).exports as unknown as Exports
    this.memory = Buffer.from(this.wasm.memory.buffer)
    this.room(firstRoom)
  }

  get memoryBytes(): number {
    return this.memory.length
  }

  /** The place for the text, at least this large. Growing it voids the views given before. */
  room = (size: number): Buffer => {
    if (size > this.textRoom.length) {
      this.wasm.memory.grow(Math.ceil((textStart + size + overrun - this.memory.length) / page))
      this.memory = Buffer.from(this.wasm.memory.buffer)
      this.textRoom = this.memory.subarray(textStart, this.memory.length - overrun)
    }
    return this.textRoom
  }

  /** Makes `text` the one that is searched. */
  load(text: Buffer): void {
    if (text.buffer !== this.memory.buffer || text.byteOffset !== textStart) text.copy(this.room(text.length))
    this.length = text.length
  }

  /** Finds NUL and non-ASCII bytes. */
  findUnusual: Finder = (from) => this.wasm.findUnusual(textStart + from, textStart + this.length) - textStart

  /** Gives a function that makes finders for the text loaded at the time. They may find more than the needles. */
  prepare({ texts, ignoreCase }: Needles): () => Finder[] {
    const fold = ignoreCase ? 0x20 : 0
    const needles = texts.map((text) => Buffer.from(text).subarray(0, slot))
    if (needles.length > maxNeedles) return this.prepareMany(needles, ignoreCase)

    const slots = Buffer.alloc(textStart)
    const finders = needles.map((needle, index): Finder => {
      const folded = needle.map((byte) => byte | fold)
      slots.set(folded, index * slot)
      const [one = 0, other = one] = [...needle.keys()].sort((a, b) => rarity(folded[b] ?? 0) - rarity(folded[a] ?? 0))
      return (from) =>
        this.wasm.find(textStart + from, textStart + this.length, index * slot, needle.length, one, other, fold) -
        textStart
    })
    return () => {
      if (this.slots !== slots) this.memory.set((this.slots = slots))
      return finders
    }
  }

  private prepareMany(needles: readonly Buffer[], ignoreCase: boolean): () => Finder[] {
    const starts = needles.map((needle) => needle.toString('latin1', 0, 12))
    const pattern = new RegExp(
      prefixTree(ignoreCase ? starts.map((text) => text.toLowerCase()) : starts),
      ignoreCase ? 'gi' : 'g'
    )
    return () => {
      const text = this.textRoom.toString('latin1', 0, this.length)
      return [
        (from) => {
          pattern.lastIndex = from
          return pattern.exec(text)?.index ?? text.length
        }
      ]
    }
  }
}

/** A RegExp source that finds any of the texts, trying each character once however many texts there are. */
function prefixTree(texts: readonly string[]): string {
  if (texts.includes('')) return ''
  const byFirst = new Map<string, string[]>()
  for (const text of texts) {
    const rests = byFirst.get(text.charAt(0)) ?? []
    rests.push(text.slice(1))
    byFirst.set(text.charAt(0), rests)
  }
  const branches = [...byFirst].map(([first, rests]) => first.replace(/\W/, '\\$&') + prefixTree(rests))
  return branches.length > 1 ? `(?:${branches.join('|')})` : branches.join('')
}
