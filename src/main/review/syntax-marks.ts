import { places, type Place } from '@shared/model/places'
import type { SyntaxProgress } from '@shared/model/review'
import type { UncheckedFile } from '@shared/model/review-rows'
import type { FileCheck } from '@shared/model/syntax'
import type { PlanFile } from '../plan/plan'
import { isTicked, ticksOf, type DecisionState, type Edits, type Ticks } from './decisions'
import { subsetOf } from './hunk-subset'
import type { HunkTags } from './hunk-tags'

export type CheckResult = FileCheck | { readonly status: 'failed'; readonly message: string }

interface Checked {
  /** The decisions that it was checked with. They never change, so the same objects mean the same decisions. */
  readonly ticks: Ticks
  readonly edits: Edits | undefined
  readonly status: CheckResult['status']
  readonly whyUnchecked: string | null
  readonly places: readonly Place[]
  readonly breaks: ReadonlyMap<number, string>
}

const whyUnchecked = {
  checked: null,
  'no-grammar': 'Perlpie does not know the language of this file.',
  'too-large': 'It is too large to check.',
  stale: 'It has changed since the preview.'
}

/** What the syntax check has found in the files of one preview. */
export class SyntaxMarks {
  readonly #checked = new Map<string, Checked>()

  constructor(private readonly tags: HunkTags) {}

  isPending(file: PlanFile, state: DecisionState): boolean {
    const known = this.#checked.get(file.path)
    if (!known) return true
    const ticks = ticksOf(state, file)
    // With nothing accepted, nothing can break.
    if (known.status !== 'checked' || ticks === false) return false
    return ticks !== known.ticks || state.edits.get(file.path) !== known.edits
  }

  /** Takes the result of a check with these decisions. */
  take(file: PlanFile, state: DecisionState, result: CheckResult): void {
    const [ticks, edits] = [ticksOf(state, file), state.edits.get(file.path)]
    const known = this.#checked.get(file.path)
    // A rejected hunk keeps its mark, which says why it was rejected.
    const kept = [...(known?.breaks ?? [])].filter(
      ([index]) => !isTicked(ticks, index) && edits?.get(index) === known?.edits?.get(index)
    )
    const found = result.status === 'failed' ? { places: [], breaks: [] } : result
    const breaks = new Map([...kept, ...found.breaks])
    this.#checked.set(file.path, {
      ticks,
      edits,
      status: result.status,
      whyUnchecked: result.status === 'failed' ? `The check failed: ${result.message}` : whyUnchecked[result.status],
      places: known?.places ?? found.places,
      breaks
    })
    this.tags.set(
      'breaks',
      file,
      subsetOf(
        file,
        [...breaks.keys()].sort((one, other) => one - other)
      )
    )
    if (!known) this.#tagPlaces(file, found.places)
  }

  placesOf(file: PlanFile): readonly Place[] | null {
    return this.#checked.get(file.path)?.places ?? null
  }

  /** Null where a place would say nothing: in a file with no grammar, all is text. */
  placeOf(file: PlanFile, index: number): Place | null {
    const known = this.#checked.get(file.path)
    return known?.status === 'no-grammar' ? null : (known?.places[index] ?? null)
  }

  breakOf(file: PlanFile, index: number): string | undefined {
    return this.#checked.get(file.path)?.breaks.get(index)
  }

  progress(files: readonly PlanFile[], state: DecisionState): SyntaxProgress {
    const counts = { pending: 0, checked: 0, 'no-grammar': 0, 'too-large': 0, stale: 0, failed: 0 }
    for (const file of files)
      counts[(!this.isPending(file, state) && this.#checked.get(file.path)?.status) || 'pending']++
    const { pending, checked, stale, failed } = counts
    const unseen = files.length - this.#checked.size
    return {
      pending,
      unseen,
      checked,
      noGrammar: counts['no-grammar'],
      tooLarge: counts['too-large'],
      failed: stale + failed
    }
  }

  unchecked(files: readonly PlanFile[]): UncheckedFile[] {
    return files.flatMap(({ path }) => {
      const message = this.#checked.get(path)?.whyUnchecked
      return message ? { path, message } : []
    })
  }

  #tagPlaces(file: PlanFile, found: readonly Place[]): void {
    const indexes = new Map(places.map((place) => [place, [] as number[]]))
    found.forEach((place, index) => indexes.get(place)?.push(index))
    for (const [place, own] of indexes) this.tags.set(place, file, subsetOf(file, own))
  }
}
