import { create } from 'zustand'
import type { Findings, Hint } from '@shared/model/plan'
import { useReview } from '../review/store'

type Settled = Pick<Findings, 'errors' | 'unset' | 'rules'> & { readonly hints: readonly Hint[] }

const none: Settled = { errors: [], unset: [], rules: {}, hints: [] }

/** What the last finished preview found. It holds still while the next one runs, so no field vanishes under typing. */
export const useFindings = create<Settled>(() => none)

useReview.subscribe(({ summary }, before) => {
  if (summary === before.summary || summary?.status === 'running') return
  const { errors, unset, rules, hints } = summary ?? none
  useFindings.setState({ errors, unset, rules, hints })
})

export const usePreviewRunning = (): boolean => useReview(({ summary }) => summary?.status === 'running')

export const useTally = (ruleId: string) => useFindings(({ rules }) => rules[ruleId]?.tally) ?? []
