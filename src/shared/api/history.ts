import { z } from 'zod'
import type { Batch, BatchDetail, BatchResult, FileDiff, UndoRequest } from '../model/batch'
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
  undoBatch: call(batch.extend({ paths: z.array(z.string()).optional() })).returns<BatchResult>(),
  /** Carries on with an interrupted batch, or an interrupted undo. */
  finishBatch: call(batch).returns<BatchResult>(),
  /** Stops the undo or finish that is running, between files. */
  cancelBatchWork: call(z.void()).returns(),
  deleteBackups: call(batch).returns<{ removed: number; skipped: Skip[] }>(),
  /** Drops the batches that the history kept past its length. */
  dropOverdue: call(z.void()).returns<number>()
}

export interface HistoryEvents {
  /** An undo, a finish or the deletion of backups has changed the project. */
  filesChanged: null
  batchProgress: Progress
}
