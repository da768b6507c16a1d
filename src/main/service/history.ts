import type { Handlers } from '@shared/api/contract'
import type { historyCalls } from '@shared/api/history'
import { batchDiff } from '../commit/batch-diff'
import { batchDetail, listBatches } from '../journal/history'
import { finishBatch } from '../commit/recover'
import { deleteBackups, dropOverdue } from '../commit/retention'
import type { Watch } from '../commit/run'
import { undoBatch } from '../commit/undo'
import type { Session } from './session'

export function historyHandlers(session: Session): Handlers<typeof historyCalls> {
  const { home } = session
  const running = new Set<AbortController>()

  async function writing<T>(work: (root: string, watch: Watch) => Promise<T>): Promise<T> {
    const controller = new AbortController()
    running.add(controller)
    try {
      const watch: Watch = { signal: controller.signal, onProgress: (now) => session.emit('batchProgress', now) }
      return await session.busy(work(session.root(), watch))
    } finally {
      running.delete(controller)
      session.emit('filesChanged', null)
    }
  }

  return {
    listBatches: () => listBatches(home, session.root()),
    batchDetail: ({ id }) => batchDetail(home, session.root(), id),
    batchDiff: ({ id, path, limit }) => batchDiff(home, session.root(), id, path, limit),
    undoBatch: ({ id, paths }) => writing((root, watch) => undoBatch(home, root, id, { ...watch, paths })),
    finishBatch: ({ id }) => writing((root, watch) => finishBatch(home, root, id, watch)),
    cancelBatchWork: () => running.forEach((controller) => controller.abort()),
    deleteBackups: ({ id }) => writing((root) => deleteBackups(home, root, id)),
    dropOverdue: () => session.busy(dropOverdue(home, session.root()))
  }
}
