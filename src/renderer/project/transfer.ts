/** Files into and out of the window, the same way in both hosts. */
import { refuseIfTooLarge } from '@shared/api/transport'
import type { Offer, TextFile } from '@shared/api/project'
import { UserError } from '@shared/model/errors'
import { api, onEvent } from '../connection/api'
import { bridge, hostUrl } from '../connection/transport'
import { showError } from '../ui'
import { useProject } from './store'

const base64Of = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve((reader.result as string).split(',')[1] ?? '')
    reader.onerror = () => reject(new UserError(`${file.name} could not be read. Check that it is a file, and yours.`))
    reader.readAsDataURL(file)
  })

/** The service decodes it, whatever encoding it was saved in. */
export async function readTextFile(file: File): Promise<TextFile> {
  refuseIfTooLarge(file.name, file.size)
  return { name: file.name, ...(await api.decodeInput({ base64: await base64Of(file) })) }
}

/** Asks for a file; `accept` is as on `<input>`, such as `.csv,.tsv`. Null if the user cancels. */
export async function pickFile(accept = ''): Promise<TextFile | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept })
  await new Promise((resolve) => {
    input.addEventListener('change', resolve)
    input.addEventListener('cancel', resolve)
    input.click()
  })
  const file = input.files?.[0]
  return file ? readTextFile(file) : null
}

/** Saves through the system's dialog, or as a download. Answers with the path or name, or null if the user cancels. */
export async function saveAs(suggestedName: string, content: string | Offer): Promise<string | null> {
  if (bridge) return api.saveFile({ name: suggestedName, content })
  const href =
    typeof content === 'string'
      ? URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }))
      : hostUrl(`offers/${content.offer}`)
  Object.assign(document.createElement('a'), { href, download: suggestedName }).click()
  return suggestedName
}

const recipeListeners = new Set<(file: TextFile) => void>()
let unheard: TextFile | null = null

/** A recipe that comes before anything listens, such as while no folder is open, waits for the first listener. */
export function deliverRecipeFile(file: TextFile): void {
  if (!useProject.getState().project) useProject.setState({ waitingRecipe: file.name })
  unheard = recipeListeners.size === 0 ? file : null
  for (const listener of recipeListeners) listener(file)
}

/** Hears of `.perlpie` files that are dropped on the window or opened from the system. */
export function onRecipeFile(listener: (file: TextFile) => void): () => void {
  recipeListeners.add(listener)
  if (unheard) deliverRecipeFile(unheard)
  return () => void recipeListeners.delete(listener)
}

function takeOpenedRecipe(): void {
  api.takeOpenedRecipe().then((file) => file && deliverRecipeFile(file), showError)
}
onEvent('recipeOpened', takeOpenedRecipe)
takeOpenedRecipe()
