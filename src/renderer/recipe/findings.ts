import { create } from 'zustand'
import type { Findings, Hint } from '@shared/model/plan'
import type { Summary } from '@shared/model/review'

type Settled = Pick<Findings, 'errors' | 'unset' | 'rules'> & { readonly hints: readonly Hint[] }

const none: Settled = { errors: [], unset: [], rules: {}, hints: [] }

/** What the last finished preview found. It holds still while the next one runs, so no field vanishes under typing. */
export const useFindings = create<Settled & { readonly running: boolean }>(() => ({ ...none, running: false }))

export function takeFindings(summary: Summary | null): void {
  const { errors, unset, rules, hints } = summary ?? none
  useFindings.setState(
    summary?.status === 'running' ? { running: true } : { errors, unset, rules, hints, running: false }
  )
}

export const usePreviewRunning = (): boolean => useFindings(({ running }) => running)

export const useTally = (ruleId: string) => useFindings(({ rules }) => rules[ruleId]?.tally) ?? []
