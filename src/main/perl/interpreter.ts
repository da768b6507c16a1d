/** The only module that knows which WebAssembly Perl this is. It runs in a worker. */
import { webcrypto } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { MemoryFileSystem, PerlValue, ZeroPerl } from '@6over3/zeroperl-ts'
import posix from './posix.pl?raw'

/** The package's own string helpers decode text, so bytes go through these. Its version is pinned. */
interface Internals {
  readonly memory: WebAssembly.Memory
  malloc(size: number): number
  free(address: number): void
  zeroperl_new_string(address: number, length: number): number
}

/** Perl stopped for good, and this interpreter must not be used again. */
export class PerlCrash extends Error {
  constructor(readonly reason: 'memory' | 'recursion' | 'exit') {
    super(`Perl stopped: ${reason}`)
  }
}

/** Bytes arrive in Perl marked as UTF-8 and unchecked: `utf8::encode` there gives them back as they were. */
export type Argument = string | number | readonly Uint8Array[]

export class Interpreter {
  /** Receives what Perl writes to STDOUT and STDERR. */
  onPrint: (text: string) => void = () => {}
  private lastError = ''
  private hostFailure: unknown
  private perl!: ZeroPerl

  static async start(runtimeDir: string): Promise<Interpreter> {
    const self = new Interpreter()
    const fileSystem = new MemoryFileSystem({ '/': '' })
    fileSystem.addFile('/lib/POSIX.pm', posix)
    // The package takes the binary from `fetch` only where it sees a browser, and Node 18 workers have no `crypto`.
    const globals = globalThis as Record<string, unknown>
    globals.crypto ??= webcrypto
    globals.window = globals.document = {}
    const starting = ZeroPerl.create({
      fileSystem,
      env: { PERL5LIB: '/lib' },
      fetch: () =>
        Promise.resolve({ arrayBuffer: () => readFileSync(join(runtimeDir, 'zeroperl.wasm')) } as unknown as Response),
      stdout: (text) => self.onPrint(String(text)),
      stderr: (text) => {
        self.lastError = (self.lastError + String(text)).slice(-200)
        self.onPrint(String(text))
      }
    })
    delete globals.window
    delete globals.document
    self.perl = await starting
    return self
  }

  private get internals(): Internals {
    return (this.perl as unknown as { exports: Internals }).exports
  }

  get memoryBytes(): number {
    return this.internals.memory.buffer.byteLength
  }

  /** A view of Perl's memory, valid until Perl runs again. */
  bytesAt(address: number, length: number): Buffer {
    return Buffer.from(this.internals.memory.buffer, address, length)
  }

  private valueOf(argument: Argument): PerlValue {
    if (typeof argument !== 'object') return this.perl.toPerlValue(argument)
    const length = argument.reduce((sum, part) => sum + part.length, 0)
    const address = this.internals.malloc(length + 1)
    if (address === 0) throw new PerlCrash('memory')
    const target = this.bytesAt(address, length)
    argument.reduce((at, part) => (target.set(part, at), at + part.length), 0)
    const pointer = this.internals.zeroperl_new_string(address, length)
    this.internals.free(address)
    return new PerlValue(pointer, this.internals as never)
  }

  /** Makes a host function callable from Perl. It takes numbers. */
  define(name: string, handler: (...numbers: number[]) => Argument | void): void {
    this.perl.registerFunction(name, (...values) => {
      try {
        if (this.hostFailure) return undefined
        const result = handler(...values.map((value) => value.toDouble()))
        return result === undefined ? undefined : this.valueOf(result)
      } catch (error) {
        // Perl gets undef, which ends its run; `call` then throws.
        this.hostFailure ??= error
        return undefined
      }
    })
  }

  async load(source: string): Promise<void> {
    const { success, error } = await this.perl.eval(source)
    if (!success) throw new Error(`Perl could not start: ${error}`)
  }

  /** Calls a Perl sub, which must return a true value if it comes to its end. */
  async call(name: string, ...args: Argument[]): Promise<void> {
    this.lastError = ''
    this.hostFailure = undefined
    const values = args.map((argument) => this.valueOf(argument))
    const result = await this.perl.call(name, values).catch((error: unknown) => {
      // Perl recursing too deeply overflows either JavaScript's stack or its own.
      if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError) throw new PerlCrash('recursion')
      throw error
    })
    if (this.hostFailure) throw this.hostFailure as Error
    if (!result?.toBoolean())
      throw new PerlCrash(/Out of memory|panic: (?:malloc|memory|string)/.test(this.lastError) ? 'memory' : 'exit')
    for (const value of [...values, result]) value.dispose()
  }
}
