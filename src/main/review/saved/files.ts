/** One file's decisions, to their stored form and back. */
import type { PlanFile } from '../../plan/plan'
import { isTicked, withTicked, type Edits, type Ticks } from '../decisions'
import type { TimeSlicer } from '../time-slicer'
import { savedEditOf, textOfEdit } from './edits'
import { checksumOf, type SavedFile } from './format'

export interface FileDecisions {
  readonly ticks: Ticks
  readonly edits: Edits | undefined
}

/** `start` is how the hunks started. Only a tick that differs from it was a decision. */
export async function savedFileOf(
  file: PlanFile,
  { ticks, edits }: FileDecisions,
  start: boolean,
  secrets: readonly string[],
  slicer: TimeSlicer
): Promise<SavedFile> {
  const { path, hash, encoding } = file
  const saved: SavedFile = { path, hash, encoding, hunks: [], edits: [] }
  const accepted: string[] = []
  let end = 0
  await slicer.each(file.hunks.length, (index) => {
    const edit = edits?.get(index)
    if (edit !== undefined) saved.edits.push(savedEditOf(file.hunks.at(index), edit, secrets))
    if (isTicked(ticks, index) === start) return
    const hunk = file.hunks.at(index)
    saved.hunks.push(hunk.start - end, hunk.end - hunk.start)
    end = hunk.end
    if (!start) accepted.push(hunk.after)
  })
  return start ? saved : { ...saved, accepted: checksumOf(accepted.join('\0')) }
}

export interface RestoredFile extends FileDecisions {
  readonly kept: number
  readonly lost: number
  /** Every stored decision has found its hunk. */
  readonly isComplete: boolean
}

/** A hunk whose edit is lost starts rejected, since the user did not want the rule's own text there. */
export async function restoredFile(
  saved: SavedFile,
  file: PlanFile,
  start: boolean,
  slicer: TimeSlicer
): Promise<RestoredFile> {
  const decided = new Set<string>()
  for (let nth = 0, end = 0; nth < saved.hunks.length; nth += 2) {
    const from = end + (saved.hunks[nth] ?? 0)
    decided.add(`${from}:${(end = from + (saved.hunks[nth + 1] ?? 0))}`)
  }
  const savedEdits = new Map(saved.edits.map((edit) => [`${edit.start}:${edit.end}`, edit]))
  const total = new Set([...decided, ...savedEdits.keys()]).size
  if (saved.hash !== file.hash || saved.encoding !== file.encoding)
    return { ticks: start, edits: undefined, kept: 0, lost: total, isComplete: false }

  const [found, lost, edits] = [[] as number[], new Set<number>(), new Map<number, string>()]
  await slicer.each(file.hunks.length, (index) => {
    const hunk = file.hunks.at(index)
    const edit = savedEdits.get(`${hunk.start}:${hunk.end}`)
    const text = edit && textOfEdit(hunk, edit)
    if (text === null) lost.add(index)
    else if (text !== undefined) edits.set(index, text)
    if (decided.has(`${hunk.start}:${hunk.end}`)) found.push(index)
  })
  // An acceptance holds only for the very changes that were accepted.
  const accept = saved.accepted !== undefined
  if (accept && !start && saved.accepted !== checksumOf(found.map((index) => file.hunks.at(index).after).join('\0')))
    for (const index of found) lost.add(index)
  const ticks = withTicked(withTicked(start, { file, hunks: found }, accept), { file, hunks: [...lost] }, false)
  const kept = [...new Set([...found, ...edits.keys()])].filter((index) => !lost.has(index)).length
  return { ticks, edits, kept, lost: lost.size, isComplete: kept === total }
}
