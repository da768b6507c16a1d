/** An undo or a redo as a plan: the batch's edits, carried through the later changes. It writes nothing. */
import { isAscii } from 'node:buffer'
import type { UndoRequest } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { newRecipe } from '@shared/model/recipe'
import type { Skip } from '@shared/model/plan'
import { breathe } from '../../disk/durable'
import { byPath } from '../../disk/paths'
import { confirmed, type Snapshot, snapshot } from '../../journal/guard'
import type { Journal } from '../../journal/journal'
import { Refusal, skipFor } from '../../journal/refusal'
import { lineNumbersOf, PackedHunks, packHunks } from '../../plan/hunks'
import type { Hunks, PlanFile } from '../../plan/plan'
import { decode, type Text } from '../../text'
import { endingsOf } from '../../text/endings'
import type { PlanOfUndo } from '../apply'
import { asString, batchText, newBytesOf, textOf } from '../batch-text'
import { afterSome, type HunkEdit, reversed } from '../merge/edits'
import { merge, type Merged } from '../merge/merge'
import { type FileTarget, type NameTarget, type Targets } from './targets'

export interface PlannedFile extends FileTarget, Merged {
  /** Left out if it has no hunks. */
  readonly planFile?: PlanFile
  /** It has the bytes that it is to get. */
  readonly isDone: boolean
  /** Later work has changed its text. */
  readonly isEdited: boolean
  /** The request leaves out some of its hunks that are in effect. */
  readonly isPart: boolean
}

export interface UndoPlan {
  readonly request: UndoRequest
  /** As it stood when the plan was made. */
  readonly journal: Journal
  readonly plan: PlanOfUndo
  readonly files: readonly PlannedFile[]
  readonly names: readonly NameTarget[]
}

/** Hears of each file's texts while they are at hand. `edits` are of `written`, and `hunks` of `now`. */
export type Onlooker = (file: { path: string; written: string; edits: readonly HunkEdit[]; now: Text } & Merged) => void

/** It may have been saved in another encoding since. A guess is no sign of that, and the user's own choice stands. */
function textNow({ bytes }: Snapshot, left: Buffer, { encoding }: Text): Text | undefined {
  const [was, is] = [decode(left), decode(bytes)]
  const wasDetected = 'data' in was && was.encoding === encoding
  // Plain ASCII reads as UTF-8, and may as well still be in a legacy encoding.
  const isSure = 'data' in is && !is.guessed && (is.bom || !isAscii(bytes) || encoding.startsWith('utf-'))
  return wasDetected && isSure ? is : textOf(bytes, encoding)
}

/** Edits of this text, as the hunks of a plan. */
export function hunksOf({ data, encoding }: Text, edits: readonly HunkEdit[]): Hunks {
  const [all, endings] = [edits.map((edit) => ({ ...edit, rule: 0, raw: false })), endingsOf(data)]
  const packed = packHunks(data, all, endings, lineNumbersOf(data, all, endings), (size) => Buffer.alloc(size))
  return new PackedHunks(packed, encoding)
}

function planFileOf(path: string, hash: string, text: Text, { hunks }: Merged): PlanFile {
  return { path, hash, encoding: text.encoding, guessed: text.guessed, emptied: false, hunks: hunksOf(text, hunks) }
}

/** For a file that is exactly as it was left: its hash, and the bytes that it is to get. */
export const wholeFile = ({ journal, entry, isReversed }: NonNullable<FileTarget['write']>) => ({
  hash: isReversed ? entry.new.hash : entry.old!.hash,
  bytes: () => (isReversed ? journal.oldBytes(entry) : newBytesOf(journal, entry))
})

function planned(target: FileTarget, request: UndoRequest, onlooker?: Onlooker): PlannedFile {
  const { file, path, write } = target
  const nothing = { ...target, hunks: [], done: [], isDone: true, isEdited: false, isPart: false }
  if (!write) return nothing
  const { journal, entry, isReversed } = write
  const now = snapshot(confirmed(journal.base, path))
  if (!now) throw new Refusal('missing', 'It has been moved or deleted.')
  if (now.hash === (isReversed ? entry.old?.hash : entry.new.hash)) return nothing

  const newBytes = now.hash === entry.new.hash ? now.bytes : newBytesOf(journal, entry)
  const texts = batchText(journal, entry, newBytes)
  const left = texts?.[isReversed ? 'new' : 'old']
  const text = left && (target.isExact ? left : textNow(now, isReversed ? newBytes : journal.oldBytes(entry), left))
  if (!texts || !left || !text) {
    if (target.isExact) return { ...nothing, isDone: false }
    throw new Refusal('stale', 'It has changed since and is not text, so nothing can be merged.')
  }
  const takenBack = new Set(request.direction === 'undo' ? file.takenBack : [])
  const all = isReversed ? reversed(asString(texts.old), texts.edits) : texts.edits
  const { text: written, edits: standing } = afterSome(asString(left), all, ({ ids }) => takenBack.has(ids[0]!))
  const edits = standing.filter(({ ids }) => request.hunk === undefined || ids.includes(request.hunk))
  if (request.hunk !== undefined && edits.length === 0) throw new UserError('That change is not in effect any more.')
  const merged = merge(written, edits, asString(text))
  onlooker?.({ path, written, edits, now: text, ...merged })
  const planFile = merged.hunks.length > 0 ? planFileOf(path, now.hash, text, merged) : undefined
  return {
    ...target,
    ...merged,
    planFile,
    isDone: false,
    isEdited: written !== asString(text),
    isPart: edits.length < standing.length
  }
}

export async function planUndo(
  journal: Journal,
  request: UndoRequest,
  targets: Targets,
  { signal, onlooker }: { signal?: AbortSignal; onlooker?: Onlooker } = {}
): Promise<UndoPlan> {
  const files: PlannedFile[] = []
  const skipped: Skip[] = [...targets.skipped]
  for (const target of targets.files) {
    await breathe()
    signal?.throwIfAborted()
    try {
      files.push(planned(target, request, onlooker))
    } catch (error) {
      if (error instanceof UserError) throw error
      skipped.push(skipFor(target.path, error))
    }
  }
  files.sort(byPath)
  const renames = targets.names.map(({ rename }) => rename).filter(({ from, to }) => from !== to)
  const plan: PlanOfUndo = {
    root: journal.base,
    recipe: newRecipe(),
    backups: targets.files.flatMap(({ backup }) => backup ?? []),
    files: files.flatMap(({ planFile }) => planFile ?? []),
    renames: renames.sort((one, other) => byPath({ path: one.from }, { path: other.from })),
    skipped: skipped.sort(byPath),
    selected: files.map(({ path }) => path),
    ...{ errors: [], unset: [], rules: {}, printed: [] }
  }
  return { request, journal, plan, files, names: targets.names }
}
