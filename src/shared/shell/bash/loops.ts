/** What a `for` or a `while read` loop goes through. */
import type { Command, CompoundList, Statement, While } from 'unbash'
import type { Whereabouts } from '../commands/call'
import { isEditor } from '../commands/names'
import { readOptions } from '../commands/options'
import { expandedNames, operandOf, withoutRepeats } from '../files/operands'
import { escapeRegex } from '../files/patterns'
import { hasMarks, plainWord, refuse, type NameReader, type Word } from '../word'
import { isOnlyVariable, type Expander } from './expand'
import { valueOf } from './state'

/** Either the body is read once for each run of files, or once for each set of values of the loop's variables. */
export type Turns =
  | { readonly name: string; readonly runs: ReadonlyArray<readonly Word[]> }
  | { readonly values: ReadonlyArray<ReadonlyArray<readonly [name: string, value: string]>> }

/** Whether the body only edits the file that the variable names, and so is the same for every file. */
function onlyEdits(body: CompoundList, name: string, { state }: Whereabouts): boolean {
  const mentions = new RegExp(`\\$\\{?[#!]?${name}\\b|\\$\\(|\``)
  const editsIt = ({ name: program, args, prefix, redirects }: Command): boolean => {
    if (program?.text === 'echo' && redirects.length === 0) return !args.some(({ text }) => /\$\(|`/.test(text))
    const [last, others] = [args.at(-1), [...prefix, ...args.slice(0, -1)]]
    const isKnown =
      program !== undefined && isEditor(program.value.replace(/.*\//, '')) && !state.functions.has(program.value)
    const texts = args.map(({ text }) => text)
    const isProgram = (index: number): boolean =>
      /^-\w*e$|^--expression$/.test(texts[index - 1] ?? '') ||
      (texts[index - 1]?.endsWith('E') === true && program?.value.includes('perl') === true)
    const bare = texts.filter((text, index) => !text.startsWith('-') && !isProgram(index) && text !== "''")
    const hasOtherFiles =
      bare.length > (texts.some((text, index) => isProgram(index) || /^(?:-e|--expression=)./.test(text)) ? 1 : 2)
    return (
      isKnown &&
      !hasOtherFiles &&
      last !== undefined &&
      isOnlyVariable(last, name) &&
      others.every((word) => !('text' in word) || !mentions.test(word.text.replace(/'[^'"]*'/g, '')))
    )
  }
  const commands = body.commands.flatMap(({ command }): ReadonlyArray<Statement['command']> =>
    command.type === 'AndOr' && !command.operators.includes('||') ? command.commands : [command]
  )
  return (
    commands.every((command) => command.type === 'Command' && editsIt(command)) &&
    commands.some((command) => command.type === 'Command' && command.name?.text !== 'echo')
  )
}

export function forTurns(name: string, words: readonly Word[], body: CompoundList, where: Whereabouts): Turns {
  if (!onlyEdits(body, name, where) || words.length === 0)
    return { values: words.flatMap((word) => expandedNames(word, where)).map((value) => [[name, value]]) }
  const runs = words.some(({ list }) => list)
    ? words.map((word) => [word])
    : withoutRepeats(words.map((word) => operandOf(word, where))).map((run) => run.map(({ word }) => word))
  return { name, runs }
}

export function readTurns(
  { kind, clause, body }: While,
  input: unknown,
  expander: Expander,
  where: Whereabouts
): Turns {
  const { state, draft } = where
  const [read, other] = clause.commands.map(({ command }) => command)
  if (
    kind !== 'while' ||
    other ||
    read?.type !== 'Command' ||
    read.name?.text !== 'read' ||
    typeof input !== 'string' ||
    hasMarks(input)
  )
    refuse(`A “${kind}” loop can be taken only as “… | while read NAME”, on a list of names.`)
  // `-d $'\0'` is `-d ''`, since no argument can hold a NUL.
  const words = read.args.flatMap((word) =>
    word.type !== 'Word' || word.text === "$'\\0'" ? [plainWord('')] : expander.words(word)
  )
  const options = readOptions('read', 'r d=', words)
  const names = options.operands.length > 0 ? options.operands.map(({ text }) => text) : ['REPLY']
  const own = read.prefix.find((part) => part.type === 'Assignment' && part.name === 'IFS')
  const separators =
    own?.type === 'Assignment' && own.value.type === 'Word'
      ? expander.whole(own.value).text
      : (valueOf(state, 'IFS') ?? ' \t\n')
  const end = options.has('d') ? (options.valuesOf('d')[0]?.charAt(0) ?? '') || '\0' : '\n'
  const [blank, hard] = [/[^ \t\n]/g, /[ \t\n]/g].map(
    (others) => `[${escapeRegex(separators.replace(others, '')).replace('-', '\\-')}]`
  )
  const gap = new RegExp(`${blank}*${hard}${blank}*|${blank}+`)

  const fieldsOf = (line: string): string[] => {
    if (!options.has('r') && line.includes('\\'))
      refuse(`read without -r would drop the backslash in “${line}”. Write read -r.`)
    let rest = options.operands.length > 0 ? line.replace(new RegExp(`^${blank}+|${blank}+$`, 'g'), '') : line
    return names.map((_, index) => {
      const found = index < names.length - 1 ? gap.exec(rest) : null
      const field = found ? rest.slice(0, found.index) : rest
      rest = found ? rest.slice(found.index + found[0].length) : ''
      return field
    })
  }
  const lists = draft.listsIn(input, state.folder)
  const [name = ''] = names
  const readBy: NameReader = (text) =>
    text
      .split(end)
      .map((line) =>
        options.has('r') || !line.includes('\\') ? fieldsOf(line).join('') : line.replace(/\\(.)/g, '$1')
      )
  if (lists && names.length === 1 && onlyEdits(body, name, where)) {
    const agrees = lists.every(({ separator }) => separator === end)
    if (agrees || draft.mendsList('read and the command before it do not agree on what parts the names'))
      return { name, runs: lists.map((list) => [{ ...plainWord(''), list, readBy: agrees ? readBy : undefined }]) }
  }
  // read fails on a last line that has no end, so the loop leaves that out.
  const lines = draft.spelledOut(input).split(end).slice(0, -1)
  return { values: lines.map((line) => fieldsOf(line).map((value, index) => [names[index] ?? '', value] as const)) }
}
