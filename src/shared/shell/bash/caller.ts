/** Expands one command, and hands it to a function, a builtin or the reader of a program. */
import type { Command, CommandNode, CompoundList, Function as FunctionNode, ParsedScript, Redirection } from 'unbash'
import { UserError } from '../../model/errors'
import { programOf, whyNotTaken } from '../commands'
import { textIn, type Call } from '../commands/call'
import { isEditor, programName, withoutPrefixes } from '../commands/names'
import type { Draft } from '../draft'
import { hasLists } from '../files/file-list'
import { expandedNames } from '../files/operands'
import { checkLimit, PastLimit } from '../limits'
import type { Values } from '../variables'
import { hasMarks, plainWord, refuse, shown, type Word } from '../word'
import { builtins, declarers } from './builtins'
import { Expander } from './expand'
import { catching, type Ending, type Setting } from './setting'
import { assignedValue, commandWords, readDeclaration, readRedirects, type Redirects } from './simple-command'
import { readSource } from './source'
import { newState, subshellOf } from './state'
import { NeverTaken, type Steps } from './steps'

/** Reads the commands inside a function or a `$(…)`. */
interface Flow {
  command(node: CommandNode | CompoundList, setting: Setting): Ending
  subshell(list: Pick<CompoundList, 'commands'>, setting: Setting): Ending
}

export class Caller {
  private characters = 0

  constructor(
    private readonly draft: Draft,
    private readonly steps: Steps,
    private readonly flow: Flow
  ) {}

  readonly spend = (characters: number): void => checkLimit('characters', (this.characters += characters))

  private captured(script: ParsedScript | undefined, setting: Setting): Ending {
    const state = subshellOf(setting.state)
    state.options.delete('errexit')
    const own: Setting = { state, input: undefined, outputTo: 'substitution', oneByOne: false, isTested: false }
    const ending = this.steps.asParts(() => this.flow.subshell(script ?? refuse('This is nested too deeply.'), own))
    return typeof ending.output === 'object' ? refuse('The contents of a file cannot be used by the script.') : ending
  }

  /** `onSubstitution` is told how each `$(…)` ended. */
  expander(setting: Setting, onSubstitution?: (ending: Ending) => void): Expander {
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

  redirects(all: readonly Redirection[], setting: Setting): Redirects {
    return readRedirects(all, this.expander(setting), (script) => textIn(this.captured(script, setting).output))
  }

  simple(node: Command, setting: Setting): Ending {
    const { state } = setting
    const where = { state, draft: this.draft }
    let substituted: Ending = {}
    const expander = this.expander(setting, (ending) => (substituted = ending))
    const { input = setting.input, dropsOutput } = this.redirects(node.redirects, setting)
    if (declarers.test(node.name?.text ?? '')) {
      readDeclaration(node, expander, where)
      return {}
    }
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
    // A path into the project is the project's own program, unless it is a copy of perl or sed.
    const isOwn = !isEditor(name) && /^\.{0,2}[^/]*\//.test(written) && !/^(?:\/|[A-Za-z]:)/.test(written)
    if (!isOwn && /^(?:ba|da|z)?sh$/.test(name) && /^-[eux]*c$/.test(given[0]?.text ?? ''))
      return this.callShell(given, env, setting)
    const program = isOwn ? undefined : ((isStarted ? undefined : builtins.get(written)) ?? programOf(name))
    if (!program)
      throw new NeverTaken(first?.list ? 'A list of files stands where a command should.' : whyNotTaken(shown(written)))
    const args = given.map((word) =>
      !word.list && hasLists(word.text) && !/^(?:echo|printf)$/.test(name) ? this.quotedList(word, name, setting) : word
    )
    const run: Call['run'] = (next, changes) =>
      this.steps.counted(() => this.call(next, env, { ...setting, ...changes }, true))
    return program({ ...setting, name, args, env, draft, run })
  }

  /** In quotes, all the names of a list are one word, which names no file if there are several. */
  private quotedList(word: Word, program: string, { state }: Setting): Word {
    const { draft } = this
    const [list, other] = (isEditor(program) && draft.listsIn(word.text, state.folder)) || []
    const hasSeveral = list && !other && draft.pathsIn(list)?.length !== 1
    return hasSeveral && draft.mendsList('In quotes, a shell would pass the whole list as one name')
      ? { ...word, list }
      : plainWord(draft.spelledOut(word.text))
  }

  private callFunction({ body }: FunctionNode, words: readonly Word[], env: Values, setting: Setting): Ending {
    const { state } = setting
    const outer = { args: state.args, shadowed: state.shadowed, exported: [...state.exported] }
    const args = words.flatMap((word) => expandedNames(word, { state, draft: this.draft }))
    const shadowed = new Map([...env.keys()].map((name) => [name, state.variables.get(name)]))
    Object.assign(state, { args, shadowed })
    for (const [name, value] of env) {
      state.exported.add(name)
      state.variables.set(name, value)
    }
    try {
      return { ...catching(/return/, () => this.flow.command(body, setting)), isTolerated: false }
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
      this.flow.subshell(readSource(this.draft.spelledOut(script.text)).script, { ...setting, state, isTested: false })
    )
  }
}
