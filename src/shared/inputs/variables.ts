/** Setting and checking a recipe's variables. */
import type { Recipe, Variable } from '../model/recipe'
import { expectation } from './value-checks'

/** The recipe with these values. A variable that it already has keeps its place, label and pattern. */
export function withValues(recipe: Recipe, values: readonly Variable[]): Recipe {
  const variables = new Map(recipe.variables.map((variable) => [variable.name, variable]))
  for (const { name, value, external } of values) variables.set(name, { ...variables.get(name), name, value, external })
  return { ...recipe, variables: [...variables.values()] }
}

/** For whatever is stored: a value from a file or the environment may be a secret. */
export const withoutExternalValues = (recipe: Recipe): Recipe => ({
  ...recipe,
  variables: recipe.variables.map((variable) => (variable.external ? { ...variable, value: null } : variable))
})

/** The test that a variable's `pattern` stands for, or null if that is no regular expression. */
export function patternTest(pattern: string): RegExp | null {
  // Unicode mode knows \p{L}, but refuses a needless backslash, as in \@.
  for (const flags of ['u', '']) {
    try {
      return new RegExp(`^(?:${new RegExp(pattern, flags).source})$`, flags)
    } catch {
      continue
    }
  }
  return null
}

function problemWith({ name, value, label, pattern }: Variable): string | undefined {
  if (!/^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u.test(name))
    return `"${name}" cannot name a variable. Start with a letter, and go on with letters, digits and _.`
  if (!pattern) return undefined
  const test = patternTest(pattern)
  if (!test) return `The pattern for ${name} is not a regular expression: ${pattern}`
  if (value !== null && !test.test(value)) return `${label || name} must ${expectation(pattern)}.`
  return undefined
}

/** A variable that is not filled in yet is no problem here: the preview reports it, if a rule reads it. */
export function variableProblems({ variables }: Recipe): Array<{ readonly name: string; readonly message: string }> {
  const seen = new Set<string>()
  return variables.flatMap((variable) => {
    const { name, external, pattern } = variable
    // A row that was only just added, or a key in a file that no rule need use.
    if (name === '' || (external && !pattern)) return []
    const message = seen.has(name) ? `There are two variables named ${name}. Remove one.` : problemWith(variable)
    seen.add(name)
    return message ? [{ name, message }] : []
  })
}
