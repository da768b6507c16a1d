/** The small experiments behind hints: a search that stops at its first find, and a sample of the changed text. */
import type { Recipe, Rule } from '@shared/model/recipe'
import { readFile } from '../files/read'
import { decode, stringOf } from '../text'
import type { Engine } from '../engine/engine'
import type { Plan, PlanFile, PreviewRequest } from '../plan/plan'

/** Past both of these a project counts as large, and hints are not worth a longer wait. */
const patience = { milliseconds: 700, files: 300 }
const longestProbe = 10_000

/** The path of a file or name that the last of `rules` would change, or null if none turns up soon. */
export type Probe = (rules: readonly Rule[], settings?: Partial<Recipe>) => Promise<string | null>

/** All probes of one prober share one allowance of time. */
export function prober(engine: Engine, request: PreviewRequest, signal?: AbortSignal): Probe {
  let started: number | undefined
  let gaveUp = false
  return async (rules, settings) => {
    if (gaveUp) return null
    const since = (started ??= Date.now())
    const stop = new AbortController()
    const abort = (): void => stop.abort()
    const giveUp = (): void => {
      gaveUp = true
      abort()
    }
    let found: string | undefined
    const look = (files: readonly PlanFile[]): void => {
      found ??= files.find((file) => hunksOf(file, rules.length - 1).length > 0)?.path
    }
    const timer = setTimeout(giveUp, longestProbe)
    signal?.throwIfAborted()
    signal?.addEventListener('abort', abort)
    try {
      const plan = await engine.preview(
        { ...request, recipe: { ...request.recipe, carry: false, ...settings, rules } },
        {
          signal: stop.signal,
          stopAfter: rules.length === 1 ? 1 : undefined,
          onFiles: look,
          onProgress: ({ done, total }) => {
            if (Math.max(done, total) > patience.files && Date.now() - since > patience.milliseconds) giveUp()
          }
        }
      )
      look(plan.files)
      return found ?? (rules.length === 1 ? plan.renames[0]?.from : undefined) ?? null
    } catch (error) {
      signal?.throwIfAborted()
      if (!stop.signal.aborted) throw error
      return found ?? null
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
    }
  }
}

const sampleSize = { files: 12, hunks: 200, bytes: 40_000, line: 4_000 }

/** At most `amount` whole numbers below `length`, evenly spread. */
const spread = (length: number, amount: number): number[] =>
  Array.from({ length: Math.min(length, amount) }, (_, index) =>
    Math.floor((index * length) / Math.min(length, amount))
  )

const hunksOf = (file: PlanFile, rule: number) =>
  spread(file.hunks.length, sampleSize.hunks)
    .map((index) => file.hunks.at(index))
    .filter((hunk) => hunk.rule === rule)

function sampleOfFile(plan: Plan, file: PlanFile, rule: number): string {
  const hunks = hunksOf(file, rule)
  const bytes = hunks.length > 0 && readFile(plan.root, file.path)
  const text = Buffer.isBuffer(bytes) && decode(bytes, file.encoding)
  if (!text || 'reason' in text) return ''
  const { data } = text
  const lineStart = (at: number): number => (at === 0 ? 0 : data.lastIndexOf(10, at - 1) + 1)
  if (plan.recipe.rules[rule]?.mode !== 'line') {
    const from = lineStart(hunks[0]?.start ?? 0)
    return stringOf(data.subarray(from, from + sampleSize.bytes), file.encoding)
  }
  const lines = [...new Set(hunks.map((hunk) => lineStart(hunk.start)))].map((from) => {
    const line = data.subarray(from, from + sampleSize.line)
    return stringOf(line.subarray(0, line.indexOf(10) + 1 || line.length), file.encoding)
  })
  return lines.map((line) => line.replace(/\n?$/, '\n')).join('')
}

/** Texts that the rule at that index changed: some of its lines as one text, or else the starts of a few files. */
export function samplesOf(plan: Plan, rule: number): string[] {
  const byLine = plan.recipe.rules[rule]?.mode === 'line'
  const texts = spread(plan.files.length, byLine ? sampleSize.files : 3)
    .flatMap((index) => plan.files[index] ?? [])
    .map((file) => sampleOfFile(plan, file, rule))
    .filter((text) => text !== '')
  return byLine && texts.length > 0 ? [texts.join('').slice(0, sampleSize.bytes)] : texts
}
