/** The entry point of a worker thread: one Perl, one task at a time. */
import { parentPort, workerData } from 'node:worker_threads'
import { PerlCrash } from '../perl/interpreter'
import { Scanner } from '../search/scanner'
import { Runner } from '../perl/runner'
import { Cancelled, WorkerJob, type Tools } from './workers/job'
import { lowerPriority } from './workers/priority'
import type { Request, Response, Tasks, WarmUp, WorkerData } from './workers/protocol'
import { tasks } from './workers/tasks'

/** WebAssembly memory never shrinks, so a worker that has grown past this is replaced. */
const spentBytes = 256 * 1024 * 1024

lowerPriority(5)

const { runtimeDir, shared, scanner } = workerData as WorkerData
let runner: Runner | undefined
const tools: Tools = {
  shared,
  scanner: new Scanner(scanner),
  perl: () => (runner ??= new Runner(runtimeDir))
}
let job: WorkerJob | undefined

function perform<Kind extends keyof Tasks>({ kind, items, setup }: Request<Kind>): Response {
  try {
    if (setup) job = new WorkerJob(setup, tools)
    if (!job) throw new Error('A task came before its setup')
    const result = tasks[kind](job, items)
    return { kind: 'done', result, spent: (runner?.memoryBytes ?? 0) + tools.scanner.memoryBytes > spentBytes }
  } catch (error) {
    if (error instanceof Cancelled) return { kind: 'cancelled' }
    if (error instanceof PerlCrash) return { kind: 'runaway', cause: error.reason }
    // The rule's output is more than a string or a buffer can hold.
    if (error instanceof RangeError || (error as { code?: string }).code === 'ERR_STRING_TOO_LONG')
      return { kind: 'runaway', cause: 'memory' }
    throw error
  } finally {
    job?.stopClock()
  }
}

let loadingGrammars: Promise<void> | undefined

/** The parsers load only for rules that need them, so that a plain preview does not wait for them. */
const loadGrammars = (): Promise<void> =>
  (loadingGrammars ??= import('./syntax/grammar-rules').then(async ({ GrammarRules }) => {
    tools.grammars = await GrammarRules.start(runtimeDir)
  }))

async function answer(request: Request | WarmUp): Promise<void> {
  if (request === 'perl') return void tools.perl()
  if (request === 'grammars') return loadGrammars()
  if (request.setup?.programs.some(({ wildcards, places }) => wildcards ?? places)) await loadGrammars()
  parentPort?.postMessage(perform(request))
}

parentPort?.on('message', (request: Request | WarmUp) => void answer(request))
