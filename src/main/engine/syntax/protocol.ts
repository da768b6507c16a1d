/** What crosses between the syntax checker and its workers. */
import type { Place } from '@shared/model/places'
import type { FileCheck } from '@shared/model/syntax'
import type { Hunk } from '@shared/model/plan'

interface FileRequest {
  readonly root: string
  readonly path: string
  readonly encoding?: string
}

export interface SyntaxTasks {
  check: {
    request: FileRequest & {
      readonly hash: string
      /** With the user's own text, where there is any. */
      readonly hunks: ReadonlyArray<Pick<Hunk, 'start' | 'end' | 'after' | 'raw'> & { readonly accepted: boolean }>
    }
    result: FileCheck
  }
  /** `offsets` are in bytes. Empty if the file cannot be read or parsed. */
  places: { request: FileRequest & { readonly offsets: readonly number[] }; result: Place[] }
}

export type SyntaxRequest = {
  [Task in keyof SyntaxTasks]: { readonly task: Task } & SyntaxTasks[Task]['request']
}[keyof SyntaxTasks]

export interface SyntaxResponse {
  readonly result: unknown
  /** The worker has parsed so large a file that it should be replaced, since WebAssembly's memory never shrinks. */
  readonly spent: boolean
}
