/** Checks a plan's files for broken syntax. It has threads of its own, so that a preview never waits for it. */
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { UserError } from '@shared/model/errors'
import { limits } from '@shared/model/limits'
import type { Place } from '@shared/model/places'
import type { FileCheck } from '@shared/model/syntax'
import { allHunks } from '../../plan/hunks'
import type { Decisions, PlanFile } from '../../plan/plan'
import type { SyntaxRequest, SyntaxResponse, SyntaxTasks } from './protocol'

const mostThreads = 4
/** The parsers keep to their own limits. This ends one that is stuck where it does not look at the clock. */
const longestMs = (3 * limits.parseSeconds + limits.blameSeconds) * 1000

const notParsed: FileCheck = { status: 'too-large', places: [], breaks: [], wholeFile: false }

export class SyntaxChecker {
  /** How many files it works on at a time. */
  readonly lanes = Math.min(availableParallelism(), mostThreads)
  private readonly idle: Worker[] = []
  private readonly waiting: Array<() => void> = []
  private readonly closing = new AbortController()
  private busy = 0

  constructor(private readonly runtimeDir: string) {}

  async check(root: string, file: PlanFile, decisions: Decisions, signal?: AbortSignal): Promise<FileCheck> {
    const { path, hash, encoding } = file
    const hunks = allHunks(file.hunks).map(({ start, end, after, raw }, index) => ({
      start,
      end,
      raw,
      after: decisions.edited(file, index) ?? after,
      accepted: decisions.accepts(file, index)
    }))
    return (await this.run({ task: 'check', root, path, hash, encoding, hunks }, signal)) ?? notParsed
  }

  /** The place at each byte offset. Empty if the file cannot be read or parsed. */
  async placesAt(
    root: string,
    path: string,
    encoding: string | undefined,
    offsets: readonly number[],
    signal?: AbortSignal
  ): Promise<Place[]> {
    return (await this.run({ task: 'places', root, path, encoding, offsets }, signal)) ?? []
  }

  async close(): Promise<void> {
    this.closing.abort(new UserError('Perlpie is closing.'))
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()))
  }

  /** Null if the parser ran out of time or memory. */
  private async run<Request extends SyntaxRequest>(
    request: Request,
    signal?: AbortSignal
  ): Promise<SyntaxTasks[Request['task']]['result'] | null> {
    if (this.busy < this.lanes) this.busy++
    else await new Promise<void>((resolve) => this.waiting.push(resolve))
    try {
      signal?.throwIfAborted()
      const result = await this.inWorker(request)
      signal?.throwIfAborted()
      return result as SyntaxTasks[Request['task']]['result'] | null
    } finally {
      // The lane passes straight to the next in line.
      const next = this.waiting.shift()
      if (next) next()
      else this.busy--
    }
  }

  private async inWorker(request: SyntaxRequest): Promise<unknown> {
    this.closing.signal.throwIfAborted()
    const worker =
      this.idle.pop() ??
      new Worker(join(this.runtimeDir, 'syntax-worker.js'), {
        workerData: this.runtimeDir,
        resourceLimits: { stackSizeMb: 16 }
      })
    const timeout = new AbortController()
    const stop = () => timeout.abort()
    const timer = setTimeout(stop, longestMs)
    this.closing.signal.addEventListener('abort', stop)
    try {
      worker.postMessage(request)
      const [{ result, spent }] = (await once(worker, 'message', { signal: timeout.signal })) as [SyntaxResponse]
      if (spent) void worker.terminate()
      else this.idle.push(worker)
      return result
    } catch (error) {
      void worker.terminate()
      this.closing.signal.throwIfAborted()
      if (timeout.signal.aborted || (error instanceof Error && /memory|Aborted|call stack/i.test(error.message)))
        return null
      throw error
    } finally {
      // While a file is being checked, the timer keeps the process alive.
      worker.unref()
      clearTimeout(timer)
      this.closing.signal.removeEventListener('abort', stop)
    }
  }
}
