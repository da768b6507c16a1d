/** git's pathspecs as file filters. */
import type { Filters } from '../../model/filters'
import type { Whereabouts } from '../commands/call'
import { escapeGlob, refuse, type Word } from '../word'
import { exactly, expandedNames, fileName, filtersFor, operandOf, outsideProject } from './operands'
import { anyMatch, crossing, inFolder, narrowed, onlyFile, type PathMatch } from './path-match'
import { filterGlob, isPattern, joinPath, patternRegex } from './patterns'

interface Pathspec {
  readonly excludes: boolean
  readonly match: PathMatch
  /** Set if it is only the name of a file or folder. */
  readonly path?: string
}

const shortMagic: Readonly<Record<string, string>> = { '!': 'exclude', '^': 'exclude', '/': 'top' }

/** With the magic `glob`, a star stays inside one folder and `**` does not. */
function globMatch(pattern: string, ignoreCase: boolean): PathMatch {
  const parts = pattern.split('/').map((part, index, all) => {
    const isLast = index === all.length - 1
    if (part === '**') return isLast ? '.+' : '(?:.*/)?'
    return patternRegex(part, { ignoreCase }) + (isLast ? '' : '/')
  })
  const glob = /[^/]\*\*|\*\*[^/]/.test(pattern) ? null : filterGlob(pattern, ignoreCase)
  return { regex: `^${parts.join('')}$`, globs: glob === null ? null : [`./${glob}`] }
}

function pathspecOf(text: string, { state, draft }: Whereabouts, isLiteral: boolean): Pathspec {
  const [, long, short = '', written = text] = /^:(?:\(([^)]*)\)|([!^/]*):?)(.*)$/s.exec(text) ?? []
  const magic = new Set(long?.split(',') ?? [...short].map((char) => shortMagic[char]))
  const unknown = [...magic].find((name) => !/^(?:exclude|top|glob|icase|literal|)$/.test(name ?? ''))
  if (unknown) refuse(`The pathspec “${text}” cannot be taken, because of its “${unknown}”.`)
  if (magic.has('top') && draft.project.repository === 'inside')
    refuse(`“${text}” starts from the top of the repository. Open that folder as the project.`)
  const [folder, excludes, ignoreCase] = [
    magic.has('top') ? '' : state.folder,
    magic.has('exclude'),
    magic.has('icase')
  ]
  const path = draft.pathOf(folder, written) ?? outsideProject(text)
  const kind = draft.tree.kindOf(path)
  const asName = kind === 'folder' || written.endsWith('/') ? inFolder(path) : onlyFile(path)
  if (isLiteral || magic.has('literal') || !(isPattern(written) || written.includes('\\'))) {
    if (!ignoreCase)
      return { excludes, match: asName, path: kind && !(kind === 'file' && written.endsWith('/')) ? path : undefined }
    return { excludes, match: anyMatch(['', '/*'].map((end) => crossing('', escapeGlob(path) + end, true))) }
  }
  const pattern = (joinPath(escapeGlob(folder), written) ?? outsideProject(text)) + (written.endsWith('/') ? '/' : '')
  const asPattern = magic.has('glob') ? globMatch(pattern, ignoreCase) : crossing('', pattern, ignoreCase)
  return { excludes, match: kind ? anyMatch([asPattern, asName]) : asPattern }
}

/** A pattern outside quotes that matches something is the shell's, and git sees only the names. */
function pathspecsOf(word: Word, where: Whereabouts, isLiteral: boolean): Pathspec[] {
  const text = word.list ? '' : fileName(word, where)
  const names = expandedNames({ ...word, text }, where)
  if (!word.list && names[0] !== text && names.length > 0) {
    const operand = operandOf(word, where)
    const { globs } = filtersFor([operand], where)
    const arePlainFiles = operand.paths.every((path) => where.draft.tree.kindOf(path) === 'file' && !isPattern(path))
    const visible = (operand.pattern ?? '')
      .split('/')
      .map((part) => (part.startsWith('.') ? '' : '(?!\\.)') + patternRegex(part))
    const hasHidden = where.draft.tree.matching((operand.pattern ?? '').replace(/(^|\/)(?=[*?[])/g, '$1.')).length > 0
    const isSimple = arePlainFiles && globs.length > 0 && !operand.pattern?.includes('**')
    const hasWildFolder = isPattern((operand.pattern ?? '').replace(/[^/]*$/, ''))
    if (isSimple)
      return [
        {
          excludes: false,
          match: { regex: `^${visible.join('/')}$`, globs: hasHidden || hasWildFolder ? null : globs.slice(0, 1) }
        }
      ]
  }
  return names.map((name) => pathspecOf(name, where, isLiteral))
}

/** The tracked files that the pathspecs choose. `git ls-tree` takes them all literally. */
export function pathspecFilters(words: readonly Word[], where: Whereabouts, isLiteral = false): Filters {
  const { state, draft } = where
  const specs = words.flatMap((word) => pathspecsOf(word, where, isLiteral))
  const given = specs.filter(({ excludes }) => !excludes)
  const wanted = given.length > 0 ? given : [{ match: inFolder(state.folder), path: state.folder }]
  const paths = wanted.flatMap(({ path }) => (path === undefined ? [] : [path]))
  // git has lost sight of what plain mv moved.
  const lost = draft.moves
    .filter(({ byGit }) => !byGit)
    .flatMap(({ to }) => (draft.tree.kindOf(to) === 'folder' ? inFolder(to) : onlyFile(to)))
  const unwanted = [...specs.filter(({ excludes }) => excludes).map(({ match }) => match), ...lost]
  const all = draft.project.repository === 'none' ? { ...exactly, exact: undefined } : { ...exactly, tracked: true }
  if (paths.length === wanted.length)
    return narrowed({ ...all, paths: paths.includes('') ? [] : [...new Set(paths)] }, [], unwanted)
  return narrowed(all, [anyMatch(wanted.map(({ match }) => match))], unwanted)
}
