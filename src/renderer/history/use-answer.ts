import { useEffect, useState } from 'react'
import { messageOf } from '@shared/errors'

/** The answer to a call, which is made again whenever `ask` changes. The last answer stays until the next comes. */
export function useAnswer<T>(ask: () => Promise<T>): { readonly value?: T; readonly error?: string } {
  const [answer, setAnswer] = useState<{ value?: T; error?: string }>({})
  useEffect(() => {
    let current = true
    ask().then(
      (value) => current && setAnswer({ value }),
      (error: unknown) => current && setAnswer({ error: messageOf(error) })
    )
    return () => void (current = false)
  }, [ask])
  return answer
}
