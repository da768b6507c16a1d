/** Keeps the preview in step with the recipe and the files. */
import { useEffect } from 'react'
import type { ReviewEvents } from '@shared/api/review'
import { messageOf } from '@shared/model/errors'
import { activeRules, type Rule } from '@shared/model/recipe'
import { noFilter, type Summary } from '@shared/model/review'
import { api, onMenuAction, onEvent } from '../connection/api'
import { inOrder } from './actions'
import { useApply } from './apply-store'
import { useRecipe } from '../recipe/store'
import { showError } from '../ui'
import { takeOutline, useReview } from './store'

/** Keystrokes closer together than this make one preview. */
const typingMs = 30
/** With more files than this, they are checked less often: a millisecond later for each. */
const checkFilesMs = 2000
const afterPreviewMs = 400

/** Tells this window's previews from those of another tab on the same service. */
const windowId = Math.random().toString(36).slice(2)
let previews = 0
let timer: number | undefined

const blank = { errors: [], unset: [], rules: {}, printed: [], hints: [], selected: 0 }

/** What was found before stays up while the next preview runs, so that nothing flickers. */
function carriedOver(previous: Summary | null) {
  const { errors, unset, rules, printed, hints, selected } = previous ?? blank
  return { errors, unset, rules, printed, selected, hints }
}

function endAs(previewId: string, change: Partial<Summary>): void {
  const { summary } = useReview.getState()
  if (summary?.previewId === previewId) useReview.setState({ summary: { ...summary, ...blank, ...change } })
}

/** Names are the main view of a rename. Beside other rules they would hide those rules' changes, and are only offered. */
function followNames(rules: readonly Rule[]): void {
  const renames = rules.filter(({ kind }) => kind === 'rename').length
  const names = renames === 0 ? 'none' : renames < rules.length ? 'some' : 'all'
  const { view, names: before } = useReview.getState()
  if (names === before) return
  const groupBy = names === 'all' ? 'name' : view.groupBy === 'name' ? 'file' : view.groupBy
  useReview.setState({ names, view: { ...view, groupBy } })
}

/** From this moment the old plan cannot be applied, although the new preview starts a little later. */
export function previewAgain(): void {
  if (useApply.getState().phase === 'writing') return
  useApply.setState({ phase: 'reviewing', outcome: null, warning: null })
  clearTimeout(timer)
  const { recipe, allowedEnv, timeoutSeconds } = useRecipe.getState()
  const undo = useReview.getState().undo ?? undefined
  followNames(undo ? [] : activeRules(recipe))
  if (!undo && activeRules(recipe).length === 0) {
    if (useReview.getState().summary) api.clearPreview().catch(showError)
    // The filter was about the last job, and would hide the changes of the next.
    useReview.setState(({ view }) => ({
      summary: null,
      outline: null,
      cursor: null,
      view: { ...view, filter: noFilter }
    }))
    return
  }
  const previewId = `${windowId}:${++previews}`
  const running = { previewId, status: 'running', progress: { done: 0, total: 0 }, advised: false } as const
  useReview.setState(({ summary }) => ({ summary: { ...carriedOver(summary), ...running } }))
  function start() {
    const { summary, view, encodings } = useReview.getState()
    if (summary?.previewId !== previewId || summary.status !== 'running') return
    api
      .startPreview({ previewId, recipe, allowedEnv, timeoutSeconds, encodings, view, undo })
      .catch((error: unknown) => endAs(previewId, { status: 'failed', message: messageOf(error) }))
  }
  // The clicks made so far must reach the preview that they were made in, which then hands them on.
  timer = window.setTimeout(() => void inOrder(start), typingMs)
}

export function cancelPreview(): void {
  const { summary } = useReview.getState()
  if (summary?.status !== 'running') return
  clearTimeout(timer)
  endAs(summary.previewId, { status: 'cancelled' })
  api.cancelPreview().catch(showError)
}

/** Reads these files in this encoding from now on; null goes back to detecting it. */
export function chooseEncoding(paths: readonly string[], encoding: string | null): void {
  const encodings = new Map(Object.entries(useReview.getState().encodings))
  for (const path of paths) {
    if (encoding) encodings.set(path, encoding)
    else encodings.delete(path)
  }
  useReview.setState({ encodings: Object.fromEntries(encodings) })
  previewAgain()
}

function hear({ summary, outline }: ReviewEvents['review']): void {
  const state = useReview.getState()
  if (!summary || !state.summary) return takeOutline(outline ?? null)
  if (!summary.previewId.startsWith(windowId)) {
    const message = 'Another window on this project has started a preview of its own.'
    return endAs(state.summary.previewId, { status: 'failed', message })
  }
  const isNew = outline && outline.previewId !== state.outline?.previewId
  if (!isNew) takeOutline(outline ?? null)
  const next = isNew ? { outline, cursor: null, editing: null } : {}
  if (summary.previewId !== state.summary.previewId) return useReview.setState(next)
  const { hints, ...findings } = carriedOver(state.summary)
  const isRunning = summary.status === 'running'
  if (isRunning && state.summary.status === 'cancelled') return useReview.setState(next)
  const awaitsHints = isRunning || (summary.status === 'done' && !summary.advised)
  useReview.setState({ ...next, summary: { ...summary, ...(isRunning && findings), ...(awaitsHints && { hints }) } })
}

/** An edit that is being typed would be lost, so a preview that is out of date waits for it. */
export function previewAgainIfOutdated(): void {
  const { summary, editing } = useReview.getState()
  if (summary?.outdated && !editing && useApply.getState().phase === 'reviewing') previewAgain()
}

/**
 * Looks for files changed behind our back. All of them are looked at soon after a preview and when the user returns,
 * and those with hunks now and then in between.
 */
function watchFiles(): () => void {
  let next: number | undefined
  let stopped = false
  function later(ms: number, everywhere: boolean): void {
    clearTimeout(next)
    if (!stopped) next = window.setTimeout(() => void check(everywhere), ms)
  }
  async function check(everywhere: boolean): Promise<void> {
    const [own, { summary, outline }] = [next, useReview.getState()]
    // A failure here would repeat itself every few seconds, and Apply checks each file anyway.
    if (summary?.status === 'done' && !document.hidden)
      await api.checkFiles({ previewId: summary.previewId, everywhere }).catch(() => undefined)
    previewAgainIfOutdated()
    if (own === next) later(Math.max(checkFilesMs, outline?.files.total ?? 0), false)
  }
  const onFocus = () => later(0, true)
  window.addEventListener('focus', onFocus)
  const unsubscribe = useReview.subscribe(({ summary }, before) => {
    if (summary?.status === 'done' && before.summary?.status !== 'done') later(afterPreviewMs, true)
  })
  return () => {
    stopped = true
    clearTimeout(next)
    unsubscribe()
    window.removeEventListener('focus', onFocus)
  }
}

/** For as long as one project is open. */
export function usePreviews(): void {
  useEffect(() => {
    const stops = [
      onEvent('review', hear),
      onEvent('filesChanged', previewAgain),
      onMenuAction('refresh', previewAgain),
      watchFiles(),
      useRecipe.subscribe((now, before) => {
        const inputs = ['recipe', 'allowedEnv', 'timeoutSeconds'] as const
        if (inputs.some((input) => now[input] !== before[input])) previewAgain()
      })
    ]
    previewAgain()
    return () => {
      for (const stop of stops) stop()
      clearTimeout(timer)
      useReview.setState(useReview.getInitialState())
      useApply.setState(useApply.getInitialState())
    }
  }, [])
}
