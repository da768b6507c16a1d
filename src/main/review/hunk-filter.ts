import type { Hunk, Rename } from '@shared/model/plan'
import type { Filter, Tag } from '@shared/model/review'
import type { PlanFile } from '../plan/plan'
import type { TimeSlicer } from './time-slicer'
import { allOf, holds, subsetOf, type HunkSubset } from './hunk-subset'
import type { HunkTags } from './hunk-tags'
import { acceptsRename, isTicked, ticksOf, type DecisionState } from './decisions'
import type { FileText, FileTexts } from './file-text'

/** Whether `text` holds `wanted`, in which `*` stands for anything. */
function holdsWild(text: string, wanted: string): boolean {
  let at = 0
  return wanted.split('*').every((piece) => {
    const found = text.indexOf(piece, at)
    at = found + piece.length
    return found >= 0
  })
}

const unionOf = (one: HunkSubset, other: HunkSubset): HunkSubset => ({
  file: one.file,
  hunks: one.hunks && other.hunks && [...new Set([...one.hunks, ...other.hunks])].sort((a, b) => a - b)
})

/**
 * One filter, put to the files of one preview. Each file is judged once, so a hunk does not
 * vanish from under the pointer when a decision takes it out of "accepted".
 */
export class HunkFilter {
  readonly #path: string
  readonly #text: string
  readonly #parts = new Map<string, HunkSubset | null>()
  readonly #renames = new Map<string, boolean>()
  /** Tags come and go as the syntax check runs. A hunk that has had the filter's tag stays on show. */
  readonly #tagged = new Map<string, { readonly latest: HunkSubset; readonly ever: HunkSubset }>()

  constructor(
    readonly filter: Filter,
    private readonly ruleIds: readonly string[],
    private readonly texts: FileTexts,
    private readonly tags: HunkTags
  ) {
    this.#path = filter.path.trim().toLowerCase()
    this.#text = filter.text.toLowerCase()
  }

  async parts(files: readonly PlanFile[], state: DecisionState, slicer: TimeSlicer): Promise<HunkSubset[]> {
    const parts = await this.#passing(files, state, slicer)
    const { tag } = this.filter
    return tag === '' ? parts : parts.flatMap((part) => this.#withTag(part, tag) ?? [])
  }

  #withTag(part: HunkSubset, tag: Tag): HunkSubset | null {
    const { file } = part
    const [latest, known] = [this.tags.partOf(tag, file), this.#tagged.get(file.path)]
    if (latest && latest !== known?.latest)
      this.#tagged.set(file.path, { latest, ever: known ? unionOf(known.ever, latest) : latest })
    const ever = this.#tagged.get(file.path)?.ever
    if (!ever || !part.hunks) return ever ?? null
    return subsetOf(
      file,
      part.hunks.filter((index) => holds(ever, index))
    )
  }

  /** By everything but the tag. */
  async #passing(files: readonly PlanFile[], state: DecisionState, slicer: TimeSlicer): Promise<HunkSubset[]> {
    const inPath = this.#path === '' ? files : files.filter((file) => holdsWild(file.path.toLowerCase(), this.#path))
    const { text, ruleId, decision } = this.filter
    if (text === '' && ruleId === '' && decision === 'any') return inPath.map(allOf)
    for (const file of inPath)
      if (!this.#parts.has(file.path)) this.#parts.set(file.path, await this.#judge(file, state, slicer))
    return inPath.flatMap((file) => this.#parts.get(file.path) ?? [])
  }

  renames(renames: readonly Rename[], state: DecisionState): Rename[] {
    const passes = (rename: Rename) =>
      this.filter.ruleId === '' &&
      this.filter.tag === '' &&
      this.#decided(acceptsRename(state, rename), false) &&
      holdsWild(rename.from.toLowerCase(), this.#path) &&
      (this.#holds(rename.from) || this.#holds(rename.to))
    for (const rename of renames) if (!this.#renames.has(rename.from)) this.#renames.set(rename.from, passes(rename))
    return renames.filter((rename) => this.#renames.get(rename.from))
  }

  async #judge(file: PlanFile, state: DecisionState, slicer: TimeSlicer): Promise<HunkSubset | null> {
    const { ruleId } = this.filter
    const source = this.#text === '' ? null : await this.texts.of(file)
    const [ticks, edits] = [ticksOf(state, file), state.edits.get(file.path)]
    const hunks: number[] = []
    await slicer.each(file.hunks.length, (index) => {
      if (!this.#decided(isTicked(ticks, index), edits?.has(index) ?? false)) return
      if (ruleId !== '' && this.ruleIds[file.hunks.at(index).rule] !== ruleId) return
      if (this.#text === '' || this.#onLine(source, file.hunks.at(index), edits?.get(index))) hunks.push(index)
    })
    return subsetOf(file, hunks)
  }

  #decided(accepted: boolean, edited: boolean): boolean {
    const { decision } = this.filter
    return decision === 'any' || (decision === 'edited' ? edited : accepted === (decision === 'accepted'))
  }

  /** The hunk's line holds the text, before or after. */
  #onLine(source: FileText | null, hunk: Hunk, edited: string | undefined): boolean {
    const [prefix, suffix] = [source?.upTo(hunk.start).text ?? '', source?.onFrom(hunk.end).text ?? '']
    return this.#holds(prefix + hunk.before + suffix) || this.#holds(prefix + (edited ?? hunk.after) + suffix)
  }

  #holds(text: string): boolean {
    return text.toLowerCase().includes(this.#text)
  }
}
