import { create } from 'zustand'
import type { Findings, Hint } from '@shared/model/plan'
import type { Summary } from '@shared/model/review'

type Settled = Pick<Findings, 'errors' | 'unset' | 'rules'> & { readonly hints: readonly Hint[] }

interface Status {
  readonly running: boolean
  /** The current preview's id, once it is done. */
  readonly finishedId: string | null
}

const none: Settled = { errors: [], unset: [], rules: {}, hints: [] }

/** What the last finished preview found. It holds still while the next one runs, so no field vanishes under typing. */
export const useFindings = create<Settled & Status>(() => ({ ...none, running: false, finishedId: null }))

export function takeFindings(summary: Summary | null): void {
  const { errors, unset, rules, hints } = summary ?? none
  const running = summary?.status === 'running'
  const finishedId = summary?.status === 'done' ? summary.previewId : null
  useFindings.setState({ ...(!running && { errors, unset, rules, hints }), running, finishedId })
}

export const usePreviewRunning = (): boolean => useFindings(({ running }) => running)

export const useTally = (ruleId: string) => useFindings(({ rules }) => rules[ruleId]?.tally) ?? []
