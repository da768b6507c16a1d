import { UserError } from '@shared/model/errors'
import { galleryTexts, unlistedTexts } from '../../recipes/gallery'
import { parseRecipe } from '../../recipes/recipe-file'
import { status, type Status } from './status'
import { print, printLines, say } from './terminal'

export function galleryText(name: string): string {
  const text = galleryTexts.get(name) ?? unlistedTexts.get(name)
  if (text === undefined) throw new UserError(`The gallery has no recipe "${name}". perlpie gallery lists them.`)
  return text
}

export async function showGallery(name?: string): Promise<Status> {
  if (name !== undefined) await print([galleryText(name)])
  else {
    const width = Math.max(...[...galleryTexts.keys()].map((key) => key.length))
    await printLines([...galleryTexts].map(([key, text]) => `${key.padEnd(width)}  ${parseRecipe(text).title}`))
    say('Read one with perlpie gallery NAME, and try it with perlpie preview --gallery NAME.', 'dim')
  }
  return status.done
}
