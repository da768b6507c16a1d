/**
 * The only module that knows which WebAssembly Perl this is: zeroperl. The build starts it once and saves its memory
 * (scripts/perl-image.mts), and each worker resumes from there, in a quarter of the time that starting takes.
 */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { StringDecoder } from 'node:string_decoder'
import { setFlagsFromString } from 'node:v8'
import { limits } from '../../shared/model/limits'
import { loadImage } from './image'
import { Exit, wasiFor } from './wasi'

/** Addresses in Perl's memory are numbers. The package's version is pinned, so these hold. */
interface Exports {
  readonly memory: WebAssembly.Memory
  readonly __stack_pointer: WebAssembly.Global<'i32'>
  _initialize(): void
  malloc(size: number): number
  free(address: number): void
  zeroperl_init(): number
  zeroperl_eval(source: number, context: number, count: number, args: number): number
  zeroperl_call(name: number, context: number, count: number, args: number): number
  zeroperl_result_get(result: number, index: number): number
  zeroperl_result_free(result: number): void
  zeroperl_register_function(id: number, name: number): void
  zeroperl_new_string(address: number, length: number): number
  zeroperl_new_double(value: number): number
  zeroperl_new_undef(): number
  zeroperl_to_double(value: number, answer: number): number
  zeroperl_to_bool(value: number): number
  zeroperl_value_free(value: number): void
}

/** Perl stopped for good, and this interpreter must not be used again. */
export class PerlCrash extends Error {
  constructor(readonly reason: 'memory' | 'recursion' | 'exit') {
    super(`Perl stopped: ${reason}`)
  }
}

/** Bytes arrive in Perl marked as UTF-8 and unchecked: `utf8::encode` there gives them back as they were. */
type Argument = string | number | readonly Uint8Array[]

/** Perl calls these as `Perlpie::host_NAME`, with numbers. */
const hostNames = ['take', 'give', 'zone_offset'] as const
export type Host = Record<(typeof hostNames)[number], (...numbers: number[]) => Argument | void> & {
  /** What Perl writes to STDOUT and STDERR. */
  print(text: string): void
}

export const perlFiles = { code: 'perl.wasm', image: 'perl.image' } as const

const [page, scalarContext] = [65536, 1]
const v8Version = parseInt(process.versions.v8)

/** They hold for the whole process. Set any earlier, they would void V8's cache of Node's own code, and slow each start. */
function setCompilerFlags(): void {
  // The optimising compiler would spend seconds on Perl's huge functions, most of which never run.
  setFlagsFromString('--no-wasm-tier-up --no-wasm-dynamic-tiering')
  // This spares checking them. Later versions of V8 drop the flag, and print an error for one that they do not know.
  if (v8Version < 14) setFlagsFromString('--wasm-lazy-validation')
  // Node 20 would spend a quarter of a preview on optimising JavaScript, and spends far less without inlining.
  if (v8Version < 12) setFlagsFromString('--no-turbo-inlining')
  setFlagsFromString(`--wasm-max-mem-pages=${limits.perlMemoryBytes / page}`)
}

export class Interpreter {
  private readonly wasm: Exports
  /** The C stack lies below it and is empty between calls, so the image starts here. */
  private readonly imageStart: number
  private lastWords = ''
  private hostFailure: Error | undefined

  private constructor(
    code: Uint8Array,
    private readonly host: Host
  ) {
    setCompilerFlags()
    const decoder = new StringDecoder()
    const print = (bytes: Buffer): void => {
      const text = decoder.write(bytes)
      this.lastWords = (this.lastWords + text).slice(-200)
      host.print(text)
    }
    const imports = {
      wasi_snapshot_preview1: wasiFor(() => this.wasm.memory, print),
      env: { call_host_function: (id: number, count: number, args: number) => this.answer(id, count, args) }
    }
    this.wasm = new WebAssembly.Instance(new WebAssembly.Module(code as BufferSource), imports)
      .exports as unknown as Exports
    this.imageStart = this.wasm.__stack_pointer.value
  }

  /** Starts the whole binary, runs the sources, and gives all its memory, and where in that the image starts. */
  static imageOf(binary: Uint8Array, sources: readonly string[]): { memory: Buffer; start: number } {
    const none = (): void => {}
    const perl = new Interpreter(binary, { take: none, give: none, zone_offset: none, print: none })
    const { wasm } = perl
    wasm._initialize()
    if (wasm.zeroperl_init() !== 0) throw new Error(`Perl could not start: ${perl.lastWords}`)
    hostNames.forEach((name, index) =>
      wasm.zeroperl_register_function(index + 1, perl.store([Buffer.from(`Perlpie::host_${name}\0`)]))
    )
    for (const source of sources) {
      const address = perl.store([Buffer.from(`BEGIN { $SIG{__DIE__} = sub { print STDERR @_ } } ${source}\0`)])
      if (wasm.zeroperl_eval(address, scalarContext, 0, 0) !== 0)
        throw new Error(`Perl could not load: ${perl.lastWords}`)
    }
    return { memory: Buffer.from(wasm.memory.buffer), start: perl.imageStart }
  }

  static resume(runtimeDir: string, host: Host): Interpreter {
    const perl = new Interpreter(readFileSync(join(runtimeDir, perlFiles.code)), host)
    const room = (size: number): Buffer => {
      perl.wasm.memory.grow((perl.imageStart + size - perl.memoryBytes) / page)
      return perl.bytesAt(perl.imageStart, size)
    }
    loadImage(join(runtimeDir, perlFiles.image), room)
    return perl
  }

  get memoryBytes(): number {
    return this.wasm.memory.buffer.byteLength
  }

  /** A view of Perl's memory, valid until Perl runs again. */
  bytesAt(address: number, length: number): Buffer {
    return Buffer.from(this.wasm.memory.buffer, address, length)
  }

  /** Copies bytes into Perl's memory. The caller frees them. */
  private store(parts: readonly Uint8Array[]): number {
    const length = parts.reduce((sum, part) => sum + part.length, 0)
    const address = this.wasm.malloc(length + 1)
    if (address === 0) throw new PerlCrash('memory')
    const target = this.bytesAt(address, length)
    parts.reduce((at, part) => (target.set(part, at), at + part.length), 0)
    return address
  }

  private valueOf(argument: Argument | void): number {
    if (argument === undefined) return this.wasm.zeroperl_new_undef()
    if (typeof argument === 'number') return this.wasm.zeroperl_new_double(argument)
    const parts = typeof argument === 'string' ? [Buffer.from(argument)] : argument
    const address = this.store(parts)
    const value = this.wasm.zeroperl_new_string(
      address,
      parts.reduce((sum, part) => sum + part.length, 0)
    )
    this.wasm.free(address)
    return value
  }

  private answer(id: number, count: number, args: number): number {
    const slot = this.wasm.malloc(8)
    const numbers = Array.from({ length: count }, (_, index) => {
      this.wasm.zeroperl_to_double(this.bytesAt(args + index * 4, 4).readUInt32LE(), slot)
      return this.bytesAt(slot, 8).readDoubleLE()
    })
    this.wasm.free(slot)
    const name = hostNames[id - 1]
    try {
      if (name && !this.hostFailure) return this.valueOf(this.host[name](...numbers))
    } catch (error) {
      // Throwing through Perl would leave it in pieces. It gets undef, which ends its run, and `call` throws.
      this.hostFailure = error as Error
    }
    return this.valueOf()
  }

  private invoke(name: string, args: readonly Argument[]): boolean {
    const values = args.map((argument) => this.valueOf(argument))
    const block = this.store([new Uint8Array(Uint32Array.from(values).buffer), Buffer.from(`${name}\0`)])
    const result = this.wasm.zeroperl_call(block + values.length * 4, scalarContext, values.length, block)
    const value = result && this.wasm.zeroperl_result_get(result, 0)
    if (!value || !this.wasm.zeroperl_to_bool(value)) return false
    this.wasm.zeroperl_result_free(result)
    for (const each of values) this.wasm.zeroperl_value_free(each)
    this.wasm.free(block)
    return true
  }

  /** Calls a Perl sub, which must return a true value if it comes to its end. */
  call(name: string, ...args: Argument[]): void {
    this.lastWords = ''
    let finished = false
    try {
      finished = this.invoke(name, args)
    } catch (error) {
      // Recursing too deeply overflows either JavaScript's stack or Perl's own.
      if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError) throw new PerlCrash('recursion')
      if (!(error instanceof Exit)) throw error
    }
    if (!finished)
      throw new PerlCrash(/Out of memory|panic: (?:malloc|memory|string)/.test(this.lastWords) ? 'memory' : 'exit')
    const { hostFailure } = this
    this.hostFailure = undefined
    if (hostFailure) throw hostFailure
  }
}
