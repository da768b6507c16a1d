/** The user's decisions, as a default and its exceptions. It never changes, so taking one back is going to the one before. */
import type { Rename } from '@shared/model/plan'
import type { Tag, Tally } from '@shared/model/review'
import type { Decisions, PlanFile } from '../plan/plan'
import { allOf, sizeOf, type HunkSubset } from './hunk-subset'

/** One answer for all of a file's hunks, or a byte for each. */
export type Ticks = boolean | { readonly each: Uint8Array; readonly accepted: number }

export type Edits = ReadonlyMap<number, string>

/** Its maps are by path. */
export interface DecisionState {
  readonly byDefault: boolean
  readonly files: ReadonlyMap<string, Ticks>
  readonly renames: ReadonlyMap<string, boolean>
  readonly edits: ReadonlyMap<string, Edits>
  /** Tags that were rejected as a whole. The hunks that a later preview adds to them start rejected too. */
  readonly leftOut: readonly Tag[]
}

export type Exceptions = Pick<DecisionState, 'files' | 'renames' | 'edits'>

export const everything = (accept: boolean, edits: DecisionState['edits'] = new Map()): DecisionState => ({
  byDefault: accept,
  files: new Map(),
  renames: new Map(),
  edits,
  leftOut: []
})

export const ticksOf = (state: DecisionState, file: PlanFile): Ticks => state.files.get(file.path) ?? state.byDefault

export const isTicked = (ticks: Ticks, index: number): boolean =>
  typeof ticks === 'boolean' ? ticks : ticks.each[index] === 1

export const acceptsRename = (state: DecisionState, rename: Rename): boolean =>
  state.renames.get(rename.from) ?? state.byDefault

export function withTicked(ticks: Ticks, { file, hunks }: HunkSubset, accept: boolean): Ticks {
  if (!hunks || ticks === accept) return accept
  const size = file.hunks.length
  const each = typeof ticks === 'boolean' ? new Uint8Array(size).fill(Number(ticks)) : ticks.each.slice()
  let accepted = typeof ticks === 'boolean' ? size * Number(ticks) : ticks.accepted
  for (const index of hunks) {
    accepted += Number(accept) - (each[index] ?? 0)
    each[index] = Number(accept)
  }
  return accepted === 0 || accepted === size ? accepted > 0 : { each, accepted }
}

/** The hunks and renames that one checkbox stands for. */
export interface Members {
  readonly parts: readonly HunkSubset[]
  readonly renames: readonly Rename[]
}

export function decide(state: DecisionState, members: Members, accept: boolean): DecisionState {
  const files = new Map(state.files)
  for (const part of members.parts) files.set(part.file.path, withTicked(ticksOf(state, part.file), part, accept))
  const renames = new Map(state.renames)
  for (const rename of members.renames) renames.set(rename.from, accept)
  return { ...state, files, renames }
}

/** Null goes back to the rule's own replacement. */
export function withEdit(state: DecisionState, path: string, index: number, text: string | null): DecisionState {
  const ofFile = new Map(state.edits.get(path))
  if (text === null) ofFile.delete(index)
  else ofFile.set(index, text)
  return { ...state, edits: new Map(state.edits).set(path, ofFile) }
}

/** `state` with the exceptions of `more` added. */
export const merge = (state: DecisionState, more: Exceptions): DecisionState => ({
  ...state,
  files: new Map([...state.files, ...more.files]),
  renames: new Map([...state.renames, ...more.renames]),
  edits: new Map([...state.edits, ...more.edits])
})

function acceptedIn(state: DecisionState, part: HunkSubset): number {
  const ticks = ticksOf(state, part.file)
  if (typeof ticks === 'boolean') return ticks ? sizeOf(part) : 0
  return part.hunks ? part.hunks.reduce((sum, index) => sum + (ticks.each[index] ?? 0), 0) : ticks.accepted
}

export function tally(state: DecisionState, { parts = [], renames = [] }: Partial<Members>): Tally {
  let total = renames.length
  let accepted = renames.filter((rename) => acceptsRename(state, rename)).length
  for (const part of parts) {
    total += sizeOf(part)
    accepted += acceptedIn(state, part)
  }
  return { total, accepted }
}

export const decisionsOf = (state: DecisionState): Decisions => ({
  accepts: (file, index) => isTicked(ticksOf(state, file), index),
  edited: (file, index) => state.edits.get(file.path)?.get(index),
  acceptsRename: (rename) => acceptsRename(state, rename)
})

/** A file counts as accepted if any of these hunks of it is. */
export function tallyParts(state: DecisionState, parts: Iterable<HunkSubset>): { hunks: Tally; files: Tally } {
  const sums = { hunks: { total: 0, accepted: 0 }, files: { total: 0, accepted: 0 } }
  for (const part of parts) {
    const accepted = acceptedIn(state, part)
    sums.hunks.total += sizeOf(part)
    sums.hunks.accepted += accepted
    sums.files.total++
    sums.files.accepted += Number(accepted > 0)
  }
  return sums
}

export const tallyFiles = (state: DecisionState, files: readonly PlanFile[]) => tallyParts(state, files.map(allOf))
