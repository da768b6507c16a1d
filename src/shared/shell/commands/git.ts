/** The commands of git that list or move files. */
import type { Filters } from '../../model/filters'
import type { FileList } from '../files/file-list'
import { expandedNames } from '../files/operands'
import { pathspecFilters } from '../files/pathspecs'
import { isPattern, relativePath } from '../files/patterns'
import { refuse, type Word } from '../word'
import type { Call, CallResult } from './call'
import { withNameOptions } from './grep'
import { move } from './move'
import { readOptions, type ReadOptions } from './options'
import { grepOptions, listMatches, readSearch } from './search'

/** People give these to git grep out of habit. */
const onlyForGrep = 'include= exclude= Z R s'

function listOf(files: Filters, { draft, state }: Call, nul: boolean): FileList {
  if (draft.hasStaged)
    refuse(
      'After git add, Perlpie cannot tell which files git tracks. Leave out the git add, and use git mv for moves.'
    )
  if (draft.project.repository === 'none')
    draft.notice(
      'no-repository',
      'This folder is no git repository, so Perlpie takes the project’s files in place of those that git tracks.'
    )
  const { folder } = state
  const shown = folder === '' ? undefined : (path: string) => relativePath(folder, path)
  return { files, at: draft.rules.length, folder, separator: nul ? '\0' : '\n', quotes: !nul, shown }
}

/** Before `--`, git takes a word for a commit unless it is a file, a folder or a pattern. */
function checkArePaths(words: readonly Word[], call: Call, hasDashes: boolean): void {
  const { draft, state } = call
  const names = words.flatMap((word) => (word.list ? [] : expandedNames(word, call)))
  const isPath = (name: string): boolean => {
    const bare = name.replace(/^:[!^/]/, '')
    return (
      isPattern(name) ||
      name.startsWith(':(') ||
      draft.tree.kindOf(draft.pathOf(state.folder, bare) ?? '') !== undefined
    )
  }
  const other = names.find((name) => hasDashes || !isPath(name))
  if (other !== undefined)
    refuse(
      `git grep would take “${other}” for a commit${hasDashes ? ', as it stands before --' : ', as there is no such file or folder'}. Perlpie searches only the files as they are now.`
    )
}

/** These options change nothing at the top of the repository. */
function checkFromTop(option: string, options: ReadOptions, { name, state, draft }: Call): void {
  if (options.has(option) && (state.folder !== '' || draft.project.repository === 'inside'))
    refuse(`${name} --${option} starts from the top of the repository. Open that folder, and leave out the cd.`)
}

function gitGrep(call: Call): CallResult {
  const options = readOptions(
    'git grep',
    `${grepOptions} null|z r|recursive or cached full-name threads= ${onlyForGrep}`,
    call.args
  )
  const [stray] = options.given.find(([name]) => onlyForGrep.split(/=? /).includes(name)) ?? []
  const problem = `git grep has no option ${stray?.length === 1 ? '-' : '--'}${stray}`
  if (stray && !call.draft.mendsList(problem)) refuse(`${problem}, and would fail. Leave it out.`)
  checkFromTop('full-name', options, call)
  if (options.has('cached'))
    refuse('git grep --cached searches what was last staged, which Perlpie does not read. Leave out --cached.')
  const search = readSearch(options, call, 'basic')
  const operands = search.operands.filter(({ text }) => text !== '--')
  const [only] = operands
  const beforeDashes =
    options.beforeDashes === undefined
      ? undefined
      : Math.max(0, options.beforeDashes - (options.operands.length - operands.length))
  checkArePaths(operands.slice(0, beforeDashes), call, beforeDashes !== undefined)
  const isTrackedList = operands.length === 1 && only?.list?.files.tracked && !only.list.repeats
  const paths = isTrackedList && only.list ? call.draft.pathsIn(only.list) : []
  // A list from git needs no spelling out, unless it is empty or has names that are read as something else.
  const files =
    only?.list && (paths?.length ?? 1) > 0 && (paths ?? []).every((path) => /^[\w./+@=,-]+$/.test(path))
      ? only.list
      : null
  const list = files ? { ...files, quotes: true } : listOf(pathspecFilters(operands, call), call, options.has('null'))
  return listMatches([withNameOptions(list, options)], options, search, call)
}

function listTracked(call: Call, isCommit: boolean): CallResult {
  const { draft, name } = call
  const options = readOptions(
    name,
    isCommit ? 'r z name-only|name-status full-name full-tree' : 'z c|cached exclude-standard full-name',
    call.args
  )
  const [commit, ...paths] = options.operands
  if (isCommit && (commit?.text !== 'HEAD' || !options.has('r') || !options.has('name-only')))
    refuse('git ls-tree can be taken only as “git ls-tree -r --name-only HEAD”, with any paths after it.')
  for (const option of ['full-name', 'full-tree']) checkFromTop(option, options, call)
  if (draft.tree.kindOf('.gitmodules'))
    draft.notice(
      'submodules',
      `${name} also lists the folder of each submodule, at which sed would stop. Perlpie leaves those out and goes on.`
    )
  const stale = draft.moves.find(({ byGit }) => isCommit || !byGit)
  if (stale) refuse(`${name} would still list “${stale.from}”, which has been moved. Use git mv and git ls-files.`)
  if (isCommit)
    draft.notice(
      'last-commit',
      'git ls-tree lists the files of the last commit. Perlpie takes those that git tracks now, which includes any added since.'
    )
  return {
    output: draft.printed(
      listOf(pathspecFilters(isCommit ? paths : options.operands, call, isCommit), call, options.has('z'))
    )
  }
}

export function git(outer: Call): CallResult {
  const [first, ...args] = outer.args.slice(outer.args[0]?.text === '--no-pager' ? 1 : 0)
  const command = first?.text ?? ''
  const call = { ...outer, name: `git ${command}`.trim(), args }
  switch (command) {
    case 'grep':
      return gitGrep(call)
    case 'ls-files':
    case 'ls-tree':
      return listTracked(call, command === 'ls-tree')
    case 'mv':
      return move(call)
    case 'add':
      // With -u, git takes in no new file.
      call.draft.hasStaged ||= !args.some(({ text }) => text === '-u' || text === '--update')
      return {}
    case 'rev-parse':
      if (args.map(({ text }) => text).join() === '--show-toplevel' && call.draft.project.repository === 'top')
        return { output: `${call.draft.project.root}\n` }
  }
  const cause =
    command === 'rm'
      ? 'Perlpie never deletes a file'
      : 'of git, Perlpie reads grep, ls-files, ls-tree and mv, and it never runs a program'
  return refuse(`The command “${call.name}” cannot be taken: ${cause}.`)
}
