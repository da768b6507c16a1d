/** Recipes, tables and values that come from the user's files. */
import type { TextFile } from '@shared/api/project'
import { messageOf, UserError } from '@shared/model/errors'
import { api } from '../connection/api'
import { pickFile } from '../project/transfer'
import { showError, toast } from '../ui'
import { changeRecipe, openRecipe } from './store'

export function openRecipeFile(file: TextFile): void {
  api.readRecipe(file).then(openRecipe, showError)
}

export function chooseRecipeFile(): void {
  pickFile('.perlpie').then((file) => file && openRecipeFile(file), showError)
}

/** A table that lies in the project would be rewritten by its own pairs. */
async function leaveOut(file: TextFile): Promise<void> {
  const globs = await api.globsExcluding(file)
  if (globs.length === 0) return
  changeRecipe(({ filters }) => ({ filters: { ...filters, globs: [...new Set([...filters.globs, ...globs])] } }))
  toast(`${file.name} is in this folder, so it is now left out under Files.`, 'info')
}

/** Asks for a file and hands it to `take`. What `take` refuses is reported under the file's name. */
export function chooseInput(accept: string, take: (file: TextFile) => void): void {
  pickFile(accept)
    .then((file) => {
      if (!file) return
      try {
        take(file)
      } catch (error) {
        throw new UserError(`${file.name}: ${messageOf(error)}`)
      }
      return leaveOut(file)
    })
    .catch(showError)
}
