import { z } from 'zod'
import type { ParsedCommand } from '../shell/parse'
import { call } from './contract'

export interface ScriptRefusal {
  readonly refusal: string
  /** Set if the script can be read again with this among the steps that are left out. */
  readonly step?: string
}

export const scriptCalls = {
  /** Reads a pasted command or script against the open project. It cancels the reading of any other text. */
  readScript: call(z.object({ text: z.string(), leftOut: z.array(z.string()) })).returns<
    ParsedCommand | ScriptRefusal
  >()
}
