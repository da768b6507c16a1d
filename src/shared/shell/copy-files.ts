/** A recipe's file filters as the shell around a `perl` command. */
import type { Filters } from '../model/recipe'
import { quoteWord } from './word'

const leftOut = ["! -path '*/.git/*'", "! -path '*/node_modules/*'", "! -name '*.bak'", "! -name '*.perlpie'"]

/** A name that starts with a dash would be taken for an option. */
export const pathWord = (path: string): string => quoteWord(/^[-!(]/.test(path) ? `./${path}` : path)

/** The test of `find` that means the same as the glob, or null if there is none. */
function testOf(glob: string): string | null {
  // To a filter, `[id]` is a name if a file or a folder has that name.
  if (/[{}()|\\]/.test(glob) || glob.split('/').some((part) => /^[^*]*\[[^*]*$/.test(part))) return null
  const name = glob.replace(/^\*\*\//, '')
  if (!name.includes('/')) return `-name ${quoteWord(name)}`
  const [, anywhere, folder] = /^(?:(\*\*\/)|\.\/)?([^*?]+)\/\*\*$/.exec(glob) ?? []
  return folder ? `-path ${quoteWord(`${anywhere ? '*' : '.'}/${folder}/*`)}` : null
}

const withoutBraces = (glob: string): string[] => {
  const [, start = '', list, end = ''] = /^([^{}]*)\{([^{}]*,[^{}]*)\}([^{}]*)$/.exec(glob) ?? []
  return list ? list.split(',').map((item) => start + item.trim() + end) : [glob]
}

/** Globs from the root that leave out dot files, as a pasted shell glob became, are shell globs again. */
function shellGlobs({ globs, paths }: Filters): string[] | null {
  const wanted = globs.filter((glob) => !glob.startsWith('!'))
  const folders = wanted.map((glob) => /^\.\/((?:\w[\w.-]*\/)*)\*[\w.-]*$/.exec(glob)?.[1])
  const expected = new Set([...wanted, ...folders.map((folder) => `!./${folder}.*`)])
  const isSame = expected.size === globs.length && globs.every((glob) => expected.has(glob))
  return paths.length === 0 && wanted.length > 0 && isSame ? wanted : null
}

/** The whole line, or null if no plain shell command picks these files. `oneByOne` starts perl anew for each. */
export function withFiles(perl: { env: string; command: string }, filters: Filters, oneByOne: boolean): string | null {
  const { paths, globs, ignored } = filters
  const areFiles = paths.length > 0 && globs.length === 0 && paths.every((path) => /[^/]\.(?!d$)\w+$/.test(path))
  const named = areFiles ? paths.map(pathWord) : shellGlobs(filters)
  if (named && (!oneByOne || (areFiles && paths.length === 1))) return `${perl.env}${perl.command} ${named.join(' ')}`
  if (named) return `for file in ${named.join(' ')}; do ${perl.env}${perl.command} "$file"; done`

  const all = globs.flatMap(withoutBraces)
  // A name with no star is also a folder's.
  const testsOf = (glob: string) => (/[/*]/.test(glob) ? [glob] : [glob, `**/${glob}/**`]).map(testOf)
  const wanted = all.filter((glob) => !glob.startsWith('!')).flatMap(testsOf)
  const excluded = all.filter((glob) => glob.startsWith('!')).flatMap((glob) => testsOf(glob.slice(1)))
  // find puts the file's name wherever it sees {}.
  if ([...wanted, ...excluded].includes(null) || perl.command.includes('{}')) return null
  const tests = [
    ...(wanted.length > 1 ? [`\\( ${wanted.join(' -o ')} \\)`] : wanted),
    ...excluded.map((test) => `! ${test}`),
    ...leftOut.filter((test) => !(ignored && test.includes('node_modules')))
  ]
  const starts = paths.length > 0 ? paths.map((path) => quoteWord(path.startsWith('/') ? path : `./${path}`)) : ['.']
  const end = oneByOne ? '\\;' : '+'
  return `${perl.env}find ${starts.join(' ')} -type f ${tests.join(' ')} -exec grep -Iq '' {} \\; -exec ${perl.command} {} ${end}`
}
