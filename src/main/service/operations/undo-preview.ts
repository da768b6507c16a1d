/** An undo or a redo as a plan to look over. */
import type { BatchResult, Conflict, UndoNotes, UndoRequest } from '@shared/model/batch'
import { UserError } from '@shared/model/errors'
import { newRecipe } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import type { Watch } from '../../commit/run'
import { Leftovers, writtenSince } from '../../commit/undo/leftovers'
import { type PlannedFile, planUndo, type UndoPlan } from '../../commit/undo/plan'
import { openFor, targetsOf } from '../../commit/undo/targets'
import { writeUndo } from '../../commit/undo/write'
import type { Engine } from '../../engine/engine'
import type { Journal } from '../../journal/journal'
import { explained } from '../../journal/refusal'
import { Timeline } from '../../journal/timeline'
import type { Decisions, Plan } from '../../plan/plan'
import { stringOf } from '../../text'
import { previewRequest } from './request'

export interface UndoPreview {
  /** Its recipe has no rules. */
  readonly plan: Plan
  readonly notes: UndoNotes
  /** By path and then by the hunk's index. These hunks start rejected. */
  readonly conflicts: ReadonlyMap<string, ReadonlyMap<number, Conflict>>
  /** By `from`, the renames of what has been renamed again since. They start rejected. */
  readonly renamedSince: ReadonlySet<string>
  /** Takes the place of `apply`. */
  write(decisions: Decisions, watch: Watch): Promise<BatchResult>
}

/** The files outside the batch that have been written since it was applied. */
export async function othersSince(engine: Engine, home: string, journal: Journal, signal?: AbortSignal) {
  const { root, time } = journal.header
  const request = await previewRequest({ root, home, recipe: newRecipe(), allowedEnv: [] })
  const timeline = Timeline.of(journal)
  const own = new Set(journal.files.map(({ entry }) => timeline.follow(journal, entry.path)))
  const { selected } = await engine.select(request, signal)
  return writtenSince(
    root,
    selected.filter((path) => !own.has(path)),
    time
  )
}

function conflictsIn({ hunks, planFile }: PlannedFile): Map<number, Conflict> {
  const conflicts = new Map<number, Conflict>()
  for (const [index, { conflict }] of hunks.entries()) {
    if (conflict === undefined || !planFile) continue
    const { before: now, after: wanted } = planFile.hunks.at(index)
    conflicts.set(index, { wanted, written: stringOf(Buffer.from(conflict, 'latin1'), planFile.encoding), now })
  }
  return conflicts
}

/** Says where the decisions keep later work in a conflict. */
function conflictNotes({ files, names }: UndoPlan, decisions: Decisions): string[] {
  const kept = [
    ...files.flatMap(({ path, hunks, planFile }) =>
      hunks.flatMap(({ conflict }, index) =>
        conflict !== undefined && planFile && !decisions.accepts(planFile, index) ? path : []
      )
    ),
    ...names.flatMap(({ isConflict, rename }) => (isConflict && !decisions.acceptsRename(rename) ? rename.from : []))
  ]
  const { size } = new Set(kept)
  if (size === 0) return []
  return [`Kept your later work in ${count(kept.length, 'conflict')} (${size > 1 ? count(size, 'file') : kept[0]}).`]
}

function previewOf(home: string, undoPlan: UndoPlan, leftovers: UndoNotes['leftovers']): UndoPreview {
  const { plan, files, names } = undoPlan
  const conflicts = new Map(
    files.map((file) => [file.path, conflictsIn(file)] as const).filter(([, { size }]) => size > 0)
  )
  const renamedSince = new Set(names.filter(({ isConflict }) => isConflict).map(({ rename }) => rename.from))
  const notes: UndoNotes = {
    unchanged: files.filter(({ isEdited }) => !isEdited).length,
    merged: files.filter(({ isEdited, path }) => isEdited && !conflicts.has(path)).map(({ path }) => path),
    conflicts: [
      ...[...conflicts].map(([path, own]) => ({ path, hunk: [...own.keys()][0]!, count: own.size })),
      ...[...renamedSince].map((path) => ({ path, hunk: null, count: 1 }))
    ],
    leftovers
  }
  return {
    plan,
    notes,
    conflicts,
    renamedSince,
    async write(decisions, watch) {
      const result = await writeUndo(home, undoPlan, decisions, watch)
      return { ...result, notes: [...conflictNotes(undoPlan, decisions), ...result.notes] }
    }
  }
}

/** The plan, and where the batch's new names would be left. Only an undo of all of it is meant to remove them. */
export const planWithLeftovers = (
  engine: Engine,
  home: string,
  root: string,
  request: UndoRequest,
  signal?: AbortSignal
) =>
  explained(home, async () => {
    const journal = openFor(home, root, request)
    if (journal.header.out !== null && request.direction === 'undo')
      throw new UserError('That batch wrote a copy. Its undo removes what is unchanged there, and merges nothing.')
    const leftovers = request.direction === 'undo' && request.hunk === undefined ? new Leftovers() : undefined
    const undoPlan = await planUndo(journal, request, await targetsOf(journal, request), {
      signal,
      onlooker: leftovers?.onlooker
    })
    const others = leftovers && !request.paths ? await othersSince(engine, home, journal, signal) : []
    return { undoPlan, leftovers: (await leftovers?.find(root, others)) ?? [] }
  })

export async function previewUndo(
  engine: Engine,
  home: string,
  root: string,
  request: UndoRequest,
  signal?: AbortSignal
) {
  const { undoPlan, leftovers } = await planWithLeftovers(engine, home, root, request, signal)
  return previewOf(home, undoPlan, leftovers)
}
