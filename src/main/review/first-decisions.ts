import type { Rename } from '@shared/model/plan'
import type { PlanFile } from '../plan/plan'
import { decide, everything, type DecisionState } from './decisions'
import { allOf, subsetOf, type HunkSubset } from './hunk-subset'
import type { Review } from './review'
import type { TimeSlicer } from './time-slicer'

/**
 * Tags files that have just come in, and gives the decisions that they start with: those of earlier previews, and a
 * rejection for each conflict and for whatever has a tag that the user has left out.
 */
export async function firstDecisions(
  review: Review,
  files: readonly PlanFile[],
  renames: readonly Rename[],
  slicer: TimeSlicer
): Promise<DecisionState> {
  const { tags } = review
  const { kept, conflicts, renamedSince } = review.options
  const { byDefault, leftOut } = review.state
  const earlier = await kept?.recall(files, renames, byDefault, slicer)
  for (const file of earlier?.forgotten ?? []) tags.set('forgotten', file, allOf(file))

  const rejected: HunkSubset[] = []
  for (const file of files) {
    const conflicting = [...(conflicts?.get(file.path)?.keys() ?? [])].sort((one, other) => one - other)
    if (conflicting.length > 0) tags.set('conflict', file, subsetOf(file, conflicting))
    if (file.role) tags.set(file.role, file, allOf(file))
    if (leftOut.includes('url')) await review.findUrls(file, slicer)
    rejected.push(...(['conflict', ...leftOut] as const).flatMap((tag) => tags.partOf(tag, file) ?? []))
  }
  const members = { parts: rejected, renames: renames.filter(({ from }) => renamedSince?.has(from)) }
  return decide({ ...everything(byDefault), ...earlier?.exceptions }, members, false)
}
