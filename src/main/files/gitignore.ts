import ignore, { type Ignore } from 'ignore'

const literal = (text: string): string => text.replace(/[\\*?[\]]/g, '\\$&')

/** A line of `folder`'s .gitignore, as it would be written in the root's. */
function fromRoot(line: string, folder: string): string {
  if (folder === '') return line
  const sign = line.startsWith('!') ? '!' : ''
  const pattern = line.slice(sign.length)
  const anchored = pattern.trimEnd().slice(0, -1).includes('/')
  return `${sign}/${literal(folder)}/${anchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`
}

/** A RegExp source that every name the line can match passes. It gives up at a bracket. */
function sieveOf(line: string): string {
  const last = line.trimEnd().replace(/\/$/, '').split('/').at(-1) ?? ''
  const source = last.replace(/\[[^]*|\\$|[*?]+|\\?([^])/g, (_, char?: string) =>
    char === undefined ? '[^]*' : char.replace(/\W/, '\\$&')
  )
  // A slash within brackets does not start a name.
  return /\[[^\]]*\//.test(line) ? '' : `^${source}$`.replace(/^\^(?:\[\^\]\*)+/, '')
}

function sieveOfAll(lines: readonly string[]): RegExp {
  const sources = lines.filter((line) => !line.startsWith('!')).map(sieveOf)
  const anchored = sources.filter((source) => source.startsWith('^')).map((source) => source.slice(1))
  // One anchor for all is tried once, not once for each.
  return new RegExp(
    [`^(?:${[...anchored, '(?!)'].join('|')})`, ...sources.filter((source) => !source.startsWith('^'))].join('|')
  )
}

/** The .gitignore files that govern one folder. */
export class IgnoreRules {
  static readonly none = new IgnoreRules([], [])
  private matcher: Ignore | undefined

  private constructor(
    private readonly patterns: readonly string[],
    private readonly sieves: readonly RegExp[]
  ) {}

  /** These rules, then those of `folder`'s .gitignore. */
  with(folder: string, gitignore: string): IgnoreRules {
    const lines = gitignore.split(/\r\n?|\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'))
    return new IgnoreRules(
      [...this.patterns, ...lines.map((line) => fromRoot(line, folder))],
      [...this.sieves, sieveOfAll(lines)]
    )
  }

  /** These rules for the inside of a folder that is taken even if they exclude it. */
  inside(folder: string): IgnoreRules {
    return new IgnoreRules([...this.patterns, `!/${literal(folder)}/`], this.sieves)
  }

  /** Whether an entry of a folder that is itself taken is ignored. */
  ignores(path: string, name: string, isFolder: boolean): boolean {
    // One test of the name spares most files a test against each pattern.
    if (!this.sieves.some((sieve) => sieve.test(name))) return false
    this.matcher ??= ignore({ ignorecase: false, allowRelativePaths: true }).add(this.patterns)
    return this.matcher.ignores(isFolder ? `${path}/` : path)
  }
}
