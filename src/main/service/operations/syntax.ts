/** The syntax check of a whole plan at once. The window checks file by file instead, as decisions change. */
import type { Progress } from '@shared/model/plan'
import type { FileCheck } from '@shared/model/syntax'
import type { Engine } from '../../engine/engine'
import type { Decisions, Plan } from '../../plan/plan'

export interface CheckedPlan {
  /** By path. */
  readonly checks: ReadonlyMap<string, FileCheck>
  /** What was wanted, less the hunks that break their file. */
  readonly decisions: Decisions
}

export async function checkSyntax(
  { syntax }: Engine,
  { root, files }: Plan,
  wanted: Decisions,
  watch: { readonly signal?: AbortSignal; readonly onProgress?: (progress: Progress) => void } = {}
): Promise<CheckedPlan> {
  const checks = new Map<string, FileCheck>()
  const waiting = files.values()
  const lane = async (): Promise<void> => {
    for (const file of waiting) {
      checks.set(file.path, await syntax.check(root, file, wanted, watch.signal))
      watch.onProgress?.({ done: checks.size, total: files.length })
    }
  }
  await Promise.all(Array.from({ length: syntax.lanes }, lane))
  const breaking = new Map([...checks].map(([path, { breaks }]) => [path, new Set(breaks.map(([hunk]) => hunk))]))
  return {
    checks,
    decisions: { ...wanted, accepts: (file, hunk) => wanted.accepts(file, hunk) && !breaking.get(file.path)?.has(hunk) }
  }
}
