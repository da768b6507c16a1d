import { create } from 'zustand'
import type { BatchResult } from '@shared/model/batch'
import type { Progress } from '@shared/model/plan'
import { onEvent } from '../connection/api'

/** What an Apply did, and how it was asked to. */
export interface Outcome {
  readonly result: BatchResult
  readonly backup: string | null
  readonly out: string | undefined
}

interface ApplyState {
  readonly phase: 'reviewing' | 'writing' | 'written'
  readonly progress: Progress | null
  readonly outcome: Outcome | null
}

export const useApply = create<ApplyState>(() => ({ phase: 'reviewing', progress: null, outcome: null }))

onEvent('applyProgress', (progress) => useApply.setState({ progress }))
