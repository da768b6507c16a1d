/** The files that a command names, outright or with the shell's wildcards. */
import { allFiles, type Filters } from '../../model/filters'
import type { Whereabouts } from '../commands/call'
import { resolved } from '../variables'
import { escapeGlob, hasMarks, plainWord, refuse, someNames, type Word } from '../word'
import { filterGlob, isPattern, joinPath, relativePath, tokensOf } from './patterns'

export interface Operand {
  readonly word: Word
  /** As it was written. */
  readonly text: string
  /** The paths that it stands for, from the project's root. A name stands for itself, whether or not it exists. */
  readonly paths: readonly string[]
  /** Set if it has wildcards: the pattern from the project's root. */
  readonly pattern?: string
}

/** A shell leaves nothing out by default. */
export const exactly: Filters = { ...allFiles, exact: true }

export const outsideProject = (text: string): never =>
  refuse(`“${text}” does not start from the project’s folder. Open that folder, and name the files from there.`)

/** The word's text, as the name of a file. */
export function fileName(word: Word, { draft }: Whereabouts): string {
  const text = resolved(word.text, draft.defaults)
  if (hasMarks(text))
    refuse(
      `The command takes its files from the shell variable in “${text}”. Write the names there, or leave it out to take the whole project.`
    )
  if (word.glob.startsWith('~'))
    refuse(`“${text}” starts from a home folder. Name the files from the project’s folder.`)
  return text === '' || text === '-' ? refuse(`“${text}” does not name a file. Leave it out.`) : text
}

/** The same from the project's root. */
export const projectPath = (text: string, { state, draft }: Whereabouts): string =>
  draft.pathOf(state.folder, text) ?? outsideProject(text)

function patternOf(word: Word, { state, draft }: Whereabouts): string | null {
  const written = resolved(word.glob, draft.defaults)
  const reachesDeep = (part: string): boolean => part === '**' && state.options.has('globstar')
  const single = (part: string): string =>
    tokensOf(part)
      .map((token) => (token.startsWith('*') ? '*' : token))
      .join('')
  const parts = written.split('/').map((part) => (reachesDeep(part) ? part : single(part)))
  return joinPath(escapeGlob(state.folder), parts.join('/'))
}

export function operandOf(word: Word, where: Whereabouts): Operand {
  const { state, draft } = where
  const text = fileName(word, where)
  // An absolute path may lead into the project through a link, which choosing the files finds out.
  if (!isPattern(word.glob))
    return {
      word,
      text,
      paths: [draft.pathOf(state.folder, text) ?? (state.folder === '' ? text : outsideProject(text))]
    }
  const pattern = patternOf(word, where) ?? outsideProject(text)
  const paths = draft.tree
    .matching(pattern)
    .filter((path) => !text.endsWith('/') || draft.tree.kindOf(path) === 'folder')
  if (paths.length === 0 && draft.tree.kindOf(projectPath(text, where))) return operandOf(plainWord(text), where)
  if (paths.length > 0 && /(?:^|\/)\*\*\//.test(word.glob) && !state.options.has('globstar'))
    draft.notice(
      'double-star',
      `bash reads ** as *, so “${text}” reaches one level of folders only. For any depth, start with: shopt -s globstar`
    )
  return { word, text, paths, pattern }
}

/** The name that the shell passes on for one of the operand's paths. */
export function passedName({ text, pattern }: Operand, path: string, folder: string): string {
  if (pattern === undefined) return text
  return `${text.startsWith('./') ? './' : ''}${relativePath(folder, path)}${text.endsWith('/') ? '/' : ''}`
}

/** The arguments that the word comes to: the names that it matches, or else the word itself. */
export function expandedNames(word: Word, where: Whereabouts): string[] {
  const { state, draft } = where
  if (word.list)
    return draft.namesIn(word.list).flatMap((name) => (word.readBy ? (word.readBy(name) ?? unreadable(name)) : [name]))
  if (!isPattern(word.glob) || hasMarks(word.text) || word.text.startsWith('~') || patternOf(word, where) === null)
    return [word.text]
  const operand = operandOf(word, where)
  if (operand.paths.length === 0) return state.options.has('nullglob') ? [] : [word.text]
  return operand.paths.map((path) => passedName(operand, path, state.folder))
}

const unreadable = (name: string): never =>
  refuse(`xargs would stop at the quote in the name “${name}”. Pass the names with -0.`)

/** The operands in runs that name no file twice. A command works on a file as often as it is named. */
export function withoutRepeats(operands: readonly Operand[]): Operand[][] {
  const runs: Operand[][] = []
  let seen = new Set<string>()
  for (const operand of operands) {
    if (runs.length === 0 || operand.paths.some((path) => seen.has(path))) {
      runs.push([])
      seen = new Set()
    }
    runs.at(-1)?.push(operand)
    for (const path of operand.paths) seen.add(path)
  }
  return runs
}

/** A shell's wildcard does not match a leading dot, and a filter's does. */
function hiddenFrom(glob: string): string[] {
  const segments = glob.split('/')
  return segments.flatMap((segment, index) => {
    if (!/^(?:[*?]|\[[!.])/.test(segment)) return []
    const folder = ['.', ...segments.slice(0, index), ...(segment === '**' ? ['**'] : [])].join('/')
    const isLast = index === segments.length - 1
    return [...(isLast ? [`!${folder}/.*`] : []), ...(!isLast || segment === '**' ? [`!${folder}/.*/**`] : [])]
  })
}

/** Filters for the operands' files, with their wildcards where those mean the same. */
export function filtersFor(operands: readonly Operand[], { draft }: Whereabouts): Filters {
  const isFile = (path: string): boolean => draft.tree.kindOf(path) === 'file'
  const paths = operands.flatMap(({ paths, pattern }) => (pattern === undefined ? paths : paths.filter(isFile)))
  const outright = { ...allFiles, paths: paths.includes('') ? [] : paths }
  if (operands.every(({ pattern }) => pattern === undefined)) return outright
  const globs = operands.map(({ pattern, paths: [path = ''] }) =>
    pattern === undefined ? escapeGlob(path) : filterGlob(pattern)
  )
  // The globs that leave out dot files would also leave out those that another operand names.
  const namesHidden = operands.length > 1 && paths.some((path) => /(?:^|\/)\./.test(path))
  if (paths.length > 0 && (globs.includes(null) || namesHidden || !paths.every(isFile))) return outright
  const written = globs.map((glob, index) => glob ?? escapeGlob(operands[index]?.text ?? ''))
  return { ...exactly, globs: [...new Set([...written.map((glob) => `./${glob}`), ...written.flatMap(hiddenFrom)])] }
}

/** A folder or a file that `find` or `grep -r` starts from. */
export interface Start {
  readonly path: string
  /** As the command prints it, with the slash that it puts before what is inside. */
  readonly prefix: string
  readonly isFile: boolean
}

/**
 * In runs in which none lies in another. `missing` are those that do not exist. They are left out, except that a lenient
 * reading keeps them if there are no others, for the preview to report.
 */
export function startsOf(words: readonly Word[], where: Whereabouts): { runs: Start[][]; missing: string[] } {
  const { draft } = where
  const { tree } = draft
  const all = words
    .flatMap((word) => expandedNames({ ...word, text: word.list ? word.text : fileName(word, where) }, where))
    .map((text) => {
      const path = projectPath(text, where)
      const isFile = tree.kindOf(path) === 'file'
      return { path, isFile, prefix: isFile || text.endsWith('/') ? text : `${text}/` }
    })
  const missing = all.filter(({ path }) => !tree.kindOf(path))
  const keepsMissing = draft.isLenient && missing.length > 0 && missing.length === all.length
  draft.mendedList ||= keepsMissing
  if (missing.length > 0 && !keepsMissing)
    draft.notice(
      'shell-misses-files',
      `There is no ${someNames(missing.map(({ path }) => path))}, so Perlpie leaves that out too.`
    )
  const runs: Start[][] = []
  let [inRun, aboveRun] = [new Set<string>(), new Set<string>()]
  for (const start of keepsMissing ? all : all.filter(({ path }) => tree.kindOf(path))) {
    const chain = ['', ...start.path.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'))]
    if (runs.length === 0 || aboveRun.has(start.path) || chain.some((path) => inRun.has(path))) {
      runs.push([])
      ;[inRun, aboveRun] = [new Set(), new Set()]
    }
    runs.at(-1)?.push(start)
    inRun.add(start.path)
    for (const path of chain) aboveRun.add(path)
  }
  return { runs, missing: missing.map(({ path }) => path) }
}

/** How a command that went through these starts prints a path. Undefined if that is the path itself. */
export function shownFrom(starts: readonly Start[]): ((path: string) => string) | undefined {
  const inside = ({ path, isFile }: Start): string => (isFile || path === '' ? path : `${path}/`)
  if (starts.every((start) => start.prefix === inside(start))) return undefined
  return (path) => {
    const start = starts.find((one) => (one.isFile ? path === one.path : `${path}/`.startsWith(inside(one))))
    return start ? start.prefix + path.slice(inside(start).length) : path
  }
}

export const filtersFrom = (starts: readonly Start[]): Filters => ({
  ...exactly,
  paths: starts.map(({ path }) => path).filter((path) => path !== '')
})
