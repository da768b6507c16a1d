/** The project as one preview finds it: from the disk, or from the index, in which case it remembers what it relied on. */
import { activeRules } from '@shared/model/recipe'
import { selectFiles, type FileSelection, type SelectRequest } from '../files/select'
import type { WalkWatch } from '../files/walk'
import type { PreviewRequest } from '../plan/plan'
import type { Needles } from '../search/needles'
import type { IndexFilter } from './project-index/index-filter'
import type { ProjectIndex } from './project-index/project-index'
import type { Setup } from './workers/protocol'

export function selectRequestOf({ root, recipe, within, ownFiles, backups }: PreviewRequest): SelectRequest {
  const ruleFiles = activeRules(recipe).map(({ files }) => files)
  return {
    root,
    filters: recipe.filters,
    within,
    ownFiles,
    backups,
    ruleFiles: ruleFiles.some(Boolean) ? ruleFiles : undefined
  }
}

export class ProjectView {
  private selection: FileSelection | undefined
  private filter: IndexFilter | undefined

  constructor(
    readonly request: PreviewRequest,
    private readonly index?: ProjectIndex
  ) {}

  async select(watch: WalkWatch): Promise<FileSelection> {
    const asked = selectRequestOf(this.request)
    const walked = this.index?.walks.select(asked, watch, this.request.trustsIndex) ?? selectFiles(asked, watch)
    return (this.selection = await walked)
  }

  async indexFilter(setup: Setup, sought: readonly Needles[] | null): Promise<IndexFilter | undefined> {
    return (this.filter = await this.index?.indexFilter(setup, sought))
  }

  noteUnmatched(paths: readonly string[]): void {
    this.filter?.noteUnmatched(paths)
  }

  /** Whether the disk still agrees with all that was taken from the index. What does not is dropped from the index. */
  async isCurrent(signal?: AbortSignal): Promise<boolean> {
    const { index, selection, filter } = this
    const sameFiles = !index || !selection || (await index.walks.holds(selection, signal))
    return ((await filter?.changed(signal)) ?? []).length === 0 && sameFiles
  }
}
