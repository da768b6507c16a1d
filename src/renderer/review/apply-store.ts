import { create } from 'zustand'
import type { BatchResult } from '@shared/model/batch'
import type { Progress } from '@shared/model/plan'
import { onEvent } from '../connection/api'

/** What an Apply did, and how it was asked to. */
export interface ApplyOutcome {
  readonly result: BatchResult
  readonly backup: string | null
  readonly out: string | undefined
}

interface ApplyState {
  readonly phase: 'reviewing' | 'writing' | 'written'
  readonly progress: Progress | null
  readonly outcome: ApplyOutcome | null
  /** An Apply that waits for the syntax check, or for the user's answer to its warning. */
  readonly warning: { readonly previewId: string; readonly decisions: number; readonly out?: string } | null
}

export const useApply = create<ApplyState>(() => ({ phase: 'reviewing', progress: null, outcome: null, warning: null }))

onEvent('applyProgress', (progress) => useApply.setState({ progress }))
