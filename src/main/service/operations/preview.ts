/** A preview, as every host runs it. */
import { UserError } from '@shared/model/errors'
import type { Hint } from '@shared/model/plan'
import { advise } from '../../advice/advise'
import type { Engine } from '../../engine/engine'
import type { PreviewWatch } from '../../engine/preview'
import type { Plan, PreviewRequest } from '../../plan/plan'

export interface Previewed {
  readonly plan: Plan
  readonly hints: readonly Hint[]
}

interface Watch extends PreviewWatch {
  /** Hears the plan before the hints are worked out. */
  readonly onPlan?: (plan: Plan) => Promise<void>
}

export async function preview(engine: Engine, request: PreviewRequest, watch: Watch = {}): Promise<Previewed> {
  const plan = await engine.preview(request, watch)
  await watch.onPlan?.(plan)
  // The preview stands without its hints.
  const hints = await advise(engine, request, plan, watch.signal).catch((error: unknown) => {
    watch.signal?.throwIfAborted()
    if (!(error instanceof UserError)) console.error(error)
    return []
  })
  return { plan, hints }
}
