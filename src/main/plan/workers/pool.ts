import os from 'node:os'
import scanBinary from '../../perl/prefilter/scan.wat'
import type { Setup, Tasks } from './protocol'
import { Thread } from './thread'

/** Each Perl takes some 100 MB, and the disk is the limit long before this. */
const maxThreads = 8

/** Compiled before any Perl starts and turns V8's optimising compiler off, which the scanner does gain from. */
let scanner: WebAssembly.Module | undefined

/** Worker threads, started as they are needed. Tasks are taken in the order asked. */
export class Pool {
  readonly size = Math.min(os.availableParallelism(), maxThreads)
  private threads: Thread[] = []
  private readonly waiting: Array<() => void> = []
  private closed = false

  constructor(private readonly runtimeDir: string) {
    this.spawn().warmUp()
    if (this.size > 1) this.spawn()
  }

  private spawn(): Thread {
    scanner ??= new WebAssembly.Module(Buffer.from(scanBinary, 'base64'))
    const thread = new Thread(this.runtimeDir, scanner)
    this.threads.push(thread)
    return thread
  }

  private freeThread(): Thread | undefined {
    this.threads = this.threads.filter(({ alive }) => alive)
    return this.threads.find(({ busy }) => !busy) ?? (this.threads.length < this.size ? this.spawn() : undefined)
  }

  /** Resolves with a thread that is then busy. */
  private acquire(signal?: AbortSignal): Promise<Thread> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.waiting.splice(this.waiting.indexOf(attempt), 1)
        reject(signal?.reason as Error)
      }
      const attempt = (): void => {
        const thread = this.closed ? null : this.freeThread()
        if (thread === undefined) return void this.waiting.push(attempt)
        signal?.removeEventListener('abort', giveUp)
        if (!thread) return reject(new Error('The engine is closed.'))
        thread.busy = true
        resolve(thread)
      }
      signal?.throwIfAborted()
      signal?.addEventListener('abort', giveUp)
      attempt()
    })
  }

  /** Throws a Runaway if the rule ran away on an item. */
  async run<Kind extends keyof Tasks>(
    kind: Kind,
    items: ReadonlyArray<Tasks[Kind]['item']>,
    setup: Setup,
    signal?: AbortSignal
  ): Promise<Tasks[Kind]['result']> {
    const thread = await this.acquire(signal)
    try {
      return (await thread.run({ kind, items }, setup, signal)) as Tasks[Kind]['result']
    } finally {
      thread.busy = false
      this.waiting.shift()?.()
    }
  }

  async close(): Promise<void> {
    this.closed = true
    await Promise.all(this.threads.map((thread) => thread.end()))
  }
}
