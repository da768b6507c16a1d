import type { Call, CallResult } from '../commands/call'
import { Jump } from './builtins'
import type { StepRefusal } from './steps'

/** What a command inherits from those around it. */
export interface Setting extends Pick<Call, 'state' | 'input' | 'outputTo' | 'oneByOne'> {
  /** Its failure is being tested, as on the left of `&&`, so `set -e` does not hold. */
  readonly isTested: boolean
}

export interface Ending extends CallResult {
  /** Names the step that failed. */
  readonly cause?: StepRefusal
  /** `set -e` lets this failure pass. */
  readonly isTolerated?: boolean
}

/** Ends at a jump of one of these kinds. */
export function catching(kinds: RegExp, read: () => Ending): Ending & { jump?: string } {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof Jump && kinds.test(error.kind))) throw error
    return { output: error.output, failure: error.failure, jump: error.kind }
  }
}
