import { useEffect, useState } from 'react'
import { messageOf } from '@shared/model/errors'

export interface Answer<T> {
  /** While `pending`, these two are those of the question before. */
  readonly value?: T
  readonly error?: string
  readonly pending: boolean
}

/** Asks the service once the user has paused. `ask` comes from `useCallback`: a new function is a new question. */
export function useAnswer<T>(ask: () => Promise<T> | undefined, pause = 0): Answer<T> {
  const [last, setLast] = useState<{ ask?: typeof ask; value?: T; error?: string }>({})
  useEffect(() => {
    let wanted = true
    const timer = setTimeout(() => {
      Promise.resolve(ask()).then(
        (value) => wanted && setLast({ ask, value }),
        (error: unknown) => wanted && setLast({ ask, error: messageOf(error) })
      )
    }, pause)
    return () => {
      wanted = false
      clearTimeout(timer)
    }
  }, [ask, pause])
  return { value: last.value, error: last.error, pending: last.ask !== ask }
}
