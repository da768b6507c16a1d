/** Rules from before-and-after examples. Each is run on every example before it is offered. */
import type { Proposal } from '@shared/api/recipe'
import { UserError } from '@shared/model/errors'
import { newRecipe, type Example, type Rule } from '@shared/model/recipe'
import type { Engine } from '../engine/engine'
import type { PreviewRequest } from '../plan/plan'
import { candidatesFor, unindented, type Lesson } from './examples/candidates'

const maxExampleLength = 2_000
const maxProposals = 7

const withNewlines = (text: string): string => text.replace(/\r\n?/g, '\n')

/** An example does not say what language it is in, so a wildcard rule may fit it as a snippet, as code or as prose. */
const readings = [undefined, 'example.js', 'example.txt']

async function fits(engine: Engine, rule: Rule, examples: readonly Example[], signal?: AbortSignal): Promise<boolean> {
  const recipe = newRecipe({ rules: [{ ...rule, files: undefined, scope: undefined, places: undefined }] })
  async function holds({ before, after }: Example): Promise<boolean> {
    for (const path of rule.kind === 'wildcards' ? readings : [undefined]) {
      const trial = await engine.trial(recipe, before, { path, signal })
      if (!trial.ok) return false
      // What must stay has to stay in every reading. A change has to come out right in one.
      if ((trial.output === after) !== (before === after)) return trial.output === after
    }
    return before === after
  }
  for (const example of examples) if (!(await holds(example))) return false
  return true
}

/** The rules that fit, the likeliest first. It reads no file, so it is quick in a project of any size. */
export async function* proposalsFor(engine: Engine, lesson: Lesson, signal?: AbortSignal): AsyncGenerator<Proposal> {
  if (lesson.examples.some(({ before, after }) => Math.max(before.length, after.length) > maxExampleLength))
    throw new UserError('An example is longer than 2,000 characters. Shorten it to the part that changes.')
  const examples = lesson.examples
    .filter(({ before }) => before !== '')
    .map(({ before, after }) => unindented({ before: withNewlines(before), after: withNewlines(after) }))
  let offered = 0
  for (const candidate of candidatesFor({ ...lesson, examples })) {
    if (!(await fits(engine, candidate.rule, examples, signal))) continue
    yield candidate
    if (++offered === maxProposals) return
  }
}

/** How much a rule would change by itself. The request gives the project and its file filters. */
export async function countMatches(
  engine: Engine,
  request: PreviewRequest,
  rule: Rule,
  signal?: AbortSignal
): Promise<number> {
  const recipe = { ...request.recipe, rules: [rule], carry: false }
  const plan = await engine.preview({ ...request, recipe }, { signal })
  return (plan.rules[rule.id]?.hunks ?? 0) + plan.renames.length
}
