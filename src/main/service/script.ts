import type { Handlers } from '@shared/api/contract'
import type { scriptCalls } from '@shared/api/script'
import { UserError } from '@shared/model/errors'
import { StepRefusal } from '@shared/shell/bash/steps'
import { readScript } from './operations/script'
import type { Session } from './session'

export function scriptHandlers(session: Session): Handlers<typeof scriptCalls> {
  let reading = new AbortController()
  return {
    async readScript({ text, leftOut }) {
      reading.abort()
      reading = new AbortController()
      const { engine, home } = session
      try {
        return await readScript(engine, { root: session.root(), home, text, leftOut }, reading.signal)
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        return { refusal: error.message, step: (error instanceof StepRefusal && error.step) || undefined }
      }
    }
  }
}
