import type { Handlers } from '@shared/api/contract'
import type { scriptCalls } from '@shared/api/script'
import { UserError } from '@shared/model/errors'
import { StepRefusal } from '@shared/shell/bash/steps'
import { readScript } from './operations/script'
import type { Session } from './session'

export function scriptHandlers(session: Session): Handlers<typeof scriptCalls> {
  let latest = { key: '', controller: new AbortController() }
  return {
    async readScript({ text, leftOut }) {
      const key = JSON.stringify([text, leftOut])
      if (key !== latest.key) {
        latest.controller.abort()
        latest = { key, controller: new AbortController() }
      }
      const { engine, home } = session
      try {
        return await readScript(engine, { root: session.root(), home, text, leftOut }, latest.controller.signal)
      } catch (error) {
        if (!(error instanceof UserError)) throw error
        return { refusal: error.message, step: (error instanceof StepRefusal && error.step) || undefined }
      }
    }
  }
}
