import type { Filters } from '@shared/model/filters'
import type { Skip } from '@shared/model/plan'
import { FileChooser, type ChooseRequest } from './chooser'
import { walk, type WalkWatch } from './walk'

export interface SelectRequest extends ChooseRequest {
  /** Each rule's own files; undefined for one that has the recipe's. Left out, every rule has the recipe's. */
  readonly ruleFiles?: ReadonlyArray<Filters | undefined>
}

export interface FileSelection {
  /** In path order. */
  readonly selected: string[]
  readonly skipped: Skip[]
  /** While none of these folders and files changes and `isCurrent` holds, the selection stays. Null if that cannot be said. */
  readonly witnesses: () => string[] | null
  /** Git's index, settings and ignore files, as far as they were read. The paths are absolute. */
  readonly gitFiles: () => string[]
  /** Those are what they were, and none has appeared. */
  readonly isCurrent: () => boolean
}

/** The files that any rule takes, and those left out with the reason. */
export async function selectFiles(request: SelectRequest, watch: WalkWatch = {}): Promise<FileSelection> {
  const { filters, within, ruleFiles = [undefined] } = request
  const chooser = new FileChooser(request)
  const distinct = [...new Map(ruleFiles.map((own) => [JSON.stringify(own), own])).values()]
  const { files, skipped } = await walk(
    chooser.folders,
    distinct.map((own) => chooser.choice(own)),
    watch
  )
  const selected = [...files].sort()
  // A named path may lead through links, anywhere.
  const namesPaths = [within, ...distinct.map((own) => own ?? filters)].some((each) => each?.paths.length)
  return {
    selected,
    skipped,
    witnesses: () => (namesPaths ? null : [...chooser.folders.listed, ...chooser.exclusions.roles.opened]),
    gitFiles: () => chooser.repositories.files.found(),
    isCurrent: () => chooser.repositories.files.areUnchanged()
  }
}
