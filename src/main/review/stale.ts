import { stampsOf, wasSettled } from '../disk/stamp'
import type { PlanFile } from '../plan/plan'
import { TimeSlicer } from './time-slicer'
import type { FileTexts } from './file-text'

/** Finds files that have changed since their preview. This is only to show it early: Apply checks every hash itself. */
export class Staleness {
  readonly paths = new Set<string>()
  /** How each file looked from outside when its contents were last compared. */
  readonly #compared = new Map<string, string>()

  constructor(
    private readonly texts: FileTexts,
    private readonly previewedAt: number
  ) {}

  /** True if `paths` has changed. */
  async check(files: readonly PlanFile[]): Promise<boolean> {
    const suspects: PlanFile[] = []
    await new TimeSlicer().each(files.length, (index) => {
      const file = files[index]
      const look = file && this.#look(file)
      if (!look || look === this.#compared.get(file.path)) return
      this.#compared.set(file.path, look)
      suspects.push(file)
    })
    let changed = false
    for (const file of suspects) {
      const stale = !(await this.texts.unchanged(file))
      changed ||= stale !== this.paths.has(file.path)
      if (stale) this.paths.add(file.path)
      else this.paths.delete(file.path)
    }
    return changed
  }

  /** Null for a file that nothing has touched. */
  #look(file: PlanFile): string | null {
    const stamp = stampsOf(this.texts.root, [file.path])
    return wasSettled(stamp, this.previewedAt) && !this.#compared.has(file.path) ? null : stamp.join()
  }
}
