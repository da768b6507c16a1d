import type { Recipe } from '@shared/model/recipe'
import { parseRecipe } from './recipe-file'

const files = import.meta.glob<string>('../../../resources/gallery/**/*.perlpie', {
  query: '?raw',
  import: 'default',
  eager: true
})

/** The number that starts a file's name only sets the order. */
const byName = (isListed: boolean): ReadonlyMap<string, string> =>
  new Map(
    Object.entries(files)
      .filter(([path]) => path.includes('/unlisted/') !== isListed)
      .map(([path, text]) => [path.replace(/^.*\/\d+-|\.perlpie$/g, ''), text])
  )

/** The text of each ready-made recipe, by name. */
export const galleryTexts = byName(true)

/** Recipes that a safer one has replaced. Scripts that name them keep their results. */
export const unlistedTexts = byName(false)

export const gallery = (): Recipe[] => [...galleryTexts.values()].map(parseRecipe)
