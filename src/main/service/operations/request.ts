import type { Recipe } from '@shared/model/recipe'
import { envNames } from '@shared/rules/compile'
import { backupsOf } from '../../journal/history'
import type { PreviewRequest } from '../../plan/plan'

interface Asked extends Pick<PreviewRequest, 'root' | 'within' | 'ownFiles' | 'encodings' | 'timeoutSeconds'> {
  readonly home: string
  readonly recipe: Recipe
  /** Which of the names that the rules spell out they may read. A recipe from a file gets only what the user agreed to. */
  readonly allowedEnv: 'any' | readonly string[]
}

/** What the engine needs to know besides the recipe. The window and the command line both start here. */
export async function previewRequest({ home, allowedEnv, ownFiles = [], ...request }: Asked): Promise<PreviewRequest> {
  const env = envNames(request.recipe).flatMap((name) => {
    const value = process.env[name]
    return typeof value === 'string' && (allowedEnv === 'any' || allowedEnv.includes(name))
      ? [[name, value] as const]
      : []
  })
  return {
    ...request,
    env: Object.fromEntries(env),
    ownFiles: [...ownFiles, home],
    backups: await backupsOf(home, request.root)
  }
}
