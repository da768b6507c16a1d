import { UserError } from '@shared/model/errors'
import type { Recipe } from '@shared/model/recipe'
import { fs } from '../../disk/fs'
import type { Engine } from '../../engine/engine'
import { checkExamples } from '../../recipes/examples'
import { parseRecipe, writeRecipe } from '../../recipes/recipe-file'
import { about } from './inputs'
import { say } from './terminal'
import { saveFile } from '../../disk/save'

/** A slip of the hand must not cost a source file. */
function refuseToOverwrite(path: string): void {
  if (path.endsWith('.perlpie') || !fs.statSync(path, { throwIfNoEntry: false })?.size) return
  if (/^version: \d+\r?$[^]*^rules:/m.test(fs.readFileSync(path, 'utf8'))) return
  throw new UserError('It exists, and is no recipe. Choose a name that ends in .perlpie.')
}

export async function saveRecipe(engine: Engine, recipe: Recipe, file: string): Promise<void> {
  // New values become the defaults, and an example that no longer holds would stop the recipe from opening.
  const saved = parseRecipe(writeRecipe(recipe))
  const failed = await checkExamples(engine, saved)
  const examples = saved.examples.filter((example) => !failed.some((failure) => failure.example === example))
  about(file, () => {
    refuseToOverwrite(file)
    saveFile(file, writeRecipe({ ...saved, examples }))
  })
  for (const { message } of failed) say(`Not saved with the recipe: ${message}`, 'yellow')
  say(`Saved the recipe as ${file}.`)
}
