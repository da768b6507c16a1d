import type { Example, Recipe } from '@shared/model/recipe'
import type { Engine } from '../engine/engine'

export interface FailedExample {
  readonly example: Example
  readonly message: string
}

/**
 * The examples that do not hold. They speak of the variables' defaults, so check a recipe as it was opened.
 * One that a variable without a default may explain is not held against it.
 */
export async function checkExamples(engine: Engine, recipe: Recipe): Promise<FailedExample[]> {
  const failed: FailedExample[] = []
  const waiting = recipe.variables.filter(({ value }) => value === null)
  for (const [index, example] of recipe.examples.entries()) {
    const trial = await engine.trial(recipe, example.before)
    if (trial.ok && (trial.output === example.after || trial.unset.length > 0)) continue
    if (trial.ok && waiting.some(({ name }) => trial.output.includes(name))) continue
    const [before, after] = [JSON.stringify(example.before), JSON.stringify(example.after)]
    const outcome = trial.ok ? `the rules give ${JSON.stringify(trial.output)}.` : `the rules fail: ${trial.message}`
    failed.push({ example, message: `Example ${index + 1} says that ${before} becomes ${after}, but ${outcome}` })
  }
  return failed
}
