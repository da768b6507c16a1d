import type { Progress } from '@shared/model/plan'
import { count } from '@shared/model/words'

export interface Watch {
  readonly signal: AbortSignal
  readonly onProgress: (progress: Progress) => void
}

/** What a watched piece of work rejects with after Ctrl-C. */
export class Stopped extends Error {}

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const quietMs = 400
const redrawMs = 100
const barWidth = 24
const clearLine = '\r\x1b[K'

function bar(label: string, { done, total }: Progress): string {
  const filled = Math.min(barWidth, Math.floor((barWidth * done) / Math.max(total, 1)))
  const line = `${label} ${'█'.repeat(filled)}${'░'.repeat(barWidth - filled)} ${done.toLocaleString('en')} of ${count(total, 'file')}`
  return line.slice(0, (process.stderr.columns || 80) - 1)
}

/** Runs long work under a progress bar, on a terminal. Ctrl-C asks it to stop, and so never cuts a write short. */
export async function watched<Result>(label: string, work: (watch: Watch) => Promise<Result>): Promise<Result> {
  const controller = new AbortController()
  const stop = () => controller.abort(new Stopped())
  let nextDraw = process.stderr.isTTY && process.env.TERM !== 'dumb' ? Date.now() + quietMs : Infinity
  let drawn = false
  const onProgress = (progress: Progress) => {
    if (Date.now() < nextDraw) return
    nextDraw = Date.now() + redrawMs
    drawn = true
    process.stderr.write(clearLine + bar(label, progress))
  }

  for (const signal of stopSignals) process.on(signal, stop)
  try {
    return await work({ signal: controller.signal, onProgress })
  } finally {
    for (const signal of stopSignals) process.off(signal, stop)
    nextDraw = Infinity
    if (drawn) process.stderr.write(clearLine)
  }
}
