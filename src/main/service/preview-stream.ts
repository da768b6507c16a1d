import type { Hint, Progress } from '@shared/model/plan'
import type { Engine } from '../engine/engine'
import type { Plan, PlanFile, PreviewRequest } from '../plan/plan'
import { preview } from './operations/preview'

/** A quick preview comes whole; a slow one shows its first hunks after this long, and then more at intervals. */
const firstHunksMs = 40
const moreHunksMs = 200

interface StreamWatch {
  readonly signal: AbortSignal
  /** The files found since the last call, which may be none. The next call waits for this one. */
  readonly onMore: (files: readonly PlanFile[], progress: Progress) => Promise<void>
  readonly onPlan: (plan: Plan) => Promise<void>
}

/** Runs a preview, and reports what it has found at a pace that a window can draw. Gives the hints. */
export async function streamPreview(
  engine: Engine,
  request: PreviewRequest,
  { signal, onMore, onPlan }: StreamWatch
): Promise<readonly Hint[]> {
  const waiting: PlanFile[] = []
  let progress: Progress = { done: 0, total: 0 }
  let reported = { progress, at: performance.now() }
  let timer: NodeJS.Timeout | undefined
  let [hasFiles, hasEnded] = [false, false]

  async function report(): Promise<void> {
    hasFiles ||= waiting.length > 0
    // Each report makes the window draw again, which on a slow machine would leave it no time for Cancel.
    const isDue = progress !== reported.progress && performance.now() - reported.at >= moreHunksMs
    if (waiting.length > 0 || isDue) {
      reported = { progress, at: performance.now() }
      await onMore(waiting.splice(0), progress)
    }
    if (!hasEnded) reportLater()
  }
  function reportLater(): void {
    timer = setTimeout(() => void report().catch(console.error), hasFiles ? moreHunksMs : firstHunksMs)
  }
  function end(): void {
    hasEnded = true
    clearTimeout(timer)
  }

  reportLater()
  const { hints } = await preview(engine, request, {
    signal,
    onFiles: (files) => files.forEach((file) => waiting.push(file)),
    onProgress: (latest) => (progress = latest),
    onPlan(plan) {
      end()
      return onPlan(plan)
    }
  }).finally(end)
  return hints
}
