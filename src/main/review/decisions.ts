/** The user's decisions, as a default and its exceptions. It never changes, so taking one back is going to the one before. */
import type { Rename } from '@shared/model/plan'
import type { Tally } from '@shared/model/review'
import type { Decisions, PlanFile } from '../plan/plan'
import { sizeOf, type HunkSubset } from './hunk-subset'

/** One answer for all of a file's hunks, or a byte for each. */
export type Ticks = boolean | { readonly each: Uint8Array; readonly accepted: number }

export type Edits = ReadonlyMap<number, string>

/** Its maps are by path. */
export interface Selection {
  readonly byDefault: boolean
  readonly files: ReadonlyMap<string, Ticks>
  readonly renames: ReadonlyMap<string, boolean>
  readonly edits: ReadonlyMap<string, Edits>
}

export const everything = (accept: boolean, edits: Selection['edits'] = new Map()): Selection => ({
  byDefault: accept,
  files: new Map(),
  renames: new Map(),
  edits
})

export const ticksOf = (selection: Selection, file: PlanFile): Ticks =>
  selection.files.get(file.path) ?? selection.byDefault

export const isTicked = (ticks: Ticks, index: number): boolean =>
  typeof ticks === 'boolean' ? ticks : ticks.each[index] === 1

export const acceptsRename = (selection: Selection, rename: Rename): boolean =>
  selection.renames.get(rename.from) ?? selection.byDefault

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

export function decide(selection: Selection, members: Members, accept: boolean): Selection {
  const files = new Map(selection.files)
  for (const part of members.parts) files.set(part.file.path, withTicked(ticksOf(selection, part.file), part, accept))
  const renames = new Map(selection.renames)
  for (const rename of members.renames) renames.set(rename.from, accept)
  return { ...selection, files, renames }
}

/** Null goes back to the rule's own replacement. */
export function withEdit(selection: Selection, path: string, index: number, text: string | null): Selection {
  const ofFile = new Map(selection.edits.get(path))
  if (text === null) ofFile.delete(index)
  else ofFile.set(index, text)
  return { ...selection, edits: new Map(selection.edits).set(path, ofFile) }
}

/** `selection` with the exceptions of `more` added. */
export const merge = (selection: Selection, more: Omit<Selection, 'byDefault'>): Selection => ({
  byDefault: selection.byDefault,
  files: new Map([...selection.files, ...more.files]),
  renames: new Map([...selection.renames, ...more.renames]),
  edits: new Map([...selection.edits, ...more.edits])
})

function acceptedIn(selection: Selection, part: HunkSubset): number {
  const ticks = ticksOf(selection, part.file)
  if (typeof ticks === 'boolean') return ticks ? sizeOf(part) : 0
  return part.hunks ? part.hunks.reduce((sum, index) => sum + (ticks.each[index] ?? 0), 0) : ticks.accepted
}

export function tally(selection: Selection, { parts = [], renames = [] }: Partial<Members>): Tally {
  let total = renames.length
  let accepted = renames.filter((rename) => acceptsRename(selection, rename)).length
  for (const part of parts) {
    total += sizeOf(part)
    accepted += acceptedIn(selection, part)
  }
  return { total, accepted }
}

export const decisionsOf = (selection: Selection): Decisions => ({
  accepts: (file, index) => isTicked(ticksOf(selection, file), index),
  edited: (file, index) => selection.edits.get(file.path)?.get(index),
  acceptsRename: (rename) => acceptsRename(selection, rename)
})

/** A file counts as accepted if any of its hunks is. */
export function tallyFiles(selection: Selection, files: readonly PlanFile[]): { hunks: Tally; files: Tally } {
  const sums = { hunks: { total: 0, accepted: 0 }, files: { total: files.length, accepted: 0 } }
  for (const file of files) {
    const accepted = acceptedIn(selection, { file, hunks: null })
    sums.hunks.total += file.hunks.length
    sums.hunks.accepted += accepted
    sums.files.accepted += Number(accepted > 0)
  }
  return sums
}
