import { z } from 'zod'
import type { Batch, BatchDetail, BatchResult, FileDiff, MovedHistory, UndoRequest } from '../model/batch'
import type { Progress, Skip } from '../model/plan'
import { call } from './contract'

const batch = z.object({ id: z.string().max(40) })

export const undoRequestSchema: z.ZodType<UndoRequest> = batch.extend({
  direction: z.enum(['undo', 'redo']),
  paths: z.array(z.string()).optional(),
  hunk: z.int().min(0).optional()
})

/** A path here only picks one of the batch's own files. */
export const historyCalls = {
  listBatches: call(z.void()).returns<Batch[]>(),
  batchDetail: call(batch).returns<BatchDetail>(),
  batchDiff: call(batch.extend({ path: z.string(), limit: z.int().positive() })).returns<FileDiff>(),
  /** Asked before an undo or a redo. One that needs a review goes through `startPreview`. */
  changesSince: call(undoRequestSchema).returns<{ needsReview: boolean; leftInCopy: string[] }>(),
  redoBatch: call(batch).returns<BatchResult>(),
  undoBatch: call(batch.extend({ paths: z.array(z.string()).optional() })).returns<BatchResult>(),
  /** Carries on with an interrupted batch, or an interrupted undo. */
  finishBatch: call(batch).returns<BatchResult>(),
  /** Stops the undo or finish that is running, between files. */
  cancelBatchWork: call(z.void()).returns(),
  deleteBackups: call(batch).returns<{ removed: number; skipped: Skip[] }>(),
  /** Drops the batches that the history kept past its length. */
  dropOverdue: call(z.void()).returns<number>(),
  movedHistory: call(z.void()).returns<MovedHistory | null>(),
  takeHistoryAlong: call(z.void()).returns<number>(),
  /** Asked before `applyPreview`, with the same input. */
  roomWarning: call(
    z.object({ previewId: z.string(), decisions: z.int(), backup: z.string().nullable(), out: z.string().optional() })
  ).returns<string | null>()
}

export interface HistoryEvents {
  /** An undo, a finish or the deletion of backups has changed the project. */
  filesChanged: null
  batchProgress: Progress
}
