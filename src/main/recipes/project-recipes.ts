/** The `.perlpie` files that a project holds. */
import type { TextFile } from '@shared/api/project'
import type { RecipeListing } from '@shared/api/recipe'
import { messageOf, UserError } from '@shared/model/errors'
import type { Recipe } from '@shared/model/recipe'
import { readFile } from '../files/read'
import { readUserText } from '../text'
import { parseRecipe } from './recipe-file'

function underName<T>(name: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof UserError ? new UserError(`${name} cannot be opened. ${error.message}`) : error
  }
}

export const namedRecipe = ({ name, text }: TextFile): Recipe => underName(name, () => parseRecipe(text))

function recipeAt(root: string, path: string): Recipe {
  const bytes = readFile(root, path)
  if (!Buffer.isBuffer(bytes)) throw new UserError(bytes.message)
  return parseRecipe(readUserText(bytes))
}

/** `paths` are the project's recipe files: the window may name no other. */
export function readProjectRecipe(root: string, paths: readonly string[], path: string): Recipe {
  if (!paths.includes(path))
    throw new UserError(`${path} is not one of this project’s recipes. It may have been moved.`)
  return underName(path, () => recipeAt(root, path))
}

export const listRecipes = (root: string, paths: readonly string[]): RecipeListing[] =>
  [...paths].sort().map((path) => {
    try {
      const { title, description } = recipeAt(root, path)
      return { path, title, description }
    } catch (error) {
      return { path, title: '', description: `It cannot be opened. ${messageOf(error)}` }
    }
  })
