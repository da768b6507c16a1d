import { allFiles } from '../../model/filters'
import { filtersFrom, startsOf } from '../files/operands'
import { childOf } from '../files/patterns'
import { plainWord, refuse, someNames } from '../word'
import type { Call, CallResult } from './call'
import { filterNames } from './name-filter'
import { readOptions } from './options'
import { listMatches, listOf, readSearch, searchOptions } from './search'

/** `rg -l`. It leaves out what git ignores, as Perlpie does, and hidden files too. */
export function ripgrep(call: Call): CallResult {
  const { draft } = call
  const options = readOptions(
    'rg',
    `${searchOptions} P|pcre2 files-without-match x|line-regexp null|0 s|case-sensitive hidden|. no-ignore g|glob= no-messages I z`,
    call.args
  )
  const search = readSearch(options, call, 'perl')
  if (typeof call.input === 'string' && search.operands.length === 0)
    return filterNames(call.input, options, search, call)
  const { runs, missing } = startsOf(search.operands.length > 0 ? search.operands : [plainWord('.')], call)
  const globs = options
    .valuesOf('g')
    .map((glob) => glob.replace(/^(!?)(?=.*\/.)\/?(?!\*\*\/)/, `$1./${call.state.folder && `${call.state.folder}/`}`))
  const usesIgnoreFiles = !options.has('no-ignore')
  if (usesIgnoreFiles && ['.ignore', '.rgignore'].some((name) => draft.tree.kindOf(name)))
    refuse('rg also reads this project’s .ignore file, which Perlpie does not. Use git grep -l, or rg --no-ignore.')
  if (globs.some((glob) => !glob.startsWith('!')))
    draft.notice('rg-glob', 'rg would also take hidden and ignored files that its -g names. Perlpie leaves those out.')
  const lists = runs.map((starts) => {
    const hidden = options.has('hidden')
      ? []
      : starts.flatMap(({ path, isFile }) =>
          isFile ? [] : ['.*', '.*/**'].map((glob) => `!${path && './'}${childOf(path, `**/${glob}`)}`)
        )
    const ignored = !usesIgnoreFiles || draft.project.repository === 'none'
    const files = { ...allFiles, paths: filtersFrom(starts).paths, globs: [...globs, ...hidden], ignored }
    return listOf(files, call, search.operands.length > 0 ? starts : starts.map((start) => ({ ...start, prefix: '' })))
  })
  const lacks = options.has('files-without-match')
  const result = listMatches(
    lists,
    { ...options, has: (name) => (name === 'L' ? lacks : options.has(name)) },
    search,
    call
  )
  return missing.length > 0 ? { ...result, failure: `there is no ${someNames(missing)}` } : result
}
