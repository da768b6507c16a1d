import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '@shared/model/errors'
import type { Engine } from '../engine/engine'
import type { PlanFile } from '../plan/plan'
import { checkKeyOf, type CheckCache } from './check-cache'
import { decisionsOf, everything } from './decisions'
import type { Review } from './review'
import type { CheckResult } from './syntax-marks'
import { TimeSlicer } from './time-slicer'

/** The checks wait this long after a preview, so that they take no time from the next keystroke's. */
const pauseMs = 200
const reportEveryMs = 250

export interface BackgroundOptions {
  readonly review: Review
  readonly checker: Engine['syntax']
  readonly cache: CheckCache
  /** Aborted when another preview starts. */
  readonly signal: AbortSignal
  /** There is something new to show. */
  readonly report: () => void
}

/** What runs behind a finished preview: the search for URLs, and the syntax check, which follows the decisions. */
export class BackgroundChecks {
  #isChecking = true
  #isReportDue = false

  constructor(private readonly options: BackgroundOptions) {
    this.#run(async () => {
      await sleep(pauseMs, null, { signal: options.signal })
      await Promise.all([this.#checkPending(), this.#findUrls()])
    })
  }

  /** The decisions have changed, or the check was switched on. */
  follow(): void {
    if (!this.#isChecking) this.#run(() => this.#checkPending())
  }

  #run(work: () => Promise<void>): void {
    work().catch((error: unknown) => this.options.signal.aborted || console.error(error))
  }

  async #findUrls(): Promise<void> {
    const { review, signal } = this.options
    const slicer = new TimeSlicer(signal)
    for (const file of review.files) {
      signal.throwIfAborted()
      await review.findUrls(file, slicer)
      if (review.tags.partOf('url', file)) this.#reportSoon()
    }
  }

  async #checkPending(): Promise<void> {
    const { review, checker, signal, report } = this.options
    const pending = () =>
      review.checksSyntax ? review.files.filter((file) => review.syntax.isPending(file, review.state)) : []
    this.#isChecking = true
    let checked = 0
    for (let files; (files = pending()).length > 0; checked += files.length) {
      const queue = files.values()
      const lane = async () => {
        const slicer = new TimeSlicer(signal)
        for (const file of queue) if (review.checksSyntax) await this.#check(file, slicer)
      }
      await Promise.all(Array.from({ length: checker.lanes }, lane))
    }
    this.#isChecking = false
    if (checked > 0) report()
  }

  async #check(file: PlanFile, slicer: TimeSlicer): Promise<void> {
    const { review, checker, cache, signal } = this.options
    const { state } = review
    // A search changes nothing, and needs only its places.
    const decisions = decisionsOf(review.searches === 'none' ? state : everything(false))
    const key = await checkKeyOf(file, decisions, slicer)
    let result: CheckResult
    try {
      const found = cache.get(key) ?? (await checker.check(review.options.request.root, file, decisions, signal))
      cache.keep(key, found)
      result = found
    } catch (error) {
      result = { status: 'failed', message: messageOf(error) }
    }
    signal.throwIfAborted()
    review.syntax.take(file, state, result)
    this.#reportSoon()
  }

  #reportSoon(): void {
    if (this.#isReportDue) return
    this.#isReportDue = true
    setTimeout(() => {
      this.#isReportDue = false
      if (!this.options.signal.aborted) this.options.report()
    }, reportEveryMs)
  }
}
