import type { Hunk, Rename } from '@shared/model/plan'
import type { Filter } from '@shared/model/review'
import type { PlanFile } from '../plan/plan'
import type { TimeSlicer } from './time-slicer'
import type { HunkSubset } from './hunk-subset'
import { acceptsRename, isTicked, ticksOf, type Selection } from './decisions'
import type { Source, Sources } from './source'

/** Whether `text` holds `wanted`, in which `*` stands for anything. */
function holdsWild(text: string, wanted: string): boolean {
  let at = 0
  return wanted.split('*').every((piece) => {
    const found = text.indexOf(piece, at)
    at = found + piece.length
    return found >= 0
  })
}

/**
 * One filter, put to the files of one preview. Each file is judged once, so a hunk does not
 * vanish from under the pointer when a decision takes it out of "accepted".
 */
export class HunkFilter {
  readonly #path: string
  readonly #text: string
  readonly #parts = new Map<string, HunkSubset | null>()
  readonly #renames = new Map<string, boolean>()

  constructor(
    readonly filter: Filter,
    private readonly ruleIds: readonly string[],
    private readonly sources: Sources
  ) {
    this.#path = filter.path.trim().toLowerCase()
    this.#text = filter.text.toLowerCase()
  }

  async parts(files: readonly PlanFile[], selection: Selection, slicer: TimeSlicer): Promise<HunkSubset[]> {
    const inPath = this.#path === '' ? files : files.filter((file) => holdsWild(file.path.toLowerCase(), this.#path))
    const { text, ruleId, decision } = this.filter
    if (text === '' && ruleId === '' && decision === 'any') return inPath.map((file) => ({ file, hunks: null }))
    for (const file of inPath)
      if (!this.#parts.has(file.path)) this.#parts.set(file.path, await this.#sift(file, selection, slicer))
    return inPath.flatMap((file) => this.#parts.get(file.path) ?? [])
  }

  renames(renames: readonly Rename[], selection: Selection): Rename[] {
    const passes = (rename: Rename) =>
      this.filter.ruleId === '' &&
      this.#decided(acceptsRename(selection, rename), false) &&
      holdsWild(rename.from.toLowerCase(), this.#path) &&
      (this.#holds(rename.from) || this.#holds(rename.to))
    for (const rename of renames) if (!this.#renames.has(rename.from)) this.#renames.set(rename.from, passes(rename))
    return renames.filter((rename) => this.#renames.get(rename.from))
  }

  async #sift(file: PlanFile, selection: Selection, slicer: TimeSlicer): Promise<HunkSubset | null> {
    const { ruleId } = this.filter
    const source = this.#text === '' ? null : await this.sources.of(file)
    const [ticks, edits] = [ticksOf(selection, file), selection.edits.get(file.path)]
    const hunks: number[] = []
    await slicer.each(file.hunks.length, (index) => {
      if (!this.#decided(isTicked(ticks, index), edits?.has(index) ?? false)) return
      if (ruleId !== '' && this.ruleIds[file.hunks.at(index).rule] !== ruleId) return
      if (this.#text === '' || this.#onLine(source, file.hunks.at(index), edits?.get(index))) hunks.push(index)
    })
    return hunks.length === 0 ? null : { file, hunks: hunks.length === file.hunks.length ? null : hunks }
  }

  #decided(accepted: boolean, edited: boolean): boolean {
    const { decision } = this.filter
    return decision === 'any' || (decision === 'edited' ? edited : accepted === (decision === 'accepted'))
  }

  /** The hunk's line holds the text, before or after. */
  #onLine(source: Source | null, hunk: Hunk, edited: string | undefined): boolean {
    const [prefix, suffix] = [source?.upTo(hunk.start).text ?? '', source?.onFrom(hunk.end).text ?? '']
    return this.#holds(prefix + hunk.before + suffix) || this.#holds(prefix + (edited ?? hunk.after) + suffix)
  }

  #holds(text: string): boolean {
    return text.toLowerCase().includes(this.#text)
  }
}
