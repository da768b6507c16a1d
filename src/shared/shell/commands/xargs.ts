/** `xargs`, and what it shares with find's `-exec`: giving names to another command. */
import { expandedNames } from '../files/operands'
import { hasMarks, plainWord, refuse, type NameReader, type Word } from '../word'
import { textIn, type Call, type CallResult } from './call'
import { isEditor, programName, withoutPrefixes } from './names'
import { readOptions } from './options'

interface Handover {
  /** The names take the place of this. Left out, they come last. */
  readonly stand?: string
  readonly oneByOne: boolean
  readonly perCommand?: number
  readonly inOwnFolder?: boolean
}

/** The results of several runs as one. */
export const combined = (results: readonly CallResult[]): CallResult => ({
  output: results.map(({ output }) => textIn(output)).join(''),
  failure: results.find(({ failure }) => failure)?.failure,
  wasLenient: results.some(({ wasLenient }) => wasLenient)
})

/** Editors and searches take a list as it is. For anything else its names are spelled out. */
export function runOnEach(call: Call, words: readonly Word[], given: readonly Word[], handover: Handover): CallResult {
  const { stand, oneByOne, perCommand, inOwnFolder } = handover
  const [first, second] = withoutPrefixes(words).words
  const name = programName(first)
  const stands = stand === undefined ? [] : words.filter(({ text }) => text.includes(stand))
  if (stand !== undefined && stands.length === 0 && isEditor(name))
    refuse(`The ${name} command is never given its file, ${stand}. Add that at its end.`)
  const takesLists = isEditor(name) || /^(?:[ef]?grep|git grep)$/.test(name === 'git' ? `git ${second?.text}` : name)
  const more = { oneByOne, input: undefined }
  const isOnlyOperand = stand === undefined || (stands.length === 1 && stands[0]?.text === stand)
  if (takesLists && isOnlyOperand && !(inOwnFolder && !isEditor(name)))
    return call.run(
      stand === undefined ? [...words, ...given] : words.flatMap((word) => (word.text === stand ? given : [word])),
      more
    )
  if (inOwnFolder) refuse('find’s -execdir can be taken only with perl or sed, and {} as their file. Use -exec.')
  const names = given.flatMap((word) => expandedNames(word, call))
  const size = oneByOne ? 1 : (perCommand ?? names.length)
  const batches = Array.from({ length: names.length && Math.ceil(names.length / size) }, (_, index) =>
    names.slice(index * size, (index + 1) * size)
  )
  const filled = (batch: readonly string[]): Word[] =>
    stand === undefined
      ? [...words, ...batch.map(plainWord)]
      : words.flatMap((word) =>
          word.text.includes(stand) ? batch.map((one) => plainWord(word.text.split(stand).join(one))) : [word]
        )
  return combined(batches.map((batch) => call.run(filled(batch), more)))
}

/** Without `-0`, xargs reads quotes and backslashes in its input. With `-I` it does not split a line at its spaces. */
const readingQuotes =
  (splits: boolean): NameReader =>
  (text) => {
    const item = splits
      ? /(?:'[^'\n]*'|"[^"\n]*"|\\[^]|[^ \t\n'"\\])+/g
      : /(?![ \t])(?:'[^'\n]*'|"[^"\n]*"|\\[^]|[^\n'"\\])+/g
    if (/['"]/.test(text.replace(item, ''))) return null
    const unquoted = (_: string, single?: string, double?: string, escaped?: string): string =>
      single ?? double ?? escaped ?? ''
    return (text.match(item) ?? []).map((one) => one.replace(/'([^']*)'|"([^"]*)"|\\([^])/g, unquoted))
  }

export function xargs(call: Call): CallResult {
  const { draft, state, input } = call
  const known = '0|null r|no-run-if-empty t|verbose I= i|replace? n|max-args= L|max-lines= P|max-procs= d|delimiter='
  const options = readOptions('xargs', known, call.args, true)
  if (typeof input !== 'string') refuse('xargs needs a list of names from a pipe, as from find or git grep -l.')
  if (hasMarks(input))
    refuse(`xargs gets its list from a shell variable that has no value, “${input.trim()}”. Write the names there.`)
  const stand = options.valuesOf('I').at(-1) ?? (options.has('i') ? options.valuesOf('i').at(-1) || '{}' : undefined)
  const written = options.has('0') ? '\\0' : options.valuesOf('d').at(-1)
  const delimiter = written && ({ '\\n': '\n', '\\0': '\0' }[written] ?? written)
  const readBy: NameReader = delimiter
    ? (text) => text.split(delimiter).filter((one, index, all) => one !== '' || index < all.length - 1)
    : readingQuotes(stand === undefined)
  const lists = draft.listsIn(input, state.folder)
  const isApart = (separator: string): boolean =>
    delimiter ? separator === delimiter : separator === '\n' || (separator === ' ' && stand === undefined)
  const isMismatched = lists?.some(({ separator }) => !isApart(separator))
  if (isMismatched) {
    const problem = 'xargs and the command before it do not agree on what parts the names'
    if (!draft.isLenient) refuse(`${problem}. Use -0 together with -z, -Z or -print0, or neither.`)
    draft.notice('shell-would-fail', `${problem}, so a shell would fail. Perlpie takes each name as it was meant.`)
    draft.wasLenient = true
  }
  const mayBeEmpty = options.has('r') || stand !== undefined
  const given = lists
    ? lists.map((list): Word => ({ ...plainWord(''), list, mayBeEmpty, readBy: isMismatched ? undefined : readBy }))
    : (readBy(draft.spelledOut(input)) ?? refuse('xargs would stop at a quote that is never closed.')).map(plainWord)
  const isEmpty =
    lists?.every((list) => draft.pathsIn(list)?.length === 0 && !list.folders?.length) ?? given.length === 0
  const count = [...options.valuesOf('n'), ...options.valuesOf('L')].at(-1)
  if (count !== undefined && !/^[1-9]\d*$/.test(count)) refuse(`xargs needs a number in place of “${count}”.`)
  const words = options.operands.length > 0 ? options.operands : [plainWord('echo')]
  if (options.has('L') && !isEditor(programName(words[0])))
    refuse('xargs’s -L can be taken only with perl or sed. Use -n.')

  if (given.length === 0) return mayBeEmpty ? {} : { failure: 'xargs gets no names' }
  if (isEmpty && mayBeEmpty && !isEditor(programName(words[0]))) return {}
  const result = runOnEach(call, words, given, {
    stand,
    oneByOne: stand !== undefined || count === '1',
    perCommand: count === undefined ? undefined : Number(count)
  })
  return { ...result, wasLenient: isMismatched || result.wasLenient }
}
