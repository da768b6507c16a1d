import type { ShellState } from '../bash/state'
import type { Draft } from '../draft'
import type { Values } from '../variables'
import type { Word } from '../word'

/** What goes through a pipe: text, in which lists of files stand as marks, or the contents of some files. */
export type Stream = string | { readonly contentsOf: readonly Word[] }

export const textIn = (stream: Stream | undefined): string => (typeof stream === 'string' ? stream : '')

/** One command of the script, with its words expanded. */
export interface Call {
  readonly name: string
  readonly args: readonly Word[]
  readonly input: Stream | undefined
  /** The assignments that stood before its name. */
  readonly env: Values
  readonly state: ShellState
  readonly draft: Draft
  /** What it prints goes into a pipe, or into `$(…)`. */
  readonly outputTo: 'pipe' | 'substitution' | undefined
  /** It is started anew for each of its files. */
  readonly oneByOne: boolean
  /** Reads a command that this one would start. */
  run(words: readonly Word[], more?: Partial<Pick<Call, 'oneByOne' | 'input'>>): CallResult
}

export type Whereabouts = Pick<Call, 'state' | 'draft'>

export interface CallResult {
  readonly output?: Stream
  /** Why it would end with an error, as a clause such as "no file holds “old”". */
  readonly failure?: string
  /** It would have failed, and was taken as it was meant. */
  readonly wasLenient?: boolean
}
