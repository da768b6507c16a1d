/** Follows a script as bash would, but runs nothing: its commands add rules to a draft. */
import type {
  AndOr,
  Command,
  CommandNode,
  CompoundList,
  Function as FunctionNode,
  ParsedScript,
  Pipeline,
  PipelineNode,
  Statement
} from 'unbash'
import { UserError } from '../../model/errors'
import { programOf, whyNotTaken } from '../commands'
import type { Call, CallResult, Stream } from '../commands/call'
import { isEditor, programName, withoutPrefixes } from '../commands/names'
import type { Draft } from '../draft'
import { hasLists } from '../files/file-list'
import { expandedNames } from '../files/operands'
import { checkLimit, PastLimit } from '../limits'
import type { Values } from '../variables'
import { hasMarks, plainWord, refuse, shown, type Word } from '../word'
import { builtins, declarers, Jump } from './builtins'
import { Expander } from './expand'
import { forTurns, readTurns, type Turns } from './loops'
import { assignedValue, commandWords, readDeclaration, readRedirects } from './simple-command'
import { readSource, type ShellSource } from './source'
import { subshellOf, newState, type ShellState } from './state'
import { NeverTaken, StepRefusal, Steps } from './steps'

/** What a command inherits from those around it. */
interface Setting extends Pick<Call, 'state' | 'input' | 'outputTo' | 'oneByOne'> {
  /** Its failure is being tested, as on the left of `&&`, so `set -e` does not hold. */
  readonly isTested: boolean
}

interface Ending extends CallResult {
  /** Names the step that failed. */
  readonly cause?: StepRefusal
  /** `set -e` lets this failure pass. */
  readonly isTolerated?: boolean
}

const keywords: Readonly<Record<string, string>> = {
  If: 'if',
  Case: 'case',
  Select: 'select',
  Coproc: 'coproc',
  TestCommand: '[[ … ]]',
  ArithmeticFor: 'for (( … ))',
  ArithmeticCommand: '(( … ))'
}

const textIn = (output: Stream | undefined): string => (typeof output === 'string' ? output : '')

export class Interpreter {
  /** The first failure that kept a later step from running. */
  skippedFor: StepRefusal | undefined
  /** Whether the last command that did anything was taken leniently, so that bash would have ended in failure. */
  endsLeniently = false
  stopsAtFailure = false
  private readonly steps: Steps
  private characters = 0

  constructor(
    private readonly source: ShellSource,
    private readonly draft: Draft,
    leftOut: readonly string[]
  ) {
    this.steps = new Steps(source.text, draft, leftOut)
  }

  /** Whether bash would end in failure. */
  run(): boolean {
    const state = newState()
    if (/^#!\S+ +-\w*e/.test(this.source.text)) state.options.add('errexit')
    return (
      this.subshell(this.source.script, {
        state,
        input: undefined,
        outputTo: undefined,
        oneByOne: false,
        isTested: false
      }).failure !== undefined
    )
  }

  private catching(kinds: RegExp, read: () => Ending): Ending & { jump?: string } {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof Jump && kinds.test(error.kind))) throw error
      return { output: error.output, failure: error.failure, jump: error.kind }
    }
  }

  private subshell({ commands }: Pick<CompoundList, 'commands'>, setting: Setting): Ending {
    const ending = this.catching(/./, () => this.list(commands, { ...setting, state: subshellOf(setting.state) }))
    return { ...ending, isTolerated: false }
  }

  private list(statements: readonly Statement[], setting: Setting): Ending {
    let [output, last]: [string, Ending] = ['', {}]
    try {
      for (const statement of statements) {
        if (last.failure && !last.isTolerated && !setting.isTested && setting.state.options.has('errexit'))
          this.stop(last)
        const { command, background } = statement
        if (background)
          this.steps.step(statement, () =>
            refuse('The shell’s “&” cannot be taken. If it belongs to the program, put the program in single quotes.')
          )
        else last = command.type === 'AndOr' ? this.andOr(command, setting) : this.step(command, setting)
        output += textIn(last.output)
        this.spend(textIn(last.output).length)
      }
    } catch (error) {
      if (error instanceof Jump) error.output = output + error.output
      throw error
    }
    return { ...last, output: typeof last.output === 'object' ? last.output : output }
  }

  private stop({ failure, cause }: Ending): never {
    this.skippedFor ??= cause
    if (cause)
      this.draft.notices.push({ code: 'steps-skipped', message: `${cause.message} Perlpie leaves them out too.` })
    throw new Jump('exit', failure)
  }

  private andOr({ commands, operators }: AndOr, setting: Setting): Ending {
    let [output, last]: [string, Ending] = ['', {}]
    for (const [index, command] of commands.entries()) {
      const isLast = index === commands.length - 1
      if (index > 0 && (operators[index - 1] === '&&') === (last.failure !== undefined)) {
        if (last.cause && !last.isTolerated)
          this.draft.notices.push({
            code: 'steps-skipped',
            message: `${last.cause.message} Perlpie leaves them out too.`
          })
        if (last.cause) this.skippedFor ??= last.cause
        last = { ...last, isTolerated: true }
        continue
      }
      // What follows || is there for a failure, and if that is exit, the rest of the script is skipped for it.
      const { cause } = last
      try {
        last = this.step(command, { ...setting, isTested: setting.isTested || !isLast })
      } catch (error) {
        if (error instanceof Jump && error.kind === 'exit' && cause)
          this.stop({ failure: error.failure ?? last.failure, cause })
        throw error
      }
      output += textIn(last.output)
    }
    return { ...last, output }
  }

  private step(node: PipelineNode, setting: Setting): Ending {
    const read = (): Ending => {
      const ending = node.type === 'Pipeline' ? this.pipeline(node, setting) : this.command(node, setting)
      this.stopsAtFailure ||= setting.state.options.has('errexit')
      if (node.type !== 'Function') this.endsLeniently = ending.wasLenient ?? false
      if (!ending.failure || ending.cause) return ending
      return {
        ...ending,
        cause: this.steps.refusal(
          `This step would fail in a shell (${shown(ending.failure)}), which would then skip the steps that depend on it.`
        )
      }
    }
    return this.steps.step(node, () => this.steps.counted(read)) ?? {}
  }

  private pipeline({ commands, prefixes, operators }: Pipeline, setting: Setting): Ending {
    if (operators.includes('|&')) refuse('The shell’s “|&” cannot be taken. Use a plain pipe.')
    const isNegated = prefixes.filter(({ type }) => type === 'Negation').length % 2 === 1
    const endings: Ending[] = []
    for (const [index, command] of commands.entries()) {
      const own: Setting = {
        ...setting,
        state: commands.length > 1 ? subshellOf(setting.state) : setting.state,
        input: index === 0 ? setting.input : (endings.at(-1)?.output ?? ''),
        outputTo: index < commands.length - 1 ? 'pipe' : setting.outputTo,
        isTested: setting.isTested || isNegated
      }
      endings.push(
        commands.length > 1 ? this.catching(/./, () => this.command(command, own)) : this.command(command, own)
      )
    }
    const last = endings.at(-1) ?? {}
    const { failure, cause } =
      (setting.state.options.has('pipefail') && endings.find((ending) => ending.failure)) || last
    if (isNegated)
      return { ...last, failure: failure ? undefined : 'it succeeds, after a “!”', cause: undefined, isTolerated: true }
    return { ...last, failure, cause, isTolerated: false }
  }

  private command(node: CommandNode | CompoundList, setting: Setting): Ending {
    const { state } = setting
    const where = { state, draft: this.draft }
    switch (node.type) {
      case 'Command':
        return this.simple(node, setting)
      case 'Function':
        state.functions.set(node.name.value, node)
        return {}
      case 'Subshell':
        return this.subshell(node.body, setting)
      case 'BraceGroup':
        return this.list(node.body.commands, setting)
      case 'Redirected': {
        const { input = setting.input, dropsOutput } = readRedirects(node.redirects, this.expander(setting), (script) =>
          textIn(this.captured(script, setting).output)
        )
        const ending = this.command(node.command, { ...setting, input })
        return dropsOutput ? { ...ending, output: '' } : ending
      }
      case 'For': {
        const expander = this.expander(setting)
        const words =
          node.wordlist?.flatMap((word) => expander.words(word)) ??
          state.args?.map(plainWord) ??
          refuse('This “for” goes through the arguments of a script. Write them after “in”.')
        return this.loop(forTurns(node.name.text, words, node.body, where), node.body, setting)
      }
      case 'While':
        return this.loop(readTurns(node, setting.input, this.expander(setting), where), node.body, {
          ...setting,
          input: undefined
        })
      default:
        throw new NeverTaken(
          `The shell’s “${keywords[node.type] ?? node.type}” cannot be taken. Paste only the commands that should run.`
        )
    }
  }

  private loop(turns: Turns, { commands }: CompoundList, setting: Setting): Ending {
    const { state } = setting
    const stopsAtFailure = (): boolean => state.options.has('errexit') && !setting.isTested
    if ('runs' in turns) {
      const own = (words: readonly Word[]): Setting => ({
        ...setting,
        oneByOne: true,
        state: { ...state, eachFile: { name: turns.name, words } }
      })
      // A command that fails at one file goes on with the others, so its failure decides nothing for them.
      const each = commands.flatMap(({ command }) => (command.type === 'AndOr' ? command.commands : [command]))
      const endings = turns.runs.flatMap((words) => each.map((command) => this.step(command, own(words))))
      const failed = endings.find(({ failure }) => failure && !failure.includes('empty list'))
      if (failed && stopsAtFailure())
        refuse(`Under set -e, a shell would stop part way through this loop (${failed.failure}).`)
      return { wasLenient: turns.runs.flat().every(({ list }) => !list) && endings.at(-1)?.wasLenient }
    }
    let [output, last]: [string, Ending & { jump?: string }] = ['', {}]
    for (const values of turns.values) {
      if (last.failure && !last.isTolerated && stopsAtFailure()) this.stop(last)
      for (const [name, value] of values) state.variables.set(name, value)
      last = this.catching(/break|continue/, () => this.list(commands, setting))
      output += textIn(last.output)
      if (last.jump === 'break') break
    }
    return { ...last, output }
  }

  private readonly spend = (characters: number): void => checkLimit('characters', (this.characters += characters))

  private captured(script: ParsedScript | undefined, setting: Setting): Ending {
    const state = subshellOf(setting.state)
    state.options.delete('errexit')
    const own: Setting = { state, input: undefined, outputTo: 'substitution', oneByOne: false, isTested: false }
    const ending = this.steps.asParts(() => this.subshell(script ?? refuse('This is nested too deeply.'), own))
    return typeof ending.output === 'object' ? refuse('The contents of a file cannot be used by the script.') : ending
  }

  /** `onSubstitution` is told how each `$(…)` ended. */
  private expander(setting: Setting, onSubstitution?: (ending: Ending) => void): Expander {
    const outputOf = ({ script, text }: { script: ParsedScript | undefined; text: string }): string => {
      try {
        const ending = this.captured(script, setting)
        onSubstitution?.(ending)
        return textIn(ending.output).replace(/\n+$/, '').replace(/\0/g, '')
      } catch (error) {
        if (
          error instanceof UserError &&
          !(error instanceof PastLimit) &&
          !error.message.startsWith('Command substitution')
        )
          error.message = `Command substitution, ${text.length > 80 ? `${text.slice(0, 80)}…` : text}: ${error.message}`
        throw error
      }
    }
    return new Expander(setting.state, this.draft, outputOf, this.spend)
  }

  private simple(node: Command, setting: Setting): Ending {
    const { state } = setting
    const where = { state, draft: this.draft }
    let substituted: Ending = {}
    const expander = this.expander(setting, (ending) => (substituted = ending))
    const { input = setting.input, dropsOutput } = readRedirects(node.redirects, expander, (script) =>
      textIn(this.captured(script, setting).output)
    )
    if (declarers.test(node.name?.text ?? '')) return (readDeclaration(node, expander, where), {})
    const words = commandWords(node, expander)
    const env = new Map<string, string>()
    const own = words.length > 0 ? subshellOf(state) : state
    for (const assignment of node.prefix.filter((part) => part.type === 'Assignment')) {
      const value = assignedValue(assignment, words.length > 0 ? this.expander({ ...setting, state: own }) : expander, {
        ...where,
        state: own
      })
      own.variables.set(assignment.name, value)
      if (typeof value === 'string') env.set(assignment.name, value)
    }
    if (words.length === 0) return { failure: substituted.failure }
    const edits = this.draft.edits.length
    const ending = this.call(words, env, { ...setting, input, outputTo: dropsOutput ? undefined : setting.outputTo })
    // Naming no files means the whole project, and a word that came to nothing must not.
    if (
      isEditor(programName(withoutPrefixes(words).words[0])) &&
      this.draft.edits[edits]?.filesKey === '' &&
      expander.cameToNothing
    )
      refuse(`“${expander.cameToNothing}” comes to nothing, so this command is given no files.`)
    return dropsOutput ? { ...ending, output: '' } : ending
  }

  private call(command: readonly Word[], assigned: Values, setting: Setting, isStarted = false): Ending {
    const { draft } = this
    const { words, env: more } = withoutPrefixes(command)
    const [first, ...given] = words
    const env = new Map([...assigned, ...more])
    const written = first?.text ?? ''
    const declared = isStarted || words.length < command.length ? undefined : setting.state.functions.get(written)
    if (declared) return this.callFunction(declared, given, env, setting)
    const name = programName(first)
    // A path into the project is the project's own program, whatever its name.
    const isOwn = /^\.{0,2}[^/]*\//.test(written) && !/^(?:\/|[A-Za-z]:)/.test(written)
    if (!isOwn && /^(?:ba|da|z)?sh$/.test(name) && /^-[eux]*c$/.test(given[0]?.text ?? ''))
      return this.callShell(given, env, setting)
    const program = isOwn ? undefined : ((isStarted ? undefined : builtins.get(written)) ?? programOf(name))
    if (!program)
      throw new NeverTaken(first?.list ? 'A list of files stands where a command should.' : whyNotTaken(shown(written)))
    const args = given.map((word) =>
      !word.list && hasLists(word.text) && !/^(?:echo|printf)$/.test(name)
        ? plainWord(draft.spelledOut(word.text))
        : word
    )
    const run: Call['run'] = (next, changes) =>
      this.steps.counted(() => this.call(next, env, { ...setting, ...changes }, true))
    return program({ ...setting, name, args, env, draft, run })
  }

  private callFunction({ body }: FunctionNode, words: readonly Word[], env: Values, setting: Setting): Ending {
    const { state } = setting
    const outer = { args: state.args, shadowed: state.shadowed, exported: [...state.exported] }
    const args = words.flatMap((word) => expandedNames(word, { state, draft: this.draft }))
    const shadowed = new Map([...env.keys()].map((name) => [name, state.variables.get(name)]))
    Object.assign(state, { args, shadowed })
    for (const [name, value] of env) (state.exported.add(name), state.variables.set(name, value))
    try {
      return { ...this.catching(/return/, () => this.command(body, setting)), isTolerated: false }
    } finally {
      for (const [name, value] of shadowed) {
        if (value === undefined) state.variables.delete(name)
        else state.variables.set(name, value)
        if (!outer.exported.includes(name)) state.exported.delete(name)
      }
      Object.assign(state, { args: outer.args, shadowed: outer.shadowed })
    }
  }

  /** `bash -c 'SCRIPT' NAME ARGUMENTS`, which sees only the variables that were exported. */
  private callShell([options, script, ...rest]: readonly Word[], env: Values, setting: Setting): Ending {
    const where = { state: setting.state, draft: this.draft }
    if (!script || hasMarks(script.text))
      refuse('The script after “sh -c” must be written out, with no variable that lacks a value.')
    const [zero = 'bash', ...args] = rest.flatMap((word) => expandedNames(word, where))
    const inherited = [...setting.state.variables].filter(([name]) => setting.state.exported.has(name))
    const variables = new Map([...inherited, ...env])
    const state = {
      ...newState(),
      folder: setting.state.folder,
      args,
      variables: new Map([...variables, ['0', zero]]),
      exported: new Set(variables.keys())
    }
    if (options?.text.includes('e')) state.options.add('errexit')
    return this.steps.asParts(() =>
      this.subshell(readSource(this.draft.spelledOut(script.text)).script, { ...setting, state, isTested: false })
    )
  }
}
