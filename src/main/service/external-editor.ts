/**
 * Shows a project's file in another program. The file is only ever an argument of an editor: asking the system to "open"
 * it would run it, if it happened to be a script.
 */
import { resolve } from 'node:path'
import { UserError } from '@shared/model/errors'
import { editorsToTry } from '../disk/editors'
import { fs } from '../disk/fs'
import { pathFrom } from '../disk/paths'
import { canPass, findProgram, startProgram } from '../disk/programs'
import { realPath } from '../disk/real-path'

export { revealInFolder } from '../disk/programs'

const isInside = (root: string, path: string): boolean => pathFrom(root, path) !== null

/** The absolute path of something that the window names, if it is in the project and still there. */
export function projectPath(root: string, path: string): string {
  const absolute = resolve(root, path)
  if (isInside(root, absolute) && !fs.existsSync(absolute))
    throw new UserError(`${path} is no longer there. Preview again to see the project as it is now.`)
  if (!isInside(root, absolute) || !isInside(root, realPath(absolute)))
    throw new UserError(`${path} is outside the project.`)
  return absolute
}

export async function openInEditor(root: string, file: string, line: number): Promise<void> {
  const chosen = process.env.PERLPIE_EDITOR
  for (const editor of editorsToTry(chosen)) {
    const program = findProgram(editor.program, root)
    const args = editor.args(file, line)
    // An editor that cannot take this path gives way to the next. The user's own choice says why it cannot.
    if (program && (chosen || canPass(program, args))) return startProgram(program, args)
  }
  throw new UserError(
    chosen
      ? `PERLPIE_EDITOR names ${chosen}, which is not a program installed outside this project.`
      : 'No text editor was found. Install one, such as VS Code, or name yours in the PERLPIE_EDITOR variable.'
  )
}
