import { UserError } from '@shared/model/errors'

// A wildcard stops at a line break, so fast-glob is shown names with a stand-in that no name can hold.
const lineBreaks = /[\n\r\u2028\u2029]/g
export const forGlob = (name: string): string =>
  name.search(lineBreaks) < 0 ? name : name.replace(lineBreaks, (char) => `\0${char.charCodeAt(0)}\0`)
export const fromGlob = (path: string): string =>
  path.includes('\0') ? path.replace(/\0(\d+)\0/g, (_, code) => String.fromCharCode(Number(code))) : path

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
