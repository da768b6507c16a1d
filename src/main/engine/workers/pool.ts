import os from 'node:os'
import { UserError } from '@shared/model/errors'
import scanBinary from '../../search/scan.wat'
import type { Setup, Tasks, WarmUp } from './protocol'
import { Thread } from './thread'

/** Each Perl takes some 100 MB, and the disk is the limit long before this. */
const maxThreads = 8

/** The scanner gains from V8's optimising compiler, so it is compiled before a Perl can turn that off. */
let scanner: WebAssembly.Module | undefined

type Run = <Kind extends keyof Tasks>(
  kind: Kind,
  items: ReadonlyArray<Tasks[Kind]['item']>,
  setup: Setup,
  signal?: AbortSignal
) => Promise<Tasks[Kind]['result']>

const closedError = (): Error => new UserError('Perlpie is closing.')

/** Worker threads, started as they are needed. Tasks are taken in the order asked. */
export class Pool {
  readonly size = Math.min(os.availableParallelism(), maxThreads)
  private threads: Thread[] = []
  private readonly waiting: Array<() => void> = []
  private closed = false
  private tasks = 0
  private lastTaskAt = 0

  /** `expected` is what the first rules are likely to need. */
  constructor(
    private readonly runtimeDir: string,
    expected: WarmUp = 'perl'
  ) {
    this.spawn().warmUp(expected)
    // Perl's code is compiled as it first runs, and one worker does that for all. A small job needs no other.
    if (expected !== 'perl' && this.size > 1) this.spawn().warmUp(expected)
  }

  private spawn(): Thread {
    scanner ??= new WebAssembly.Module(Buffer.from(scanBinary, 'base64'))
    const thread = new Thread(this.runtimeDir, scanner)
    this.threads.push(thread)
    return thread
  }

  /** Starts the remaining threads, ahead of enough work for all of them. */
  startAll(): void {
    while (!this.closed && this.threads.length < this.size) this.spawn()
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
        if (!thread) return reject(closedError())
        thread.busy = true
        resolve(thread)
      }
      signal?.throwIfAborted()
      signal?.addEventListener('abort', giveUp)
      attempt()
    })
  }

  /** How long no task has run or waited, not counting unnoticed ones. */
  get idleMs(): number {
    return this.tasks > 0 ? 0 : performance.now() - this.lastTaskAt
  }

  /** Throws a Runaway if the rule ran away on an item. */
  run: Run = async (...task) => {
    this.tasks++
    try {
      return await this.runUnnoticed(...task)
    } finally {
      this.tasks--
      this.lastTaskAt = performance.now()
    }
  }

  runUnnoticed: Run = async (kind, items, setup, signal) => {
    const thread = await this.acquire(signal)
    try {
      return (await thread.run({ kind, items }, setup, signal)) as Tasks[typeof kind]['result']
    } catch (error) {
      throw this.closed ? closedError() : error
    } finally {
      thread.busy = false
      this.waiting.shift()?.()
    }
  }

  async close(): Promise<void> {
    this.closed = true
    for (const attempt of this.waiting.splice(0)) attempt()
    await Promise.all(this.threads.map((thread) => thread.end()))
  }
}
