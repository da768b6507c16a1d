/** Paths, and the wildcard patterns of the shell, find, grep and git. Their regexes suit both Perl and JavaScript. */
import { checkLimit } from '../limits'
import { escapeGlob, refuse } from '../word'

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')))
export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)
export const childOf = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`)
export const isWithin = (folder: string, path: string): boolean =>
  folder === '' || path === folder || path.startsWith(`${folder}/`)

/** The path from the project's root, which is ''. Null if it leads out of the project. */
export function joinPath(folder: string, path: string): string | null {
  if (/^(?:\/|[A-Za-z]:[\\/])/.test(path)) return null
  const names: string[] = []
  for (const name of `${folder}/${path}`.split('/')) {
    if (name === '..' && names.pop() === undefined) return null
    if (!/^\.{0,2}$/.test(name)) names.push(name)
  }
  return names.join('/')
}

export function relativePath(folder: string, path: string): string {
  if (!isWithin(folder, path)) return `../${relativePath(parentOf(folder), path)}`
  return path.slice(folder === '' ? 0 : folder.length + 1) || '.'
}

const token = /\\[^]|\[[!^]?\]?(?:\[:\w+:\]|\\[^]|[^\]\\]){0,200}\]|\*+|[^]/gu
const classes: Readonly<Record<string, string>> = {
  alpha: '\\p{L}',
  alnum: '\\p{L}0-9',
  upper: '\\p{Lu}',
  lower: '\\p{Ll}',
  digit: '0-9',
  xdigit: '0-9A-Fa-f',
  space: '\\s',
  blank: ' \\t'
}

/** Each is a run of stars, a `?`, a set in brackets, or one character, which may have a backslash. */
export const tokensOf = (pattern: string): string[] =>
  (pattern.match(token) ?? []).flatMap((part) => (/^\[[!^]?\]$/.test(part) ? [...part] : [part]))

const isSet = (part: string): boolean => part.length > 2 && part.startsWith('[')
const isWild = (part: string): boolean => part.startsWith('*') || part === '?' || isSet(part)

export const isPattern = (pattern: string): boolean => tokensOf(pattern).some(isWild)
export const unescaped = (pattern: string): string => pattern.replace(/\\([^])/g, '$1')
export const escapeRegex = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')

function setRegex(set: string, ignoreCase: boolean): string {
  const [, negated, inside = ''] = /^\[([!^]?)(.*)\]$/s.exec(set) ?? []
  const char = (text: string): string => text.replace(/[\\\][^-]/, '\\$&')
  const items = [...inside.matchAll(/\[:(\w+):\]|\\?([^])(?:-\\?([^]))?/gu)].map(([written, name, from = '', to]) => {
    if (name) return Object.hasOwn(classes, name) ? classes[name] : refuse(`The class ${written} cannot be taken.`)
    const range = (low: string, high = low): string =>
      low === high
        ? char(low)
        : (low.codePointAt(0) ?? 0) < (high.codePointAt(0) ?? 0)
          ? `${char(low)}-${char(high)}`
          : ''
    const isLetters = ignoreCase && /^[a-z]+$|^[A-Z]+$/.test(from + (to ?? ''))
    return isLetters
      ? range(from.toLowerCase(), to?.toLowerCase()) + range(from.toUpperCase(), to?.toUpperCase())
      : range(from, to)
  })
  const all = items.join('')
  return all === '' ? (negated ? '.' : '(?!)') : `[${negated && '^'}${all}]`
}

export interface PatternStyle {
  /** Wildcards also match a slash, as in find's `-path` and in git's pathspecs. */
  readonly slashes?: boolean
  readonly ignoreCase?: boolean
}

export function patternRegex(pattern: string, { slashes = false, ignoreCase = false }: PatternStyle = {}): string {
  const parts = tokensOf(pattern.normalize())
  checkLimit('wildcards', parts.filter((part) => part.startsWith('*')).length)
  const any = slashes ? '.' : '[^/]'
  return parts
    .map((part) => {
      if (isSet(part)) return (slashes ? '' : '(?!/)') + setRegex(part, ignoreCase)
      if (isWild(part)) return part === '?' ? any : `${any}*`
      const [char, lower, upper] = [unescaped(part), unescaped(part).toLowerCase(), unescaped(part).toUpperCase()]
      return ignoreCase && lower !== upper && lower.length === upper.length ? `[${lower}${upper}]` : escapeRegex(char)
    })
    .join('')
}

export const fitsPattern = (pattern: string, text: string, style?: PatternStyle): boolean =>
  new RegExp(`^${patternRegex(pattern, style)}$`, 'su').test(text)

/** The pattern in the syntax of exact file filters, or null if it has a set that they could read differently. */
export function filterGlob(pattern: string, ignoreCase = false): string | null {
  const parts = tokensOf(pattern)
  if (parts.some((part) => isSet(part) && (ignoreCase || !/^\[!?[\w.-]+\]$/.test(part)))) return null
  const inAnyCase = (char: string): string =>
    char.toLowerCase() === char.toUpperCase() ? escapeGlob(char) : patternRegex(char, { ignoreCase })
  return parts.map((part) => (isWild(part) ? part : inAnyCase(unescaped(part)))).join('')
}

/** What a pattern whose wildcards match slashes can still ask of a text that starts with `start`. */
export function patternsAfter(pattern: string, start: string, ignoreCase: boolean): string[] {
  const parts = tokensOf(pattern)
  const isStar = (index: number): boolean => parts[index]?.startsWith('*') ?? false
  let places = [0]
  for (const char of start) {
    const next = places
      .flatMap((index) => (isStar(index) ? [index, index + 1] : [index]))
      .filter((index) => fitsPattern(parts[index] ?? '', char, { slashes: true, ignoreCase }))
    places = [...new Set(next.map((index) => (isStar(index) ? index : index + 1)))]
  }
  return places.map((index) => parts.slice(index).join('')).filter((rest) => rest !== '')
}
