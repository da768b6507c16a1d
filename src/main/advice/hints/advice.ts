import type { Hint } from '@shared/model/plan'
import type { Recipe, Rule } from '@shared/model/recipe'

/** A hint about one rule, whose fix is a new version of that rule, of the recipe's settings, or of both. */
export interface Advice {
  readonly code: string
  readonly message: string
  readonly fix?: { readonly label: string; readonly rule?: Rule; readonly settings?: Partial<Recipe> }
}

/** Advice that is right only if its fix finds something in the project. Its message takes the file where it did. */
export interface Guess extends Omit<Required<Advice>, 'message'> {
  readonly message: (path: string) => string
}

/** What the preview showed of a rule. */
export interface Outcome {
  readonly recipe: Recipe
  readonly changedSomething: boolean
}

export function hintOf({ code, message, fix }: Advice, rule: Rule, recipe: Recipe): Hint {
  if (!fix) return { code, message, ruleId: rule.id }
  const rules = recipe.rules.map((other) => (other.id === rule.id ? (fix.rule ?? other) : other))
  return { code, message, ruleId: rule.id, fix: { label: fix.label, recipe: { ...recipe, ...fix.settings, rules } } }
}

/** Messages name the command line's option in parentheses, which is of no use in the window. */
export const withoutOptions = (message: string): string => message.replace(/ \(--[a-z][^()]*\)/g, '')
