import type { FileList } from '../files/file-list'
import { readExpression } from '../files/find-expression'
import { findFilters, foundFolders } from '../files/find-filters'
import { expandedNames, shownFrom, startsOf } from '../files/operands'
import { resolved } from '../variables'
import { plainWord, refuse, someNames, textOf, type Word } from '../word'
import type { Call, CallResult } from './call'
import { combined, runOnEach } from './xargs'

/** The shell expands a pattern outside quotes before find sees it. */
function testValue(word: Word, test: string, call: Call): string {
  const text = textOf({ ...word, text: resolved(word.text, call.draft.defaults) }, `find’s ${test}`)
  const [first = text, second] = word.text === text ? expandedNames(word, call) : []
  if (first === text && second === undefined) return text
  const fate = second ? 'and find would fail. Perlpie reads it as if it had them' : 'and so does Perlpie'
  call.draft.notice(
    'unquoted-pattern',
    `“${text}” has no quotes, so a shell would turn it into “${first}”${second ? ' and more' : ''}, ${fate}.`
  )
  return second && call.draft.isLenient
    ? text
    : second
      ? refuse(`find would fail, as a shell turns “${text}” into several names. Put it in quotes.`)
      : first
}

export function find(call: Call): CallResult {
  const { args, draft, state } = call
  const split = args.findIndex((word) => /^(?:-.|[(!]$)/.test(word.text))
  const given = split < 0 ? args : args.slice(0, split)
  const expression = readExpression(args.slice(given.length), (word, test) => testValue(word, test, call))
  const { runs, missing } = startsOf(given.length > 0 ? given : [plainWord('.')], call)
  const at = draft.rules.length
  const results = runs.flatMap((starts) =>
    expression.actions.map(({ cases, command }): CallResult => {
      const list: FileList = {
        files: findFilters(cases, expression, starts),
        at,
        folder: state.folder,
        separator: expression.separator,
        shown: shownFrom(starts),
        folders: foundFolders(cases, expression, starts, draft.tree)
      }
      if (!command) return { output: draft.printed(list) }
      const { words, oneByOne, inOwnFolder } = command
      const result = runOnEach(call, words, [{ ...plainWord(''), list, mayBeEmpty: true }], {
        stand: '{}',
        oneByOne,
        inOwnFolder
      })
      // With \; a command that fails is only a test that is false.
      return oneByOne ? { ...result, failure: undefined } : result
    })
  )
  return combined([...results, missing.length > 0 ? { failure: `there is no ${someNames(missing)}` } : {}])
}
