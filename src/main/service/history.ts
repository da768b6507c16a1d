import type { Handlers } from '@shared/api/contract'
import type { historyCalls } from '@shared/api/history'
import type { Watch } from '../commit/run'
import { roomWarning } from './operations/apply'
import * as history from './operations/history'
import { previewsOf } from './preview-session'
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
    listBatches: () => history.listBatches(home, session.root()),
    batchDetail: ({ id }) => history.batchDetail(home, session.root(), id),
    batchDiff: ({ id, path, limit }) => history.batchDiffs(home, session.root(), id)(path, limit),
    changesSince: (request) => history.changesSince(session.engine, home, session.root(), request),
    undoBatch: ({ id, paths }) => writing((root, watch) => history.undoBatch(home, root, id, { ...watch, paths })),
    redoBatch: ({ id }) => writing((root, watch) => history.redoBatch(home, root, id, false, watch)),
    finishBatch: ({ id }) => writing((root, watch) => history.finishBatch(home, root, id, watch)),
    cancelBatchWork: () => running.forEach((controller) => controller.abort()),
    deleteBackups: ({ id }) => writing((root) => history.deleteBackups(home, root, id)),
    dropOverdue: () => session.busy(history.dropOverdue(home, session.root())),
    movedHistory: () => history.movedHistory(home, session.root()),
    takeHistoryAlong: () => writing((root) => history.takeHistoryAlong(home, root)),
    roomWarning({ backup, out, ...seen }) {
      const previews = previewsOf(session)
      const options = { home, backup, out: out === undefined ? out : session.chosenFolder(out) }
      return previews.inTurn(() => {
        const { plan, review } = previews.seen(seen)
        return roomWarning(plan, review.decisions, options)
      })
    }
  }
}
