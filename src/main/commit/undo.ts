import { basename } from 'node:path'
import type { BatchResult } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { goBack } from './execute'
import type { Journal } from '../journal/journal'
import { withBatch } from './recover'
import { explained } from '../journal/refusal'
import { Run, type Watch } from './run'
import { batchFolders, isUnfinished, readHeader } from '../journal/store'

interface UndoOptions extends Watch {
  /** Only these files and folders, named as they were before the batch. */
  readonly paths?: readonly string[]
}

/** The latest that no undo has run to its end on. So undoing twice goes back two batches, whatever the first left. */
function latestId(home: string, root: string): string {
  const folders = batchFolders(home, root)
  const latest = folders.find((folder) => !['undone', 'partly-undone'].includes(readHeader(folder).status))
  if (latest) return basename(latest)
  const partly = folders.find((folder) => readHeader(folder).status === 'partly-undone')
  const rest = partly ? ` Batch ${basename(partly)} is partly undone: name it to try the rest again.` : ''
  throw new UserError(`There is nothing to undo in this project.${rest}`)
}

function checkChoice(journal: Journal, paths: readonly string[]): void {
  if (isUnfinished(journal.header)) {
    throw new UserError('That batch was interrupted. Finish it, or undo all of it, before choosing files.')
  }
  const known = new Set([...journal.files.map(({ entry }) => entry.path), ...journal.renames.map(({ from }) => from)])
  const unknown = paths.find((path) => !known.has(path))
  if (unknown !== undefined) throw new UserError(`That batch did not change “${unknown}”.`)
  if (paths.length === 0) throw new UserError('Choose the files to undo.')
}

/** Puts back every file that is still as the batch left it, and lists the others. */
export async function undoBatch(home: string, root: string, id?: string, options: UndoOptions = {}) {
  const chosen = id ?? (await explained(home, () => latestId(home, root)))
  return withBatch(home, root, chosen, (journal): Promise<BatchResult> => {
    const { status, undoing } = journal.header
    if (status === 'undone') throw new UserError('That batch has already been undone.')
    if (options.paths) checkChoice(journal, options.paths)
    // Undoing "the latest" resumes an undo that was cut short, and must not widen it.
    const resumed = id === undefined && status === 'undoing' ? undoing : null
    return goBack(journal, options.paths ?? resumed, new Run(options))
  })
}
