/** Conditions on a file's path, as filters: globs where those are exact, since people can read them, or else regexes. */
import { isExclusion, textTest, type Filters } from '../../model/filters'
import { escapeGlob } from '../word'
import { escapeRegex, filterGlob, patternRegex, unescaped } from './patterns'

export interface PathMatch {
  /** It is tied to the ends of the path where it has to be. */
  readonly regex: string
  /** The globs that choose exactly the same files, if there are any. */
  readonly globs: readonly string[] | null
}

/** The folder with its slash, as the start of a regex or of a glob. */
export const regexStart = (folder: string): string => `^${folder && `${escapeRegex(folder)}/`}`
export const globStart = (folder: string): string => `./${folder && `${escapeGlob(folder)}/`}`

export const anyMatch = (matches: readonly PathMatch[]): PathMatch => ({
  regex: matches.map(({ regex }) => regex).join('|') || '(?!)',
  globs: matches.every(({ globs }) => globs) ? [...new Set(matches.flatMap(({ globs }) => globs ?? []))] : null
})

export const onlyFile = (path: string): PathMatch => ({
  regex: `^${escapeRegex(path)}$`,
  globs: [`./${escapeGlob(path)}`]
})

export const inFolder = (path: string): PathMatch => ({
  regex: regexStart(path),
  globs: [path === '' ? '*' : `${globStart(path)}**`]
})

const nameGlob = (pattern: string, ignoreCase: boolean): string | null =>
  /^$|\/|\*\*/.test(pattern) ? null : filterGlob(pattern, ignoreCase)

/** Files by their own name. */
export function named(pattern: string, ignoreCase = false): PathMatch {
  const glob = nameGlob(pattern, ignoreCase)
  const regex = pattern.includes('/') ? '(?!)' : `(?:^|/)${patternRegex(pattern, { ignoreCase })}$`
  return { regex, globs: glob === null ? null : [glob] }
}

/** All that is in the folders of that name, at any depth below `start`. */
export function inFolderNamed(start: string, pattern: string, ignoreCase = false): PathMatch {
  const glob = nameGlob(pattern, ignoreCase)
  return {
    regex: `${regexStart(start)}(?:.*/)?${patternRegex(pattern, { ignoreCase })}/`,
    globs: glob === null ? null : [`${start && globStart(start)}**/${glob}/**`]
  }
}

function crossingGlobs(start: string, pattern: string): string[] | null {
  if (/[?[]|\\\*/.test(pattern)) return null
  const [head = '', tail, last, more] = pattern.split(/\*+/).map((text) => escapeGlob(unescaped(text)))
  if (tail === undefined) return [globStart(start) + head]
  if (more !== undefined) return null
  const [from, atFolder] = [globStart(start) + head, /(?:^|\/)$/.test(head)]
  if (last !== undefined) return atFolder && last === '' && /^\/.+\/$/.test(tail) ? [`${from}*/**${tail}**`] : null
  if (tail.includes('/')) return null
  if (!atFolder) return [`${from}*${tail}`, `${from}*/**${tail && `/*${tail}`}`]
  return [from === './' ? `*${tail}` : `${from}**${tail && `/*${tail}`}`]
}

/** Files whose path from `start` fits a pattern in which wildcards match slashes too. */
export const crossing = (start: string, pattern: string, ignoreCase = false): PathMatch => ({
  regex: `${regexStart(start)}${patternRegex(pattern, { slashes: true, ignoreCase })}$`,
  globs: ignoreCase ? null : crossingGlobs(start, pattern)
})

/** Narrows the filters to the files that fit every one of `wanted` and none of `unwanted`. */
export function narrowed(files: Filters, wanted: readonly PathMatch[], unwanted: readonly PathMatch[]): Filters {
  const [globs, pathTests] = [[...files.globs], [...(files.pathTests ?? [])]]
  // A file need fit only one of the globs that include, so those can hold one condition.
  for (const { regex, globs: own } of wanted) {
    if (own?.includes('*')) continue
    if (own?.length && globs.every(isExclusion)) globs.unshift(...own)
    else pathTests.push(textTest(regex, { regex: true }))
  }
  for (const { regex, globs: own } of unwanted) {
    if (own) globs.push(...own.map((glob) => `!${glob}`))
    else pathTests.push(textTest(regex, { regex: true, absent: true }))
  }
  return { ...files, globs: [...new Set(globs)], ...(pathTests.length > 0 && { pathTests }) }
}
