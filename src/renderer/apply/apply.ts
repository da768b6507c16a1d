/** The three ways out of a review: into the project, into another folder, or into a patch. */
import type { Outline } from '@shared/model/review'
import { api } from '../connection/api'
import { confirmRoom, reloadHistory } from '../history/store'
import { chooseFolder } from '../project/choose-folder'
import { useProject } from '../project/store'
import { saveAs } from '../project/transfer'
import { useRecipe } from '../recipe/store'
import { inOrder } from '../review/actions'
import { previewAgain, previewAgainIfOutdated } from '../review/preview'
import { useReview } from '../review/store'
import { toast } from '../ui'
import { obstacle } from './obstacle'
import { useApply } from '../review/apply-store'
import { breaksIn } from '../review/break-bar'

export const isInDoubt = (outline: Outline): boolean => breaksIn(outline) !== null || Boolean(outline.syntax?.pending)

/**
 * Runs `work` on the plan that is on screen at this moment, once the clicks made so far have been recorded.
 * If another preview has begun by then, it is not run.
 */
function withPlanOnScreen(isCopy: boolean, work: (seen: { previewId: string; decisions: number }) => Promise<void>) {
  const { summary } = useReview.getState()
  void inOrder(async () => {
    const { outline } = useReview.getState()
    if (useApply.getState().phase !== 'reviewing') return
    const found = obstacle()
    if (found && !(isCopy && found.onlyInPlace))
      return toast(found.message || 'There are no changes to write yet.', 'info')
    if (outline && summary?.status === 'done' && outline.previewId === summary.previewId)
      await work({ previewId: outline.previewId, decisions: outline.decisions }).finally(previewAgainIfOutdated)
  })
}

/** Unless `regardless`, it first warns if accepted hunks break something, or the check has not finished. */
export function apply(out?: string, regardless = false): void {
  withPlanOnScreen(out !== undefined, async (seen) => {
    const { outline } = useReview.getState()
    const needsWarning = outline !== null && !regardless && isInDoubt(outline)
    useApply.setState({ warning: needsWarning ? { ...seen, out } : null })
    if (needsWarning) return
    const { backup } = useProject.getState().settings
    if (!(await confirmRoom({ ...seen, backup, out }))) return
    const { recipe } = useRecipe.getState()
    useApply.setState({ phase: 'writing', progress: null })
    try {
      const result = await api.applyPreview({ ...seen, backup, out })
      useApply.setState({ phase: 'written', outcome: { result, backup, out } })
    } catch (error) {
      useApply.setState({ phase: 'reviewing' })
      throw error
    } finally {
      void reloadHistory()
      // A recipe file can be opened while files are being written.
      if (useRecipe.getState().recipe !== recipe) previewAgain()
    }
  })
}

export async function writeCopy(): Promise<void> {
  const out = await chooseFolder('Write the result to')
  if (out) apply(out)
}

export function exportPatch(): void {
  withPlanOnScreen(false, async (seen) => {
    const saved = await saveAs(`${useProject.getState().project?.name ?? 'changes'}.patch`, await api.offerPatch(seen))
    if (saved) toast(`Saved the accepted changes as ${saved}`)
  })
}
