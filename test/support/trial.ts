import { recipeOf, useEngine } from './engine'

export const { engine } = useEngine()

/** What the rule makes of the text, in the real Perl. */
export async function run(rule, text, recipe = {}) {
  const trial = await engine.trial(recipeOf(rule, recipe), text)
  if (!trial.ok) throw new Error(trial.message)
  return trial.output
}
