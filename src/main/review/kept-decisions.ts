import type { Rename } from '@shared/model/plan'
import type { Restored, Tag } from '@shared/model/review'
import type { PlanFile, PreviewRequest } from '../plan/plan'
import type { CarriedDecisions } from './carried-decisions'
import { acceptsRename, ticksOf, type DecisionState, type Exceptions } from './decisions'
import { restoredFile, savedFileOf, type FileDecisions } from './saved/files'
import { checksumOf } from './saved/format'
import type { SavedDecisions } from './saved/store'
import { TimeSlicer } from './time-slicer'

/** A review, as far as its decisions go. */
interface Decided {
  readonly files: readonly PlanFile[]
  readonly renames: readonly Rename[]
  readonly state: DecisionState
  readonly leftOut: readonly Tag[]
  readonly decisionCount: number
}

/** Brings one preview the decisions of earlier previews and of earlier starts, and keeps its own for later ones. */
export class KeptDecisions {
  readonly #start: boolean
  readonly #secrets: readonly string[]
  readonly #counts = { kept: 0, lost: 0 }
  /** The files to which all that was saved has come back. */
  readonly #complete: PlanFile[] = []
  /** By path, the decisions that were saved last. */
  readonly #written = new Map<string, FileDecisions>()
  #latest: Decided | null = null

  constructor(
    private readonly carried: CarriedDecisions,
    private readonly saved: SavedDecisions,
    { recipe, env = {} }: PreviewRequest
  ) {
    this.#start = !recipe.printOnly
    const external = recipe.variables.flatMap(({ external, value }) => (external && value ? value : []))
    this.#secrets = [...external, ...Object.values(env)]
  }

  get restored(): Restored {
    return { ...this.#counts, problem: this.saved.problem }
  }

  /** The tags whose hunks start rejected. */
  get leftOut(): readonly Tag[] {
    return this.carried.leftOut
  }

  /** Those that an earlier start left out, if this is the same job. */
  get restoredLeftOut(): readonly Tag[] {
    return this.#counts.kept > 0 ? this.saved.earlier.leftOut : []
  }

  /** `forgotten` are the files whose saved decisions could not all be brought back. */
  async recall(files: readonly PlanFile[], renames: readonly Rename[], byDefault: boolean, slicer: TimeSlicer) {
    const recalled = await this.carried.recall(files, renames, byDefault, slicer)
    const forgotten: PlanFile[] = []
    for (const file of files) {
      const saved = this.saved.earlier.files.get(file.path)
      if (!saved || recalled.files.has(file.path)) continue
      const { ticks, edits, kept, lost, isComplete } = await restoredFile(saved, file, this.#start, slicer)
      recalled.files.set(file.path, ticks)
      if (edits?.size) recalled.edits.set(file.path, edits)
      this.#counts.kept += kept
      this.#counts.lost += lost
      if (lost > 0) forgotten.push(file)
      if (isComplete) this.#complete.push(file)
    }
    for (const { from, to } of renames) {
      const saved = this.saved.earlier.renames.get(from)
      if (!saved || recalled.renames.has(from) || (saved.accepted && saved.accepted !== checksumOf(to))) continue
      recalled.renames.set(from, saved.accepted !== undefined)
      this.#counts.kept++
    }
    return { exceptions: recalled satisfies Exceptions, forgotten }
  }

  /** Hands the decisions on to the previews that follow. */
  leave({ files, renames, state, leftOut, decisionCount }: Decided): void {
    if (decisionCount > 0) this.carried.remember(files, renames, state, this.#start)
    else this.carried.remember(this.#complete, [], state, this.#start)
    this.carried.leftOut = leftOut
  }

  /** Resolves once the decisions are on the disk. It never rejects: `restored.problem` says what went wrong. */
  async save(review: Decided): Promise<void> {
    this.#latest = review
    if (review.decisionCount > 0 || review.state.files.size > 0) await this.saved.update(this.#update)
  }

  readonly #update = async (): Promise<void> => {
    if (!this.#latest) return
    const { files, renames, state, leftOut, decisionCount } = this.#latest
    const slicer = new TimeSlicer()
    // A preview in which nothing was decided may be a rule that is half typed. It adds to what is saved, and takes nothing away.
    const isDecided = decisionCount > 0
    for (const file of files) {
      const now = { ticks: ticksOf(state, file), edits: state.edits.get(file.path) }
      if (now.ticks === this.#start && !now.edits?.size) {
        if (isDecided) this.saved.setFile(file.path, null)
        this.#written.delete(file.path)
        continue
      }
      const last = this.#written.get(file.path)
      if (last?.ticks === now.ticks && last.edits === now.edits) continue
      if (!isDecided && this.saved.earlier.files.has(file.path)) continue
      this.saved.setFile(file.path, await savedFileOf(file, now, this.#start, this.#secrets, slicer))
      this.#written.set(file.path, now)
    }
    if (!isDecided) return
    this.saved.setLeftOut(leftOut)
    for (const rename of renames) {
      const { from, to } = rename
      const accept = acceptsRename(state, rename)
      this.saved.setRename(from, accept === this.#start ? null : { from, ...(accept && { accepted: checksumOf(to) }) })
    }
  }
}
