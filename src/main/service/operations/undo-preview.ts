/** An undo or a redo as a plan to look over. */
import type { BatchResult, Conflict, UndoNotes } from '@shared/model/batch'
import type { Watch } from '../../commit/run'
import type { Decisions, Plan } from '../../plan/plan'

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
