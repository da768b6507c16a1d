/** Finds, in the shell around them, the `perl` and `sed` commands and the files that each is given. */
import { readFind } from './files/find'
import { readGrep } from './files/grep'
import { selectOperands, type Selection } from './files/operands'
import { perlStep } from './perl/step'
import { sedStep } from './sed/step'
import { readShell, refuseSubstitution, type Command, type Pipeline } from './shell'
import type { Step } from './step'
import { resolved, type Values } from './variables'
import { hasMarks, mark, refuse, type Word } from './word'

export interface Job {
  readonly step: Step
  readonly selection: Selection
  /** The program was started anew for each file. */
  readonly oneByOne: boolean
  /** It printed its result, and changed no file. */
  readonly printOnly: boolean
  readonly values: Values
  /** The variables in its environment. */
  readonly exported: readonly string[]
}

interface Scope {
  readonly values: Values
  readonly exported: readonly string[]
}

/** Files that another command hands over, in place of `stand` or else after the other arguments. */
interface Handed {
  readonly selection: Selection
  readonly stand?: string
  readonly oneByOne: boolean
}

const programName = (word: Word | undefined): string => word?.text.replace(/^.*[\\/]|\.exe$/gis, '') ?? ''
const lineOf = (command: Command): string => command.map((word) => word.text).join(' ')

const isEditor = (name: string): boolean => /^(?:perl(?:5[\d.]*)?|g?sed)$/.test(name)

function refuseCommand([first]: Command): never {
  if (first?.outputOf !== undefined) refuseSubstitution(first.outputOf)
  const name = programName(first)
  const advice: Readonly<Record<string, string>> = {
    echo: 'Leave out the echo, and name the files at the end.',
    cd: 'Open that folder as the project, and leave out the cd.'
  }
  return refuse(
    `The command “${name}” cannot be taken: Perlpie reads perl and sed commands, and never runs a program. ` +
      (Object.hasOwn(advice, name) ? advice[name] : 'Paste only the perl or sed part.')
  )
}

/** Takes `sudo`, `env`, `export` and `NAME=value` off the front. */
function withoutPrefixes(command: Command, scope: Scope): { words: Command; scope: Scope } {
  const values = new Map(scope.values)
  const names: string[] = []
  const isExport = command[0]?.text === 'export'
  let taken = 0
  for (const { text } of command) {
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(text) ?? []
    if (name) values.set(name, resolved(value, values))
    else if (!/^(?:sudo|env|time|command|export)$/.test(text) && !(isExport && /^\w+$/.test(text))) break
    if (name ?? values.has(text)) names.push(name ?? text)
    taken++
  }
  const words = command.slice(taken)
  return {
    words,
    scope: { values, exported: isExport || words.length > 0 ? [...scope.exported, ...names] : scope.exported }
  }
}

function find(args: Command, { values }: Scope): ReturnType<typeof readFind> {
  return readFind(args, values, (text) => {
    const value = resolved(text, values)
    return hasMarks(value) ? refuse(`find’s test holds a shell variable, “${value}”. Write its value there.`) : value
  })
}

/** The files that a command prints the names of, or null if it is not one that does. */
function listedBy(command: Command, outer: Scope): Selection | null {
  const { words, scope } = withoutPrefixes(command, outer)
  const [name, args] = [programName(words[0]), words.slice(1)]
  if (name === 'grep' || name === 'rg') return readGrep(args, scope.values, name === 'rg')
  if (name === 'git' && args[0]?.text === 'grep') return readGrep(args.slice(1), scope.values, true)
  if (name !== 'find') return null
  const { selection, commands } = find(args, scope)
  return commands[0] ? refuseCommand(commands[0].words) : selection
}

function selectionOf(operands: readonly Word[], scope: Scope): Selection {
  const inner = operands.find((word) => word.outputOf !== undefined)?.outputOf
  if (inner === undefined) return selectOperands(operands, scope.values)
  const [command, other] = readShell(inner).pipelines.flat()
  const isSimple = command && !other && operands.length === 1 && command.every((word) => word.outputOf === undefined)
  return (isSimple && listedBy(command, scope)) || refuseSubstitution(inner)
}

function editorJob(command: Command, outer: Scope, handed?: Handed): Job {
  const { words, scope } = withoutPrefixes(command, outer)
  const name = programName(words[0])
  if (!isEditor(name)) refuseCommand(words)
  const stand = handed?.stand
  const isStand = (word: Word): boolean => word.text.replace(/(?<=\ufdd0)\{|\}(?=\ufdd1)/g, '') === stand
  const args = words.slice(1).filter((word) => !isStand(word))
  if (stand && args.length === words.length - 1)
    refuse(`The ${name} command is never given its file, ${stand}. Add that at its end.`)
  if (stand && args.some((word) => word.text.includes(stand)))
    refuse(
      `${stand} stands for the file’s name inside another argument, which cannot be taken. In a Perl rule, that name is $ARGV.`
    )
  const step = (name.startsWith('perl') ? perlStep : sedStep)(args, scope.values)
  const [extra] = step.operands
  if (handed && extra)
    refuse(`The ${name} command gets its files from another command, and also names “${extra.text}”. Leave one out.`)
  const selection = handed?.selection ?? selectionOf(step.operands, scope)
  return { step, selection, oneByOne: handed?.oneByOne ?? false, printOnly: step.inPlace === undefined, ...scope }
}

function xargsJob(args: Command, selection: Selection, scope: Scope): Job {
  const rest = [...args]
  let [stand, oneByOne]: [string | undefined, boolean] = [undefined, false]
  while (rest[0]?.text.startsWith('-')) {
    const option = rest.shift()?.text ?? ''
    if (/^(?:-[0rt]+|--null|--no-run-if-empty|--verbose|--delimiter=.*|--)$/s.test(option)) continue
    const [, letter, attached] =
      /^-[0rt]*([IinLPd])(.*)$/s.exec(option) ?? refuse(`xargs’s option ${option} cannot be taken. Leave it out.`)
    const value = attached || (letter === 'i' ? '{}' : rest.shift()?.text)
    if (letter === 'I' || letter === 'i') stand = value
    oneByOne ||= stand !== undefined || (/[nL]/.test(letter ?? '') && value === '1')
  }
  return editorJob(rest, scope, { selection, stand, oneByOne })
}

function pipelineJobs([head = [], ...tail]: Pipeline, outer: Scope, handed?: Handed): Job[] {
  const { words, scope } = withoutPrefixes(head, outer)
  const name = programName(words[0])
  const next = withoutPrefixes(tail[0] ?? [], outer)
  if (handed && tail.length > 0) refuse('A pipe inside a loop cannot be taken. Paste one perl or sed command.')
  if (!handed && programName(next.words[0]) === 'xargs') {
    if (tail[1]) refuseCommand(tail[1])
    const selection =
      listedBy(head, outer) ??
      refuse(`xargs gets its list from “${lineOf(words)}”, which would have to be run. Use find, or name the files.`)
    return [xargsJob(next.words.slice(1), selection, next.scope)]
  }
  if (!handed && name === 'find' && tail.length === 0) {
    const { selection, commands } = find(words.slice(1), scope)
    return commands.map(({ words, oneByOne }) => editorJob(words, scope, { selection, stand: '{}', oneByOne }))
  }
  const option = words.find((word) => word.text.startsWith('-'))
  if (name === 'cat' && option) refuse(`cat’s option ${option.text} cannot be taken. Leave it out.`)
  const first = name === 'cat' && tail.length > 0 ? null : editorJob(head, outer, handed)
  if (first && !first.printOnly && tail.length > 0)
    refuse('With -i nothing is printed, so the pipe after it gets nothing. Join the commands with &&.')
  const piped = { selection: first?.selection ?? selectionOf(words.slice(1), scope), oneByOne: false }
  return [
    ...(first ? [first] : []),
    ...tail.map((command) => ({ ...editorJob(command, outer, piped), printOnly: true }))
  ]
}

/** `for f in FILES` or `find … | while read f`. */
function loopOf(pipeline: Pipeline, scope: Scope): Handed | null {
  const [head = [], reader = []] = pipeline
  const counted = /^for (\w+) in /.exec(lineOf(head))?.[1]
  if (counted && pipeline.length === 1)
    return { selection: selectionOf(head.slice(3), scope), stand: mark(counted), oneByOne: true }
  const read = /^while (?:IFS= )?read (?:-r |-d \0? )*(\w+)$/.exec(lineOf(reader))?.[1]
  if (!read || pipeline.length !== 2) return null
  return { selection: listedBy(head, scope) ?? refuseCommand(head), stand: mark(read), oneByOne: true }
}

export function jobsOf(line: string): Job[] {
  const { pipelines, defaults } = readShell(line)
  const jobs: Job[] = []
  let scope: Scope = { values: defaults, exported: [] }
  let loop: Handed | undefined
  for (const [first = [], ...tail] of pipelines) {
    const head = loop && first[0]?.text === 'do' ? first.slice(1) : first
    const opened = loop ? null : loopOf([head, ...tail], scope)
    const prefixes = withoutPrefixes(head, scope)
    if (opened) loop = opened
    else if (loop && lineOf(head) === 'done' && tail.length === 0) loop = undefined
    else if (prefixes.words.length === 0 && tail.length === 0) scope = prefixes.scope
    else jobs.push(...pipelineJobs([head, ...tail], scope, loop))
  }
  return loop ? refuse('The loop has no “done”. Paste the whole command.') : jobs
}
