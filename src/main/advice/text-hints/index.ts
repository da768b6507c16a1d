/** Hints about text that looks right and is not: a file in another encoding, and what a spreadsheet left in a table. */
import type { Hint } from '@shared/model/plan'
import { activeRules } from '@shared/model/recipe'
import type { Plan, PreviewRequest } from '../../plan/plan'
import type { Probe } from '../probe'
import { encodingHints } from './encoding'
import { tableHints } from './table'

export interface TextHintContext {
  readonly request: PreviewRequest
  readonly plan: Plan
  readonly probe: Probe
  readonly signal?: AbortSignal
}

export async function textHints(context: TextHintContext): Promise<Hint[]> {
  const { recipe, errors } = context.plan
  const hints: Hint[] = []
  for (const rule of errors.length > 0 ? [] : activeRules(recipe)) {
    if (rule.kind === 'table') hints.push(...(await tableHints(rule, context)))
    hints.push(...(await encodingHints(rule, context)))
  }
  return hints
}
