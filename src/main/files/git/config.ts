/** Reads git's settings. They only ever name more files to read: nothing in them is run. */
import { homedir } from 'node:os'
import { dirname, join, resolve, sep } from 'node:path'
import { nameOf } from '../../disk/paths'
import type { GitFiles } from './git-files'
import { asGitSees, GitPattern } from './pattern'

/** By `section.name` in lower case. A name with no value is `true`. */
export type GitConfig = ReadonlyMap<string, string>

/** Git for Windows also takes HOME first. */
const home = (): string => process.env.HOME || homedir()

export const userGitFolder = (): string => join(process.env.XDG_CONFIG_HOME || join(home(), '.config'), 'git')

export const withHome = (path: string): string => path.replace(/^~(?=\/|$)/, home)

export const isOn = (value: string): boolean => !/^(?:false|no|off|0|)$/i.test(value)

const statements = new RegExp(
  [
    String.raw`[#;].*`,
    String.raw`\[(?<section>[\w.-]+)(?:\s+"(?<subsection>(?:\\.|[^"\\])*)")?\]`,
    String.raw`(?<name>[a-z][\w-]*)[ \t]*(?:=(?<value>(?:\\\r?\n|\\.|"(?:\\[^]|[^"\\\n])*"|[^#;\n"\\])*))?`
  ].join('|'),
  'gi'
)

const escapes: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b' }
const unquoted = (value: string): string =>
  value.trim().replace(/\\\r?\n|"|\\(.)/g, (_, char?: string) => (char === undefined ? '' : (escapes[char] ?? char)))

const withSlashes = (path: string): string => path.split(sep).join('/')

export interface GitFolders {
  /** Holds this working tree's index and HEAD. */
  readonly gitDir: string
  /** Holds what all the working trees of a repository share. */
  readonly commonDir: string
}

export function readConfig(files: GitFiles, { gitDir, commonDir }: GitFolders): GitConfig {
  const config = new Map<string, string>()

  const holds = (condition: string, file: string): boolean => {
    const [, kind, given = ''] = /^(gitdir|gitdir\/i|onbranch):(.*)$/.exec(condition) ?? []
    if (kind === undefined) return false
    const ignoreCase = kind === 'gitdir/i'
    const matches = (pattern: string, text: string): boolean => {
      const path = asGitSees(text.replace(/^\//, ''), ignoreCase)
      return new GitPattern(pattern.replace(/^\/?/, '/').replace(/\/$/, '/**'), ignoreCase).matches(
        path,
        nameOf(path),
        false
      )
    }
    if (kind === 'onbranch')
      return matches(given, /^ref: refs\/heads\/(.*)/.exec(files.text(join(gitDir, 'HEAD')))?.[1] ?? '')
    const pattern = withSlashes(withHome(given).replace(/^\.(?=\/)/, () => dirname(file)))
    return matches(/^(?:\/|[a-z]:)/i.test(pattern) ? pattern : `**/${pattern}`, withSlashes(gitDir))
  }

  const read = (file: string, including: readonly string[] = []): void => {
    if (including.includes(file)) return
    let [section, subsection] = ['', undefined as string | undefined]
    for (const { groups = {} } of files.text(file).matchAll(statements)) {
      if (groups.section) [section, subsection] = [groups.section.toLowerCase(), groups.subsection]
      if (!groups.name) continue
      const key = `${section}.${groups.name.toLowerCase()}`
      const value = unquoted(groups.value ?? 'true')
      if (subsection === undefined ? key === 'include.path' : key === 'includeif.path' && holds(subsection, file))
        read(resolve(dirname(file), withHome(value)), [...including, file])
      else if (subsection === undefined) config.set(key, value)
    }
  }

  const { GIT_CONFIG_NOSYSTEM = '', GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env
  if (!isOn(GIT_CONFIG_NOSYSTEM)) read(GIT_CONFIG_SYSTEM)
  const userFiles = [join(userGitFolder(), 'config'), join(home(), '.gitconfig')]
  for (const file of GIT_CONFIG_GLOBAL === undefined ? userFiles : [GIT_CONFIG_GLOBAL]) read(file)
  read(join(commonDir, 'config'))
  if (isOn(config.get('extensions.worktreeconfig') ?? '')) read(join(gitDir, 'config.worktree'))
  return config
}
