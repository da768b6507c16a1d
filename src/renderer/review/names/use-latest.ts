import { useEffect, useRef, useState } from 'react'
import { showError } from '../../ui'
import { countAsLoading } from '../use-rows'

/**
 * The latest answer that was not null, so that a list stays up while the next preview runs. One question is out at a
 * time, and a fast scroll skips what it has passed. `ask` comes from `useCallback`: a new function is a new question.
 */
export function useLatest<Answer>(ask: () => Promise<Answer | null>): Answer | null {
  const [answer, setAnswer] = useState<Answer | null>(null)
  const questions = useRef<{ next: typeof ask | null; busy: boolean }>({ next: null, busy: false })
  useEffect(() => {
    const state = questions.current
    state.next = ask
    async function work(): Promise<void> {
      state.busy = true
      for (let next; (next = state.next);) {
        state.next = null
        const latest = await next().catch(showError)
        if (latest) setAnswer(latest)
      }
      state.busy = false
    }
    if (!state.busy) countAsLoading(work())
    return () => void (state.next = null)
  }, [ask])
  return answer
}
