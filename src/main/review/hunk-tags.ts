import { tags, type Tag, type TagTally } from '@shared/model/review'
import type { PlanFile } from '../plan/plan'
import { tallyParts, type DecisionState } from './decisions'
import { holds, type HunkSubset } from './hunk-subset'

/** Which hunks of one preview have which tag. Most tags come late, from the checks that run behind the preview. */
export class HunkTags {
  readonly #parts = new Map(tags.map((tag) => [tag, new Map<string, HunkSubset>()]))

  /** Null says that no hunk of the file has the tag. */
  set(tag: Tag, file: PlanFile, part: HunkSubset | null): void {
    if (part) this.#parts.get(tag)?.set(file.path, part)
    else this.#parts.get(tag)?.delete(file.path)
  }

  partOf(tag: Tag, file: PlanFile): HunkSubset | undefined {
    return this.#parts.get(tag)?.get(file.path)
  }

  has(tag: Tag, file: PlanFile, index: number): boolean {
    const part = this.partOf(tag, file)
    return part !== undefined && holds(part, index)
  }

  parts(tag: Tag): HunkSubset[] {
    return [...(this.#parts.get(tag)?.values() ?? [])]
  }

  tallies(state: DecisionState): TagTally[] {
    return [...this.#parts].flatMap(([tag, parts]) => {
      const { hunks, files } = tallyParts(state, parts.values())
      return hunks.total > 0 ? { tag, ...hunks, files } : []
    })
  }
}
