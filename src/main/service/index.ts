import { z } from 'zod'
import { calls, type Calls, type Reply } from '@shared/api'
import type { Handlers } from '@shared/api/contract'
import { messageOf, UserError } from '@shared/model/errors'
import { filesHandlers } from './files'
import { historyHandlers } from './history'
import { nameHandlers } from './names'
import { projectHandlers } from './project'
import { recipeHandlers } from './recipe'
import { reviewHandlers } from './review'
import { scriptHandlers } from './script'
import { Session, type SessionOptions } from './session'
import { SettingsFile } from './settings'

/** Everything that the window can do, behind whichever host shows it. */
export interface Service {
  readonly session: Session
  readonly settings: SettingsFile
  /** Answers `{ name, input }` from the window, which is trusted to be neither. Never rejects. */
  answer(request: unknown): Promise<Reply>
  /** Lets writing finish, then stops the engine. */
  close(): Promise<void>
}

const requestSchema = z.object({
  name: z.enum(Object.keys(calls) as Array<keyof Calls>, 'no such call'),
  input: z.unknown().optional()
})

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value)
  if (!result.success) throw new UserError(`The request was refused: ${z.prettifyError(result.error)}`)
  return result.data
}

/** A failure as the window gets it. One that is not the user's is logged with its stack. */
export async function replyOf(work: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    const cancelled = error instanceof Error && error.name === 'AbortError'
    if (!(error instanceof UserError) && !cancelled) console.error(error)
    return { ok: false, message: messageOf(error) }
  }
}

export function createService(options: SessionOptions): Service {
  const session = new Session(options)
  const settings = new SettingsFile(options.home)
  const handlers: Handlers<Calls> = {
    ...filesHandlers(session),
    ...scriptHandlers(session),
    ...recipeHandlers(session),
    ...reviewHandlers(session),
    ...nameHandlers(session),
    ...historyHandlers(session),
    ...projectHandlers(session, settings)
  }
  let closing = false
  const refuseIfClosing = () => {
    if (closing) throw new UserError('Perlpie is closing.')
  }

  return {
    session,
    settings,
    answer: (request) =>
      replyOf(async () => {
        refuseIfClosing()
        const { name, input } = checked(requestSchema, request)
        const handler = handlers[name] as (input: unknown) => unknown
        try {
          return await handler(checked<unknown>(calls[name].input, input))
        } catch (error) {
          // Work that closing cut short has not gone wrong.
          refuseIfClosing()
          throw error
        }
      }),
    async close() {
      closing = true
      await session.idle()
      await session.engine.close()
    }
  }
}
