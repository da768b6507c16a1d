/** Rules from before-and-after examples. Each is run on every example before it is offered. */
import type { Proposal } from '@shared/api/recipe'
import { UserError } from '@shared/model/errors'
import { candidatesFor } from './examples/candidates'
import type { Example, Rule } from '@shared/model/recipe'
import type { Engine } from '../engine/engine'
import type { PreviewRequest } from '../plan/plan'

const maxExampleLength = 2_000
const maxProposals = 7

/** From narrow to general. The request gives the project and its file filters; its rules play no part. */
export async function propose(
  engine: Engine,
  request: PreviewRequest,
  given: readonly Example[],
  signal?: AbortSignal
): Promise<Proposal[]> {
  const examples = given
    .filter(({ before }) => before !== '')
    .map(({ before, after }) => ({ before: before.replace(/\r\n?/g, '\n'), after: after.replace(/\r\n?/g, '\n') }))
  if (examples.some(({ before, after }) => Math.max(before.length, after.length) > maxExampleLength))
    throw new UserError('An example is longer than 2,000 characters. Shorten it to the part that changes.')
  const recipeOf = (rule: Rule) => ({ ...request.recipe, rules: [rule], carry: false })

  const fits = async (rule: Rule): Promise<boolean> => {
    for (const { before, after } of examples) {
      const trial = await engine.trial({ ...recipeOf(rule), scope: 'contents' }, before, { signal })
      if (!trial.ok || trial.output !== after) return false
    }
    return true
  }

  const proposals: Proposal[] = []
  for (const { rule, title } of candidatesFor(examples)) {
    if (proposals.length === maxProposals) break
    if (!(await fits(rule))) continue
    const plan = await engine.preview({ ...request, recipe: recipeOf(rule) }, { signal })
    proposals.push({ rule, title, matches: (plan.rules[rule.id]?.hunks ?? 0) + plan.renames.length })
  }
  return proposals.sort((a, b) => a.matches - b.matches)
}
