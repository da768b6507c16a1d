/** Notices when a recipe that chooses files by git's index or by their text would now choose others. */
import { relative } from 'node:path'
import { allFilters } from '@shared/model/filters'
import { stampsOf, wasSettled } from '../disk/stamp'
import type { Engine } from '../engine/engine'
import { selectRequestOf } from '../engine/project-view'
import { selectFiles, type FileSelection } from '../files/select'
import { differingPaths } from '../plan/compare'
import type { Plan, PreviewRequest } from '../plan/plan'
import { TimeSlicer } from '../review/time-slicer'

/** One of several rules may now pass over a file that the others still change. */
function withOtherHunks(plan: Plan, fresh: Plan): string[] {
  const counts = new Map(fresh.files.map(({ path, hunks }) => [path, hunks.length]))
  return plan.files.filter(({ path, hunks }) => counts.get(path) !== hunks.length).map(({ path }) => path)
}

export class ChoiceWatch {
  private selection: FileSelection | undefined
  /** What had been written since the preview, when the recipe was last run again. */
  private lastSeen = ''
  private differing: readonly string[] = []

  constructor(
    private readonly engine: Engine,
    private readonly request: PreviewRequest,
    private readonly plan: Plan,
    private readonly previewedAt: number
  ) {}

  /** The files that the choice rests on. */
  private async sources(signal: AbortSignal): Promise<string[]> {
    const { root, recipe } = this.request
    const byText = allFilters(recipe).some(({ contentTests }) => contentTests?.length)
    if (byText || !this.selection) this.selection = await selectFiles(selectRequestOf(this.request), { signal })
    const gitFiles = this.selection.gitFiles().map((file) => relative(root, file))
    return byText ? [...gitFiles, ...this.selection.selected] : gitFiles
  }

  /** The paths for which a preview would now find something else. It runs one only after a source has been written. */
  async check(signal: AbortSignal): Promise<readonly string[]> {
    const { request, plan } = this
    const sources = await this.sources(signal)
    let written = ''
    await new TimeSlicer(signal).each(sources.length, (index) => {
      const stamp = stampsOf(request.root, sources.slice(index, index + 1))
      if (!wasSettled(stamp, this.previewedAt)) written += `${sources[index]}\0${stamp.join()}\0`
    })
    if (written === this.lastSeen) return this.differing
    const fresh = await this.engine.preview({ ...request, trustsIndex: false }, { signal })
    this.lastSeen = written
    return (this.differing = [
      ...new Set([...differingPaths(plan, fresh, false), ...withOtherHunks(plan, fresh)])
    ].sort())
  }
}
