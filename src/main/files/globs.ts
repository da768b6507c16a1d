import { UserError } from '@shared/errors'

/** The patterns for one glob: without a `/` it matches at any depth, and a folder stands for all that is in it. */
function patternsOf(glob: string): string[] {
  if (glob.split('/').includes('..'))
    throw new UserError(`The file filter "${glob}" leads out of the project. Remove the "..".`)
  const bare = glob.replace(/\/+$/, '')
  const pattern = bare.includes('/') ? bare.replace(/^(?:\.?\/+)+/, '') : `**/${bare}`
  if (pattern === '' || bare === '.') return ['**']
  // `src/*` and `*.js` are about files; `src` and `src/` are about a folder.
  const last = pattern.slice(pattern.lastIndexOf('/') + 1)
  if (bare !== glob) return [`${pattern}/**/*`]
  return last.includes('*') ? [pattern] : [pattern, `${pattern}/**/*`]
}

/** The user's globs as fast-glob takes them. */
export function readGlobs(globs: readonly string[]): { include: string[]; exclude: string[] } {
  const given = globs.filter((glob) => glob !== '' && glob !== '!')
  const include = given.filter((glob) => !glob.startsWith('!')).flatMap(patternsOf)
  const exclude = given.filter((glob) => glob.startsWith('!')).flatMap((glob) => patternsOf(glob.slice(1)))
  return { include: include.length > 0 ? include : ['**'], exclude }
}
