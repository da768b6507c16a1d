import type { Recipe } from '@shared/model/recipe'
import { parseRecipe } from './recipe-file'

const files = import.meta.glob<string>('../../../resources/gallery/*.perlpie', {
  query: '?raw',
  import: 'default',
  eager: true
})

/** The text of each ready-made recipe, by name. The number that starts a file's name only sets the order. */
export const galleryTexts: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [path.replace(/^.*\/\d+-|\.perlpie$/g, ''), text])
)

export const gallery = (): Recipe[] => [...galleryTexts.values()].map(parseRecipe)
