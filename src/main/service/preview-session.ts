import type { Calls } from '@shared/api'
import type { InputOf } from '@shared/api/contract'
import { messageOf, UserError } from '@shared/model/errors'
import { noFilter, searchesIn, type Outline, type Summary, type View } from '@shared/model/review'
import type { Plan, PreviewRequest } from '../plan/plan'
import { BackgroundChecks } from '../review/background-checks'
import { CheckCache } from '../review/check-cache'
import { KeptDecisions } from '../review/kept-decisions'
import { SavedDecisions } from '../review/saved/store'
import { CarriedDecisions } from '../review/carried-decisions'
import { Review } from '../review/review'
import { FileTexts } from '../review/file-text'
import { previewRequest } from './operations/request'
import { previewUndo, type UndoPreview } from './operations/undo-preview'
import { streamPreview } from './preview-stream'
import type { Session } from './session'

/** One run of the engine. */
interface PreviewRun {
  readonly abort: AbortController
  readonly startedAt: number
  summary: Summary
  review?: Review
  undo?: UndoPreview
  checks?: BackgroundChecks
  /** Its plan has been written, so it no longer describes the files. */
  spent?: boolean
}

const noFindings = { errors: [], unset: [], rules: {}, printed: [], hints: [], advised: false, selected: 0 }

/** The previews of one project: the latest run, and the review on screen, which stays until that run has one to show. */
export class PreviewSession {
  readonly #texts: FileTexts
  readonly #carried: CarriedDecisions
  readonly #saved: SavedDecisions
  readonly #checkCache = new CheckCache()
  #checksSyntax = true
  #run: PreviewRun | null = null
  #onScreen: Review | null = null
  #view: View = { groupBy: 'file', filter: noFilter }
  #viewAbort = new AbortController()
  #queue: Promise<unknown> = Promise.resolve()
  revision = 0

  constructor(private readonly session: Session) {
    this.#texts = new FileTexts(session.root())
    this.#carried = new CarriedDecisions(this.#texts)
    this.#saved = new SavedDecisions(session.home, session.root())
  }

  /** The review on screen, if it is of this preview. */
  review(previewId: string): Review | null {
    return this.#onScreen?.options.previewId === previewId ? this.#onScreen : null
  }

  /** Runs `work` after everything asked for before it. */
  inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(work)
    this.#queue = result.catch(() => undefined)
    return result
  }

  /** Changes the review on screen and answers with its new outline. */
  change(previewId: string, work: (review: Review) => unknown): Promise<Outline | null> {
    return this.inTurn(async () => {
      const review = this.review(previewId)
      if (!review) return null
      const decisions = review.decisionCount
      await work(review)
      if (review.decisionCount !== decisions) {
        this.#save(review)
        this.#run?.checks?.follow()
      }
      return review.outline(++this.revision)
    })
  }

  /** The same, for a change that the window has not asked for. */
  async announce(previewId: string, work: (review: Review) => unknown = () => undefined): Promise<void> {
    const outline = await this.change(previewId, work)
    if (outline) this.session.emit('review', { outline })
  }

  /** The finished run of this preview, if it is still the latest. */
  finished(previewId: string): { run: PreviewRun; review: Review; plan: Plan } | null {
    const run = this.#run
    const isReady = run?.summary.previewId === previewId && run.summary.status === 'done'
    return isReady && run.review?.plan ? { run, review: run.review, plan: run.review.plan } : null
  }

  /** Exactly what the user sees, or a refusal. Call it in turn. */
  seen({ previewId, decisions }: { previewId: string; decisions: number }) {
    const found = this.finished(previewId)
    if (!found) throw new UserError('That preview is unfinished or out of date. Preview again, then try once more.')
    if (found.review.searches !== 'none')
      throw new UserError('This is only a search. Give a replacement, or choose to delete the matches.')
    if (found.run.spent)
      throw new UserError('These changes have been applied already. Preview again to see what is left.')
    if (found.review.decisionCount !== decisions)
      throw new UserError('The accepted changes are not the ones on screen. Look them over, then try once more.')
    return found
  }

  start(input: InputOf<Calls['startPreview']>): void {
    const { previewId, view } = input
    this.#run?.abort.abort()
    this.#view = view
    const summary: Summary = { ...noFindings, previewId, status: 'running', progress: { done: 0, total: 0 } }
    const run: PreviewRun = { abort: new AbortController(), startedAt: Date.now(), summary }
    this.#run = run
    this.#preview(run, input).catch((error: unknown) => {
      if (run.abort.signal.aborted) return
      if (!(error instanceof UserError)) console.error(error)
      this.#tell(run, { status: 'failed', message: messageOf(error) })
    })
  }

  cancel(): void {
    const run = this.#run
    if (run?.summary.status !== 'running') return
    this.#tell(run, { status: 'cancelled' })
    run.abort.abort()
  }

  clear(): Promise<void> {
    this.#run?.abort.abort()
    this.#run = null
    return this.inTurn(() => {
      this.#leave()
      this.#onScreen = null
      this.#carried.leftOut = []
    })
  }

  /** The files that have changed since the preview in a way that it does not show. The window hears if there are any. */
  async missedFiles(run: PreviewRun, isCopy = false): Promise<string[]> {
    const plan = run.review?.plan
    const missed = plan && !run.undo ? await this.session.engine.changedSince(plan, run.abort.signal, isCopy) : []
    if (missed.length > 0) this.#tell(run, { outdated: true })
    return missed
  }

  /** The run's plan has been written. */
  async spend(run: PreviewRun): Promise<void> {
    run.spent = true
    if (run.review) run.review.checksSyntax = false
    if (!run.undo) await this.#saved.clear()
  }

  async setSyntaxCheck(on: boolean): Promise<void> {
    this.#checksSyntax = on
    if (this.#run?.review) this.#run.review.checksSyntax = on
    this.#run?.checks?.follow()
    await this.announce(this.#onScreen?.options.previewId ?? '')
  }

  /** A later view stops the work on an earlier one. */
  async setView(view: View): Promise<void> {
    this.#viewAbort.abort()
    const { signal } = (this.#viewAbort = new AbortController())
    this.#view = view
    await this.inTurn(async () => {
      const review = this.#onScreen
      if (!review || signal.aborted) return
      await review.listing.setView(view, signal)
      this.session.emit('review', { outline: review.outline(++this.revision) })
    }).catch((error: unknown) => {
      if (!signal.aborted) throw error
    })
  }

  #leave(): void {
    this.#onScreen?.options.kept?.leave(this.#onScreen)
  }

  /** The window does not wait for the disk, and hears of it only if saving starts or stops failing. */
  #save(review: Review): void {
    const { problem } = this.#saved
    void review.options.kept?.save(review).then(() => {
      if (this.#saved.problem !== problem) return this.announce(review.options.previewId)
    })
  }

  async #preview(run: PreviewRun, input: InputOf<Calls['startPreview']>): Promise<void> {
    const { home } = this.session
    if (input.undo) {
      run.undo = await previewUndo(this.session.engine, home, this.#texts.root, input.undo, run.abort.signal)
      await this.#finish(run, run.undo.plan, run.undo.plan)
      return this.#tell(run, { advised: true })
    }
    const { recipe, allowedEnv, timeoutSeconds, encodings } = input
    const request = await previewRequest({
      root: this.#texts.root,
      home,
      recipe,
      allowedEnv,
      timeoutSeconds,
      encodings
    })
    await this.#stream(run, { ...request, trustsIndex: true })
  }

  async #stream(run: PreviewRun, request: PreviewRequest): Promise<void> {
    const hints = await streamPreview(this.session.engine, request, {
      signal: run.abort.signal,
      onMore: async (files, progress) =>
        files.length === 0
          ? this.#tell(run, { progress })
          : this.#show(run, request, (review) => review.add(files), { progress }),
      onPlan: (plan) => this.#finish(run, request, plan)
    })
    this.#tell(run, { hints, advised: true })
  }

  async #finish(run: PreviewRun, request: PreviewRequest, plan: Plan): Promise<void> {
    const { errors, unset, rules, printed, selected } = plan
    const done = { status: 'done', errors, unset, rules, printed, selected: selected.length } as const
    await this.#show(run, request, (review) => review.finish(plan), { ...done, undo: run.undo?.notes })
    const { review, abort } = run
    if (!review || abort.signal.aborted) return
    this.#save(review)
    const report = () => void this.announce(review.options.previewId, () => review.listing.followTags())
    const checker = this.session.engine.syntax
    run.checks = new BackgroundChecks({ review, checker, cache: this.#checkCache, signal: abort.signal, report })
  }

  /** Puts the run's review on screen, with `work` done to it. */
  #show(run: PreviewRun, request: PreviewRequest, work: (review: Review) => Promise<void>, change: Partial<Summary>) {
    return this.inTurn(async () => {
      if (run.abort.signal.aborted) return
      if (!run.review) this.#leave()
      run.review ??= this.#newReview(run, request)
      await work(run.review)
      if (run.abort.signal.aborted) return
      this.#onScreen = run.review
      this.#tell(run, change, run.review.outline(++this.revision))
    })
  }

  #newReview({ summary, startedAt, undo }: PreviewRun, request: PreviewRequest): Review {
    const keepsDecisions = !undo && searchesIn(request.recipe) !== 'all'
    const review = new Review({
      previewId: summary.previewId,
      request,
      startedAt,
      home: this.session.home,
      view: this.#view,
      texts: this.#texts,
      kept: keepsDecisions ? new KeptDecisions(this.#carried, this.#saved, request) : undefined,
      conflicts: undo?.conflicts,
      renamedSince: undo?.renamedSince
    })
    review.checksSyntax = this.#checksSyntax
    return review
  }

  #tell(run: PreviewRun, change: Partial<Summary>, outline?: Outline): void {
    if (run.abort.signal.aborted) return
    run.summary = { ...run.summary, ...change }
    this.session.emit('review', { summary: run.summary, outline })
  }
}

const opened = new WeakMap<Session, PreviewSession | null>()

/** The previews of the open project, if it has had any. */
export const openPreviews = (session: Session): PreviewSession | null => opened.get(session) ?? null

/** The previews of the open project. They end when it is closed. */
export function previewsOf(session: Session): PreviewSession {
  if (!opened.has(session))
    session.onProjectChange(() => {
      void openPreviews(session)?.clear()
      opened.set(session, null)
    })
  const previews = openPreviews(session) ?? new PreviewSession(session)
  opened.set(session, previews)
  return previews
}
