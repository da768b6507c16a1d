/** One worker thread as the pool sees it: it runs a task, watches the clock, and ends the thread if it must. */
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { codeOf } from '@shared/model/errors'
import {
  now,
  slot,
  type Request,
  type Response,
  type RunawayCause,
  type Setup,
  type WarmUp,
  type WorkerData
} from './protocol'

/** The rule ran away on one item of a task. */
export class Runaway extends Error {
  constructor(
    readonly why: RunawayCause,
    readonly item: number,
    readonly seconds: number
  ) {
    super(`A rule ran away: ${why}`)
  }
}

const watchMilliseconds = 50
/** A cancelled task that has not stopped by itself after this many looks is inside Perl. */
const patience = 3

export class Thread {
  alive = true
  busy = false
  private readonly shared = new Float64Array(new SharedArrayBuffer(8 * Object.keys(slot).length))
  private readonly worker: Worker
  private setup: Setup | undefined
  private settle: (outcome: Response | Error) => void = () => {}

  constructor(runtimeDir: string, scanner: WebAssembly.Module) {
    const workerData: WorkerData = { runtimeDir, shared: this.shared, scanner }
    // Perl's compiler recurses on the JavaScript stack.
    this.worker = new Worker(join(runtimeDir, 'worker.js'), { workerData, resourceLimits: { stackSizeMb: 16 } })
    this.worker.on('message', (response: Response) => this.settle(response))
    this.worker.on('error', (error: Error) => {
      this.alive = false
      this.settle(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? { kind: 'runaway', cause: 'memory' } : error)
    })
    this.worker.on('exit', () => this.settle(new Error('A worker stopped.')))
    // While a task runs, its watch keeps the process alive.
    this.worker.unref()
  }

  warmUp(what: WarmUp): void {
    this.worker.postMessage(what)
  }

  async end(): Promise<void> {
    this.alive = false
    await this.worker.terminate()
  }

  async run(request: Request, setup: Setup, signal?: AbortSignal): Promise<unknown> {
    const { shared } = this
    shared.fill(0)
    shared[slot.deadline] = Infinity
    let looks = 0
    const cancel = (): void => void (shared[slot.cancelled] = 1)
    signal?.addEventListener('abort', cancel)
    const watch = setInterval(() => {
      if (now() > (shared[slot.deadline] ?? Infinity)) this.settle({ kind: 'runaway', cause: 'time' })
      else if (signal?.aborted && ++looks > patience) this.settle(new Error('Cancelled'))
    }, watchMilliseconds)

    const outcome = await new Promise<Response | Error>((resolve) => {
      this.settle = resolve
      this.worker.postMessage(setup === this.setup ? request : { ...request, setup })
      this.setup = setup
    })
    clearInterval(watch)
    signal?.removeEventListener('abort', cancel)

    if (outcome instanceof Error || outcome.kind === 'runaway' || (outcome.kind === 'done' && outcome.spent))
      void this.end()
    signal?.throwIfAborted()
    if (outcome instanceof Error) throw outcome
    if (outcome.kind === 'runaway') throw new Runaway(outcome.cause, shared[slot.item] ?? 0, shared[slot.seconds] ?? 0)
    return outcome.kind === 'done' ? outcome.result : undefined
  }
}
