/** Writing a plan, as every host does it. Its code loads only when something is to be written or renamed. */
import type { BatchResult, RefusedRename } from '@shared/model/batch'
import type { ApplyOptions } from '../../commit/apply'
import type { Decisions, Plan } from '../../plan/plan'

export const apply = async (plan: Plan, decisions: Decisions, options: ApplyOptions): Promise<BatchResult> =>
  (await import('../../commit/apply')).applyPlan(plan, decisions, options)

/** The accepted renames that `apply` would refuse as the disk is now. It is the check that `apply` itself makes. */
export const refusals = async (
  plan: Plan,
  decisions: Decisions,
  options: Pick<ApplyOptions, 'home' | 'out'>
): Promise<RefusedRename[]> =>
  plan.renames.length === 0 ? [] : (await import('../../commit/apply')).refusedRenames(plan, decisions, options)

/** Why a disk would fill up, if one clearly would. */
export const roomWarning = async (plan: Plan, decisions: Decisions, options: ApplyOptions): Promise<string | null> =>
  (await import('../../commit/apply')).roomWarning(plan, decisions, options)
