/** The two boxes of the file filters, and the one list of globs that they stand for. */

/**
 * Splits at commas, but not at those inside braces, as in `*.{js,ts}`, in `[,]`, or after a backslash. In `build\, dist`
 * the backslash ends a folder's name, as it does on Windows.
 */
export const splitGlobs = (text: string): string[] =>
  (text.match(/(?:\\(?!, ).|\{[^}]*\}|\[,\]|[^,\n])+/g) ?? []).map((glob) => glob.trim()).filter(Boolean)

export const joinGlobs = (globs: readonly string[]): string =>
  globs
    .map((glob) =>
      glob.replace(/\\?, |\\.|\{[^}]*\}|\[,\]|,/g, (part) =>
        /^\\?, $/.test(part) ? '[,] ' : part === ',' ? '\\,' : part
      )
    )
    .join(', ')

export const included = (globs: readonly string[]): string[] => globs.filter((glob) => !glob.startsWith('!'))

export const excluded = (globs: readonly string[]): string[] =>
  globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1))

export const combine = (include: readonly string[], exclude: readonly string[]): string[] => [
  ...include,
  ...exclude.map((glob) => `!${glob.replace(/^!/, '')}`)
]
