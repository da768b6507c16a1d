/** The rules and the variables of one `perl` or `sed` command. */
import type { Variable } from '../../model/recipe'
import type { PerlRule } from '../../rules/perl'
import { valueOf } from '../bash/state'
import type { Draft } from '../draft'
import { perlStep } from '../perl/step'
import { isWellFormed } from '../perl/well-formed'
import { sedStep } from '../sed/step'
import type { Step } from '../step'
import { bind, resolved, type Values } from '../variables'
import { InvalidProgram, mark, refuse, someNames, type Word } from '../word'
import type { Call } from './call'

/** These tell the program how to decode files, which Perlpie does for it. */
const locale = /^(?:LC_\w+|LANG|PERL_UNICODE)$/

function environmentOf({ state, env, draft }: Call): Map<string, string> {
  const names = [...state.exported, ...[...state.variables.keys()].filter((name) => locale.test(name))]
  const exported = names.flatMap((name) =>
    valueOf(state, name) === undefined ? [] : [[name, valueOf(state, name) ?? ''] as const]
  )
  return new Map([...exported, ...env].map(([name, value]) => [name, resolved(value, draft.defaults)]))
}

/** The words again, with marks for the variables that `isData` picks, and the values of those. */
function withData(
  words: readonly Word[],
  isData: (value: string) => boolean
): { words: Word[]; values: Map<string, string> } {
  const values = new Map<string, string>()
  const marked = words.map((word) => {
    const texts = word.pieces?.map(({ text, variable }) => {
      if (variable === undefined || !isData(text) || (values.get(variable) ?? text) !== text) return text
      values.set(variable, text)
      return mark(variable)
    })
    return texts && !word.list ? { ...word, text: texts.join('') } : word
  })
  return { words: marked, values }
}

/** The step with the script's variables spliced in, unless a value would break the program. That one is data. */
function readStep(call: Call, isPerl: boolean, values: Values): { step: Step; values: Values } {
  const attempt = (words: readonly Word[], all: Values): Step | InvalidProgram => {
    try {
      return (isPerl ? perlStep : sedStep)(words, all)
    } catch (error) {
      if (error instanceof InvalidProgram) return error
      throw error
    }
  }
  const works = (step: Step | InvalidProgram): step is Step =>
    !(step instanceof InvalidProgram) && (!isPerl || step.rules.every(({ program }) => isWellFormed(program)))
  const spliced = attempt(call.args, values)
  const written = call.args
    .flatMap(({ pieces = [] }) => pieces.map(({ text, variable }) => (variable ? 'x' : text)))
    .join('')
  const delimiters = ['/', ...(written.match(/(?<=(?<![A-Za-z])(?:s|m|y|tr|qr))[^\w\s]/g) ?? [])]
    .join('')
    .replace('{', '{}')
  const choices = [
    (value: string) => [...delimiters].some((char) => value.includes(char)),
    (value: string) => /\W/.test(value)
  ]
  for (const isData of works(spliced) ? [] : choices) {
    const data = withData(call.args, isData)
    const all = new Map([...values, ...data.values])
    const step = data.values.size > 0 ? attempt(data.words, all) : spliced
    if (!works(step)) continue
    const broken = [...data.values].filter(([name]) => step.reads.includes(name)).map(([, value]) => value)
    call.draft.notice(
      'value-as-data',
      `In a shell, the value ${someNames(broken)} would break this command. Perlpie takes it as plain text.`
    )
    return {
      step: { ...step, operands: step.operands.map((word) => call.args[data.words.indexOf(word)] ?? word) },
      values: all
    }
  }
  if (spliced instanceof InvalidProgram) throw spliced
  return { step: spliced, values }
}

/** A recipe has one value for each name, so a variable that comes back with another gets a number. */
function nameFor({ name, value }: Variable, { variables }: Draft): string {
  for (let count = 1; ; count++) {
    const own = count === 1 ? name : `${name}_${count}`
    if (!variables.has(own) || variables.get(own)?.value === value) return own
  }
}

function renamed(program: string, from: string, to: string): string {
  if (from === to) return program
  if (/%ENV|\$ENV\{\s*\$/.test(program))
    refuse(`The variable ${from} is given two values. Paste one command at a time.`)
  return program.replace(new RegExp(`((?<!\\\\)\\$\\{?|\\$ENV\\{\\s*['"]?)${from}\\b`, 'g'), `$1${to}`)
}

export function editStep(call: Call, isPerl: boolean): { step: Step; rules: PerlRule[]; variables: Variable[] } {
  const { draft } = call
  const environment = environmentOf(call)
  if (isPerl && environment.has('PERL5OPT'))
    refuse('PERL5OPT gives perl more switches, and cannot be taken. Write them after “perl”.')
  const { step, values } = readStep(call, isPerl, new Map([...draft.defaults, ...environment]))
  const all = new Map([...values, ...[...step.sets].map(([name, text]) => [name, resolved(text, values)] as const)])
  const clash = step.reads.find((name) => step.sets.has(name) && all.get(name) !== (values.get(name) ?? mark(name)))
  if (clash) refuse(`$${clash} is both a shell variable and one of perl’s arguments. Give one of them another name.`)

  const readsEnvironment = (name: string): boolean =>
    call.env.has(name) ||
    step.rules.some(({ program }) => new RegExp(`%ENV|ENV\\}?\\{\\s*(?:\\$|['"]?${name}\\b)`).test(program))
  const passed = [...environment.keys()].filter((name) => isPerl && !locale.test(name) && readsEnvironment(name))
  for (const name of passed) all.set(name, draft.spelledOut(all.get(name) ?? ''))
  const { variables, setUp } = bind([...passed, ...step.sets.keys(), ...step.reads], all)
  const names = variables.map((variable) => [variable.name, nameFor(variable, draft)] as const)
  return {
    step,
    rules: step.rules.map((rule) => ({
      ...rule,
      program: names.reduce((text, [from, to]) => renamed(text, from, to), setUp + rule.program)
    })),
    variables: variables.map((variable, index) => ({ ...variable, name: names[index]?.[1] ?? variable.name }))
  }
}
