import { z } from 'zod'
import type { Role } from '../model/filters'
import { filtersSchema as filters } from '../model/recipe-schema'
import { call } from './contract'

/** A file that the user handed in does not say what its encoding is. */
export interface EncodingGuess {
  readonly encoding: string
  /** A few of its words as they were read, for the user to judge the guess by. */
  readonly sample: string
}

export interface DecodedInput {
  readonly text: string
  /** With the file's bytes, so that it can be read another way. */
  readonly guess?: EncodingGuess & { readonly base64: string }
}

export interface RoleCount {
  readonly role: Role
  readonly files: number
  /** The first few paths. */
  readonly examples: readonly string[]
}

export const filesCalls = {
  decodeInput: call(z.object({ base64: z.string(), encoding: z.string().optional() })).returns<DecodedInput>(),
  inRepository: call(z.void()).returns<boolean>(),
  /** The roles among the files that the filters choose, whichever roles they leave out. */
  countRoles: call(z.object({ filters })).returns<readonly RoleCount[]>(),
  /** The files that a finished preview has and should not, or lacks and should have, if it ran again now. */
  chosenDifferently: call(z.object({ previewId: z.string() })).returns<readonly string[]>()
}
