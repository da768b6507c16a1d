/** What an undo or a redo is about: each file and name, where it is now, and whether it is as it was left. */
import { join } from 'node:path'
import type { UndoRequest } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import type { Rename, Skip } from '@shared/model/plan'
import { breathe, statOf } from '../../disk/durable'
import { childOf, nameOf, parentOf } from '../../disk/paths'
import type { Entry } from '../../journal/format'
import { confirmed, snapshot } from '../../journal/guard'
import { Journal } from '../../journal/journal'
import { Refusal, skipFor } from '../../journal/refusal'
import type { FileState, RenameState } from '../../journal/state'
import { batchFolder, isUnfinished } from '../../journal/store'
import { Timeline } from '../../journal/timeline'
import { difference } from '../../plan/difference'
import { edited } from '../merge/edits'
import { merge } from '../merge/merge'

export interface FileTarget {
  readonly file: FileState
  readonly path: string
  readonly backup: string | undefined
  /** The write to take back or to make again. Undefined if the undo had nothing to write for this file. */
  readonly write: { readonly journal: Journal; readonly entry: Entry; readonly isReversed: boolean } | undefined
  /** It has the very bytes that it was left with, or those that it is to get. */
  readonly isExact: boolean
  /** The batch's own journal can do it, with no merge. */
  readonly isPlain: boolean
}

export interface NameTarget {
  readonly state: RenameState
  /** From where it is now. */
  readonly rename: Rename
  readonly isConflict: boolean
  readonly isPlain: boolean
}

export interface Targets {
  readonly files: readonly FileTarget[]
  readonly names: readonly NameTarget[]
  readonly skipped: readonly Skip[]
  /** Other batches have renamed some of it since. */
  readonly isDisplaced: boolean
}

export function checkChoice(journal: Journal, paths: readonly string[]): void {
  if (isUnfinished(journal.header)) {
    throw new UserError('That batch was interrupted. Finish it, or undo all of it, before choosing files.')
  }
  const known = new Set([...journal.files.map(({ entry }) => entry.path), ...journal.renames.map(({ from }) => from)])
  const unknown = paths.find((path) => !known.has(path))
  if (unknown !== undefined) throw new UserError(`That batch did not change “${unknown}”.`)
  if (paths.length === 0) throw new UserError('Choose the files to undo.')
}

/** The batch, if it is in a state to be planned with. */
export function openFor(home: string, root: string, { id, direction }: UndoRequest): Journal {
  const journal = Journal.open(batchFolder(home, root, id))
  const { status, confidential } = journal.header
  if (isUnfinished(journal.header)) throw new UserError('That batch was interrupted. Finish or undo it first.')
  if (direction === 'undo' && status === 'undone') throw new UserError('That batch has already been undone.')
  if (direction === 'redo' && confidential) {
    const why = 'as it may hold values from a file or the environment'
    throw new UserError(`The history does not keep the text that this batch wrote, ${why}. Apply its recipe again.`)
  }
  return journal
}

/** What of the batch is meant and, for the redo of a merge, that merge. */
function scopeOf(journal: Journal, { direction, paths, hunk }: UndoRequest) {
  if (direction === 'redo') {
    const latest = journal.latestUndo
    if (!latest) throw new UserError('That batch has no undo to take back.')
    return { ...latest, past: journal.merges.includes(latest.order) ? journal.openMerge(latest.order) : undefined }
  }
  if (paths) checkChoice(journal, paths)
  const chosen = paths && new Set(paths)
  const isChosen = (path: string) => chosen?.has(path) ?? true
  const files = journal.files.filter(({ side, entry }) => side === 'new' && isChosen(entry.path))
  const renames = journal.renames.filter(({ from, position }) => position !== 'old' && isChosen(from))
  return { files, renames: hunk === undefined ? renames : [], past: undefined }
}

/** A path is merged as a text is. Undefined if later work has changed the same words. */
function mergedPath(left: string, wanted: string, now: string): string | undefined {
  const bytes = (path: string) => Buffer.from(path).toString('latin1')
  const edits = difference(Buffer.from(left), Buffer.from(wanted), true).map((edit) => ({ ...edit, ids: [] }))
  const { hunks } = merge(bytes(left), edits, bytes(now))
  return hunks.some(({ conflict }) => conflict !== undefined)
    ? undefined
    : Buffer.from(edited(bytes(now), hunks), 'latin1').toString()
}

function renameFrom(now: string, { from: left, to: wanted, kind }: Rename) {
  const part = kind === 'move' ? (path: string) => path : nameOf
  const merged = mergedPath(part(left), part(wanted), part(now))
  const to = childOf(kind === 'move' ? '' : parentOf(now), merged ?? part(wanted))
  return { rename: { from: now, to, kind }, isConflict: merged === undefined }
}

const backwards = (rename: Rename): Rename => ({ from: rename.to, to: rename.from, kind: rename.kind })
const missing = () => new Refusal('missing', 'It has been moved or deleted.')

/** It only reads, and needs no lock. */
export async function targetsOf(journal: Journal, request: UndoRequest): Promise<Targets> {
  const { files, renames, past } = scopeOf(journal, request)
  const isUndo = request.direction === 'undo'
  const timeline = Timeline.of(journal)
  const pastEntries = new Map(past?.intent.files.map((entry) => [entry.path, entry]))
  const pastFiles = new Map(past?.intent.merge?.files.map(({ file, path }) => [file, pastEntries.get(path ?? '')]))
  const pastNames = new Map(past?.intent.merge?.renames.map(({ rename, from }) => [rename, past.renameOf(from ?? '')]))
  const found = { files: [] as FileTarget[], names: [] as NameTarget[], isDisplaced: false }
  const skipped = new Map<string, Skip>()

  for (const file of files) {
    await breathe()
    const path = timeline.follow(journal, file.entry.path)
    const wasMerged = !isUndo && file.undos.at(-1)?.merged === true
    const entry = wasMerged ? pastFiles.get(file.index) : file.entry
    const write = entry && { journal: (wasMerged && past) || journal, entry, isReversed: isUndo || wasMerged }
    try {
      const now = statOf(join(journal.base, path)) && snapshot(confirmed(journal.base, path))
      if (!now && entry?.old) throw missing()
      const isExact =
        !entry ||
        now?.hash === entry.old?.hash ||
        (now?.hash === entry.new.hash && (!isUndo || file.takenBack.length === 0))
      const isInPlace = path === journal.locate(file.entry.path)
      found.isDisplaced ||= !isInPlace && !wasMerged
      // Going forward, the journal leaves alone a file that someone else has given its new text.
      const isPlain = isExact && isInPlace && !wasMerged && (isUndo || now?.hash === entry?.old?.hash)
      found.files.push({ file, path, backup: timeline.backupOf(journal, file), write, isExact, isPlain })
    } catch (error) {
      skipped.set(path, skipFor(path, error))
    }
  }

  for (const state of renames) {
    await breathe()
    const now = timeline.follow(journal, state.from, state.kind === 'folder')
    const wasMerged = !isUndo && state.undo?.merged === true
    const made = wasMerged ? pastNames.get(state.index) : state
    const wanted = made ? (isUndo || wasMerged ? backwards(made) : made) : { from: now, to: now, kind: state.kind }
    const isPlain = !wasMerged && now === journal.locate(state.from)
    found.isDisplaced ||= !isPlain && !wasMerged
    if (statOf(join(journal.base, now))) found.names.push({ state, ...renameFrom(now, wanted), isPlain })
    else skipped.set(now, skipFor(now, missing()))
  }
  return { ...found, skipped: [...skipped.values()] }
}
