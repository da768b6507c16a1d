import { create } from 'zustand'
import { newRecipe, newRule, type Recipe } from '@shared/recipe'

/** The dialog that is open over the pane. */
export type RecipeDialog =
  | { readonly kind: 'command'; readonly line: string }
  | { readonly kind: 'example'; readonly line: string }
  | { readonly kind: 'gallery' }
  | { readonly kind: 'save' }

interface RecipeState {
  readonly recipe: Recipe
  /** The environment variables that the rules may read: any that they spell out, or only those agreed to. */
  readonly allowedEnv: 'any' | string[]
  /** For each file. */
  readonly timeoutSeconds: number
  readonly dialog: RecipeDialog | null
  readonly setRecipe: (recipe: Recipe) => void
}

export const blankRecipe = (): Recipe => newRecipe({ rules: [newRule('find')] })

export const useRecipe = create<RecipeState>((set) => ({
  recipe: blankRecipe(),
  allowedEnv: 'any',
  timeoutSeconds: 10,
  dialog: null,
  setRecipe: (recipe) => set({ recipe })
}))

export const showDialog = (dialog: RecipeDialog | null): void => useRecipe.setState({ dialog })

/** Starts "Rule from an example" with a line of the project on both sides. */
export const editLineAsExample = (text: string): void => showDialog({ kind: 'example', line: text })
