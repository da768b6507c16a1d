/** Follows a script's lists, pipes and loops as bash would, but runs nothing: its commands add rules to a draft. */
import type { AndOr, CommandNode, CompoundList, Pipeline, PipelineNode, Statement } from 'unbash'
import { textIn } from '../commands/call'
import type { Draft } from '../draft'
import { plainWord, refuse, shown, type Word } from '../word'
import { Jump } from './builtins'
import { Caller } from './caller'
import { forTurns, readTurns, type Turns } from './loops'
import { catching, type Ending, type Setting } from './setting'
import type { ShellSource } from './source'
import { newState, subshellOf } from './state'
import { NeverTaken, Steps, type StepRefusal } from './steps'

const keywords: Readonly<Record<string, string>> = {
  If: 'if',
  Case: 'case',
  Select: 'select',
  Coproc: 'coproc',
  TestCommand: '[[ … ]]',
  ArithmeticFor: 'for (( … ))',
  ArithmeticCommand: '(( … ))'
}

export class Interpreter {
  /** The first failure that kept a later step from running. */
  skippedFor: StepRefusal | undefined
  /** Whether the last command that did anything was taken leniently, so that bash would have ended in failure. */
  endsLeniently = false
  stopsAtFailure = false
  private readonly steps: Steps
  private readonly caller: Caller

  constructor(
    private readonly source: ShellSource,
    private readonly draft: Draft,
    leftOut: readonly string[]
  ) {
    this.steps = new Steps(source.text, draft, leftOut)
    this.caller = new Caller(draft, this.steps, this)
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

  subshell({ commands }: Pick<CompoundList, 'commands'>, setting: Setting): Ending {
    const ending = catching(/./, () => this.list(commands, { ...setting, state: subshellOf(setting.state) }))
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
        this.caller.spend(textIn(last.output).length)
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
      endings.push(commands.length > 1 ? catching(/./, () => this.command(command, own)) : this.command(command, own))
    }
    const last = endings.at(-1) ?? {}
    const { failure, cause } =
      (setting.state.options.has('pipefail') && endings.find((ending) => ending.failure)) || last
    if (isNegated)
      return { ...last, failure: failure ? undefined : 'it succeeds, after a “!”', cause: undefined, isTolerated: true }
    return { ...last, failure, cause, isTolerated: false }
  }

  command(node: CommandNode | CompoundList, setting: Setting): Ending {
    const { state } = setting
    const where = { state, draft: this.draft }
    switch (node.type) {
      case 'Command':
        return this.caller.simple(node, setting)
      case 'Function':
        state.functions.set(node.name.value, node)
        return {}
      case 'Subshell':
        return this.subshell(node.body, setting)
      case 'BraceGroup':
        return this.list(node.body.commands, setting)
      case 'Redirected': {
        const { input = setting.input, dropsOutput } = this.caller.redirects(node.redirects, setting)
        const ending = this.command(node.command, { ...setting, input })
        return dropsOutput ? { ...ending, output: '' } : ending
      }
      case 'For': {
        const expander = this.caller.expander(setting)
        const words =
          node.wordlist?.flatMap((word) => expander.words(word)) ??
          state.args?.map(plainWord) ??
          refuse('This “for” goes through the arguments of a script. Write them after “in”.')
        return this.loop(forTurns(node.name.text, words, node.body, where), node.body, setting)
      }
      case 'While':
        return this.loop(readTurns(node, setting.input, this.caller.expander(setting), where), node.body, {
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
        state: { ...state, eachFile: { name: turns.name, words: words.map((word) => ({ ...word, mayBeEmpty: true })) } }
      })
      // A command that fails at one file goes on with the others, so its failure decides nothing for them.
      const each = commands.flatMap(({ command }) => (command.type === 'AndOr' ? command.commands : [command]))
      const endings = turns.runs.flatMap((words) => each.map((command) => this.step(command, own(words))))
      const failed = endings.find(({ failure }) => failure)
      if (failed && stopsAtFailure())
        refuse(`Under set -e, a shell would stop part way through this loop (${failed.failure}).`)
      return { wasLenient: turns.runs.flat().every(({ list }) => !list) && endings.at(-1)?.wasLenient }
    }
    let [output, last]: [string, Ending & { jump?: string }] = ['', {}]
    for (const values of turns.values) {
      if (last.failure && !last.isTolerated && stopsAtFailure()) this.stop(last)
      for (const [name, value] of values) state.variables.set(name, value)
      last = catching(/break|continue/, () => this.list(commands, setting))
      output += textIn(last.output)
      if (last.jump === 'break') break
    }
    return { ...last, output }
  }
}
