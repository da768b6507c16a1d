import type { Hint } from '@shared/model/plan'
import type { Recipe, Rule } from '@shared/model/recipe'

interface Fix {
  readonly label: string
  readonly rule?: Rule
  readonly settings?: Partial<Recipe>
}

/** A hint about one rule, whose fix is a new version of that rule, of the recipe's settings, or of both. */
export interface Advice extends Omit<Hint, 'ruleId' | 'fix'> {
  readonly fix?: Fix
}

/** Advice that is right only if its fix finds something in the project. Its message takes the file where it did. */
export interface Guess {
  readonly code: string
  readonly message: (path: string) => string
  readonly fix: Fix
}

/** `how` finishes the sentence "it would …". */
export const guess = (code: string, how: string, label: string, fix: Omit<Fix, 'label'>): Guess => ({
  code,
  message: (path) => `Nothing matches as the rule stands, but in ${path} it would ${how}.`,
  fix: { label, ...fix }
})

/** What the preview showed of a rule. */
export interface RuleResult {
  readonly recipe: Recipe
  readonly changedSomething: boolean
}

export function hintOf({ fix, ...said }: Advice, rule: Rule, recipe: Recipe): Hint {
  if (!fix) return { ...said, ruleId: rule.id }
  const rules = recipe.rules.map((other) => (other.id === rule.id ? (fix.rule ?? other) : other))
  return { ...said, ruleId: rule.id, fix: { label: fix.label, recipe: { ...recipe, ...fix.settings, rules } } }
}
