/** The user's edits to the current recipe. */
import { isBlank, isSearch, newRule, type Recipe, type Rule, type RuleOf, type Variable } from '@shared/model/recipe'
import { blankRecipe, changeRecipe, revise, startRecipe, useRecipe } from './store'

export const changeRule = <R extends Rule>(rule: R, change: Partial<R>): void =>
  changeRecipe(({ rules }) => ({ rules: rules.map((each) => (each.id === rule.id ? { ...each, ...change } : each)) }))

/** Puts a rule in place of the one with its id, which may be of another kind. */
export function replaceRule(rule: Rule, { keepsPrevious = false } = {}): void {
  const { recipe } = useRecipe.getState()
  const next = { recipe: { ...recipe, rules: recipe.rules.map((each) => (each.id === rule.id ? rule : each)) } }
  if (keepsPrevious) revise(next)
  else useRecipe.setState(next)
}

export const hasTwoBoxes = (rule: Rule): rule is RuleOf<'find' | 'wildcards'> =>
  rule.kind === 'find' || rule.kind === 'wildcards'

/** Nothing has been typed into it, so another rule may take its place. */
export function isUntouched(rule: Rule): boolean {
  if (hasTwoBoxes(rule)) return rule.find + rule.replace === ''
  if (rule.kind === 'rename') return rule.from + rule.to === ''
  return isBlank(rule)
}

export const withRules = (recipe: Recipe, added: readonly Rule[]): Rule[] => [
  ...recipe.rules.filter((rule) => !isUntouched(rule)),
  ...added
]

/** The rule that was just added, which takes the focus when it appears. */
let justAdded: string | null = null

export function claimFocus(rule: Rule): boolean {
  if (rule.id !== justAdded) return false
  justAdded = null
  return true
}

export function addRule(rule: Rule): void {
  justAdded = rule.id
  changeRecipe((recipe) => ({ rules: withRules(recipe, [rule]) }))
  useRecipe.setState({ view: 'rules' })
}

/** A search has done its job once a rule is made from what it found, and would only hold up Apply. */
export function addRuleAfterSearch(rule: Rule): void {
  const { recipe } = useRecipe.getState()
  const rules = recipe.rules.filter((each) => !(each.enabled && isSearch(each)))
  if (rules.length < recipe.rules.length) revise({ recipe: { ...recipe, rules } })
  addRule(rule)
}

export function startAfresh(): void {
  const recipe = blankRecipe()
  justAdded = recipe.rules[0]?.id ?? null
  startRecipe(recipe)
  useRecipe.setState({ sample: '' })
}

export const duplicateRule = (rule: Rule): void =>
  changeRecipe(({ rules }) => ({
    rules: rules.flatMap((each) => (each.id === rule.id ? [each, { ...each, id: newRule(each.kind).id }] : [each]))
  }))

export function removeRule(rule: Rule): void {
  const { recipe } = useRecipe.getState()
  const rules = recipe.rules.filter((each) => each.id !== rule.id)
  revise({ recipe: { ...recipe, rules: rules.length > 0 ? rules : blankRecipe().rules }, pasted: null })
}

export const moveRule = (id: string, to: number): void =>
  changeRecipe(({ rules }) => {
    const others = rules.filter((rule) => rule.id !== id)
    return { rules: [...others.slice(0, to), ...rules.filter((rule) => rule.id === id), ...others.slice(to)] }
  })

/** Adds these variables, or changes those of the same name and keeps their labels and checks. */
export function withVariables(recipe: Recipe, changed: readonly Variable[]): Variable[] {
  const byName = new Map(recipe.variables.map((variable) => [variable.name, variable]))
  for (const variable of changed) byName.set(variable.name, { ...byName.get(variable.name), ...variable })
  return [...byName.values()]
}

export const setVariables = (...changed: Variable[]): void =>
  changeRecipe((recipe) => ({ variables: withVariables(recipe, changed) }))

export const removeVariable = (name: string): void =>
  changeRecipe(({ variables }) => ({ variables: variables.filter((variable) => variable.name !== name) }))
