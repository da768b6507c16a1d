/** What any command may ask about the history. It is apart from history.ts, so that a preview loads no code for undo. */
import type { MovedHistory } from '@shared/model/batch'

export { listBatches } from '../../journal/history'

/** The history that this project seems to have had before its folder was moved or renamed. */
export const movedHistory = async (home: string, root: string): Promise<MovedHistory | null> =>
  (await import('../../journal/moved-project')).movedHistory(home, root)
