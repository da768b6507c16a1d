/**
 * Carries decisions from one preview to the next. A rejection or an edit belongs to the matched text, and so
 * outlasts a new replacement; an acceptance holds only for the very change that was accepted.
 */
import type { Hunk, Rename } from '@shared/model/plan'
import type { Tag } from '@shared/model/review'
import type { PlanFile } from '../plan/plan'
import type { TimeSlicer } from './time-slicer'
import { acceptsRename, isTicked, ticksOf, withTicked, type Edits, type DecisionState, type Ticks } from './decisions'
import type { FileText, FileTexts } from './file-text'

interface Remembered {
  readonly file: PlanFile
  readonly ticks: Ticks
  readonly edits: Edits | undefined
  /** How its hunks started. Only a tick that differs from this was a decision. */
  readonly start: boolean
}

/** What makes two hunks the same match: the old one's key and the new one's are equal. */
type Likeness = readonly [old: (hunk: Hunk) => string, fresh: (hunk: Hunk) => string]

const byOffsets = (hunk: Hunk) => `${hunk.start}:${hunk.end}`
const byText = (hunk: Hunk) => hunk.before
const byLine = (source: FileText) => (hunk: Hunk) =>
  [source.upTo(hunk.start).text.trimStart(), hunk.before, source.onFrom(hunk.end).text].join('\0')

async function groupBy(file: PlanFile, key: Likeness[0], taken: ReadonlySet<number>, slicer: TimeSlicer) {
  const groups = new Map<string, number[]>()
  await slicer.each(file.hunks.length, (index) => {
    if (taken.has(index)) return
    const own = key(file.hunks.at(index))
    if (!groups.get(own)?.push(index)) groups.set(own, [index])
  })
  return groups
}

/**
 * For each new hunk, the old one that it is. Where several are alike and their number has changed, nothing
 * tells them apart: then all take after a rejected one, if there is one, since leaving text alone is the safe side.
 */
async function pairUp(old: Remembered, file: PlanFile, likenesses: readonly Likeness[], slicer: TimeSlicer) {
  const pairs = new Map<number, { readonly was: number; readonly sure: boolean }>()
  const [oldTaken, freshTaken] = [new Set<number>(), new Set<number>()]
  for (const [oldKey, freshKey] of likenesses) {
    const olds = await groupBy(old.file, oldKey, oldTaken, slicer)
    for (const [key, indexes] of await groupBy(file, freshKey, freshTaken, slicer)) {
      const alike = olds.get(key) ?? []
      const sure = alike.length === indexes.length
      const rejected = alike.find((index) => !isTicked(old.ticks, index))
      indexes.forEach((index, nth) => {
        const was = sure ? alike[nth] : rejected
        if (was !== undefined) pairs.set(index, { was, sure })
        if (alike.length > 0) freshTaken.add(index)
      })
      for (const index of alike) oldTaken.add(index)
    }
  }
  return pairs
}

export class CarriedDecisions {
  /** The tags whose hunks start rejected. */
  leftOut: readonly Tag[] = []
  readonly #files = new Map<string, Remembered>()
  readonly #renames = new Map<string, { readonly to: string; readonly accept: boolean }>()

  constructor(private readonly texts: FileTexts) {}

  /** What is known of other files stays: they may come back when the rule is changed again. */
  remember(files: readonly PlanFile[], renames: readonly Rename[], state: DecisionState, start: boolean): void {
    for (const file of files) {
      const [ticks, edits] = [ticksOf(state, file), state.edits.get(file.path)]
      if (ticks === start && !edits?.size) this.#files.delete(file.path)
      else this.#files.set(file.path, { file, ticks, edits, start })
    }
    for (const rename of renames) {
      const accept = acceptsRename(state, rename)
      if (accept === start) this.#renames.delete(rename.from)
      else this.#renames.set(rename.from, { to: rename.to, accept })
    }
  }

  /** The exceptions to `byDefault` that earlier decisions make for these files and renames. */
  async recall(files: readonly PlanFile[], renames: readonly Rename[], byDefault: boolean, slicer: TimeSlicer) {
    const recalled = {
      files: new Map<string, Ticks>(),
      edits: new Map<string, Edits>(),
      renames: new Map<string, boolean>()
    }
    for (const file of files) {
      const old = this.#files.get(file.path)
      if (!old) continue
      const { ticks, edits } = await this.#carry(old, file, byDefault, slicer)
      recalled.files.set(file.path, ticks)
      if (edits.size > 0) recalled.edits.set(file.path, edits)
    }
    for (const { from, to } of renames) {
      const old = this.#renames.get(from)
      if (old && (!old.accept || old.to === to)) recalled.renames.set(from, old.accept)
    }
    return recalled
  }

  async #carry(old: Remembered, file: PlanFile, byDefault: boolean, slicer: TimeSlicer) {
    const decided: number[] = []
    const edits = new Map<number, string>()
    for (const [index, { was, sure }] of await pairUp(old, file, await this.#likenesses(old.file, file), slicer)) {
      const edit = sure ? old.edits?.get(was) : undefined
      if (edit !== undefined) edits.set(index, edit)
      if (isTicked(old.ticks, was) === old.start) continue
      if (old.start || edit !== undefined || old.file.hunks.at(was).after === file.hunks.at(index).after)
        decided.push(index)
    }
    return { ticks: withTicked(byDefault, { file, hunks: decided }, !old.start), edits }
  }

  /** Surest first. */
  async #likenesses(old: PlanFile, file: PlanFile): Promise<Likeness[]> {
    if (old.hash === file.hash && old.encoding === file.encoding) return [[byOffsets, byOffsets]]
    const oldText = this.texts.kept(old)
    const text = oldText && (await this.texts.of(file))
    const onLines: Likeness[] = oldText && text ? [[byLine(oldText), byLine(text)]] : []
    return [...onLines, [byText, byText]]
  }
}
