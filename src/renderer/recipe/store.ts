import { create } from 'zustand'
import type { Hint } from '@shared/model/plan'
import { activeRules, newRecipe, newRule, type Example, type Recipe } from '@shared/model/recipe'
import { useProject } from '../project/store'

/** What "Rule from an example" opens with. */
export interface ExampleStart {
  /** A line of the project, to edit into an example. */
  readonly line?: string
  /** The rule to refine, which the chosen one then replaces. */
  readonly ruleId?: string
  /** A text that the rule changes and should not. */
  readonly unwanted?: string
}

/** The dialog that is open over the pane. */
export type RecipeDialog =
  | { readonly kind: 'command'; readonly line: string }
  | ({ readonly kind: 'example' } & ExampleStart)
  | { readonly kind: 'gallery' }
  | { readonly kind: 'save' }

/** A recipe, with what the window knows of where it came from. */
interface Draft {
  readonly recipe: Recipe
  /** The environment variables that the rules may read: any that they spell out, or only those agreed to. */
  readonly allowedEnv: 'any' | string[]
  /** `form` is the teammate's view: the description and the variables, without the rules. */
  readonly view: 'rules' | 'form'
  /** The recipe as it was read from a file: its examples hold for its own values, not for the user's. */
  readonly opened: Recipe | null
  /** The recipe as it was read from a pasted command, and what the reader had to say about it. */
  readonly pasted: { readonly recipe: Recipe; readonly notices: readonly Hint[] } | null
}

interface RecipeState extends Draft {
  /** What the last step that threw work away replaced. */
  readonly previous: Draft | null
  /** For each file. Without it, the engine's own limit holds. */
  readonly timeoutSeconds: number | undefined
  /** The text in the scratch box. */
  readonly sample: string
  /** The variable whose box is to take the focus. */
  readonly wantedVariable: string | null
  readonly dialog: RecipeDialog | null
  /** By rule id, the examples that it was made from. They come back when it is refined. */
  readonly lessons: Readonly<Record<string, readonly Example[]>>
  readonly setRecipe: (recipe: Recipe) => void
}

export const blankRecipe = (): Recipe => newRecipe({ rules: [newRule('find', { awaitsReplacement: true })] })

const { lastRecipe, allowedEnv } = useProject.getState().settings

export const useRecipe = create<RecipeState>((set) => ({
  recipe: lastRecipe ?? blankRecipe(),
  allowedEnv: lastRecipe ? allowedEnv : 'any',
  view: lastRecipe?.description && allowedEnv !== 'any' ? 'form' : 'rules',
  opened: null,
  pasted: null,
  previous: null,
  timeoutSeconds: undefined,
  sample: '',
  wantedVariable: null,
  dialog: null,
  lessons: {},
  setRecipe: (recipe) => set({ recipe })
}))

useRecipe.subscribe(({ recipe, allowedEnv }, before) => {
  if (recipe !== before.recipe || allowedEnv !== before.allowedEnv)
    useProject.getState().saveSettings({ lastRecipe: recipe, allowedEnv })
})

export const changeRecipe = (change: (recipe: Recipe) => Partial<Recipe>): void =>
  useRecipe.setState(({ recipe }) => ({ recipe: { ...recipe, ...change(recipe) } }))

/** Takes a step that throws work away, and keeps that work for `restorePrevious`. */
export function revise(next: Partial<Draft>): void {
  const { recipe, allowedEnv, view, opened, pasted, previous } = useRecipe.getState()
  const worthKeeping = activeRules(recipe).length > 0 || recipe.rules.length > 1
  useRecipe.setState({ ...next, previous: worthKeeping ? { recipe, allowedEnv, view, opened, pasted } : previous })
}

export function restorePrevious(): void {
  const { previous } = useRecipe.getState()
  if (previous) revise(previous)
}

/** Puts a recipe of the user's own making in place of the current one. */
export const startRecipe = (recipe: Recipe, pasted: Draft['pasted'] = null): void =>
  revise({ recipe, allowedEnv: 'any', view: 'rules', opened: null, pasted })

/** Puts a recipe that someone else wrote in place. It reads nothing of the environment until the user agrees. */
export const openRecipe = (recipe: Recipe): void =>
  revise({ recipe, allowedEnv: [], view: recipe.description ? 'form' : 'rules', opened: recipe, pasted: null })

export const showDialog = (dialog: RecipeDialog | null): void => useRecipe.setState({ dialog })
export const closeDialog = (): void => showDialog(null)

/** Starts "Rule from an example" with a line of the project on both sides. */
export const editLineAsExample = (text: string): void => showDialog({ kind: 'example', line: text })

/** Offers rules that are like this one, and leave the `unwanted` text as it is. */
export const refineRule = (ruleId: string, unwanted?: string): void => showDialog({ kind: 'example', ruleId, unwanted })
