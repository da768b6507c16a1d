/** What git would ignore. */
import { basename, join, resolve } from 'node:path'
import { UserError } from '@shared/model/errors'
import { foldersAbove, pathFrom } from '../../disk/paths'
import { Folders } from '../folders'
import { userGitFolder, withHome } from './config'
import { GitPattern } from './pattern'
import { PatternFiles, type PatternFile, type PatternFormat } from './pattern-files'
import { Repositories } from './repositories'

interface IgnoreLine {
  readonly pattern: GitPattern
  /** It starts with `!`, and takes back what an earlier line ignores. */
  readonly negated: boolean
  /** The file that it is in, as the user knows it. */
  readonly source: string
}

function sourceOf(file: string): string {
  if (basename(file) === '.gitignore') return 'A .gitignore file'
  return file.endsWith(join('info', 'exclude')) ? '.git/info/exclude' : 'Your global git ignore file'
}

const ignoreFormat = ({ files }: Repositories): PatternFormat<IgnoreLine> => ({
  name: '.gitignore',
  general: ({ top, commonDir, config }) => [
    resolve(top, withHome(config.get('core.excludesfile') ?? join(userGitFolder(), 'ignore'))),
    join(commonDir, 'info', 'exclude')
  ],
  read(file, ignoreCase) {
    if (files.isUnreadable(file))
      throw new UserError(
        `${file} cannot be read, so it is not known which files to leave out. Check its permissions, or include ignored files.`
      )
    const text = files.text(file)
    return text.split(text.includes('\n') ? /\r?\n|\r$/ : '\r').flatMap((line) => {
      const trimmed = line.replace(/(\\[^])| +$/g, '$1')
      if (trimmed === '' || trimmed.startsWith('#')) return []
      const negated = trimmed.startsWith('!')
      return [{ pattern: new GitPattern(trimmed.slice(negated ? 1 : 0), ignoreCase), negated, source: sourceOf(file) }]
    })
  }
})

/** No file has this name, so only a pattern that takes everything matches it. */
const unlikelyName = '\0'.repeat(300)

export class IgnoreRules {
  private readonly files: PatternFiles<IgnoreLine>

  constructor(private readonly repositories: Repositories) {
    this.files = new PatternFiles(repositories, ignoreFormat(repositories), (files) => this.forOpenedFolder(files))
  }

  private isRootIgnored(): boolean {
    const { top = '' } = this.repositories.aroundRoot() ?? {}
    const root = pathFrom(top, this.repositories.folders.root) ?? ''
    const fromTop = new IgnoreRules(new Repositories(new Folders(top)))
    return [...foldersAbove(root), root].some((folder) => fromTop.ignoredBy(folder, true))
  }

  /**
   * The folder that the user opened is in, so a line above it that ignores all of it, as `dist/*` does, is dropped.
   * It stays where later lines take some files back, since git then looks into the folder too.
   */
  private forOpenedFolder(files: ReadonlyArray<PatternFile<IgnoreLine>>): ReadonlyArray<PatternFile<IgnoreLine>> {
    return files.map((file) =>
      file.without((line) => {
        if (line.negated || !file.lastMatch(unlikelyName, false, (other) => other === line)) return false
        const takenBack = file.lines.slice(file.lines.indexOf(line)).some(({ negated }) => negated)
        return !takenBack || this.isRootIgnored()
      })
    )
  }

  /** The file that ignores this entry of a folder that is itself taken, if one does. */
  ignoredBy(path: string, isFolder: boolean): string | undefined {
    const line = this.files.deciding(path, isFolder)
    return line && !line.negated ? line.source : undefined
  }
}
