/** The commands that change the shell itself. */
import type { Call, CallResult } from '../commands/call'
import { expandedNames, fileName, projectPath } from '../files/operands'
import { refuse } from '../word'
import type { ShellState, ShellValue } from './state'

/** Thrown by `exit`, `return`, `break` and `continue`, and caught where the script goes on. */
export class Jump extends Error {
  /** What was printed before it. */
  output = ''

  constructor(
    readonly kind: string,
    readonly failure?: string
  ) {
    super(kind)
  }
}

export const declarers = /^(?:export|local|readonly|declare|typeset)$/

/** Makes the variable what `export`, `local` or the like says, and gives it the value if there is one. */
export function declareVariable(
  state: ShellState,
  declarer: string,
  name: string,
  value: ShellValue | undefined
): void {
  const isLocal = declarer !== 'export' && declarer !== 'readonly' && state.shadowed !== undefined
  if (isLocal && !state.shadowed?.has(name)) {
    state.shadowed?.set(name, state.variables.get(name))
    state.variables.set(name, '')
  }
  if (declarer === 'export') state.exported.add(name)
  if (value !== undefined) state.variables.set(name, value)
}

function cd(call: Call): CallResult {
  const { state, draft, name } = call
  const [word, other] = call.args.filter(({ text }) => text !== '--')
  if (name !== 'popd' && (!word || other)) refuse(`${name} can be taken only with one folder of the project.`)
  const back = name === 'popd' ? state.pushedFolders.at(-1) : word?.text === '-' ? state.previousFolder : null
  const [text = '', second] = word && back === null ? expandedNames({ ...word, text: fileName(word, call) }, call) : []
  const folder = back === null ? projectPath(text, call) : (back ?? refuse(`${name} has no folder to go back to.`))
  if (second !== undefined || draft.tree.kindOf(folder) !== 'folder')
    refuse(
      `${name} would fail, as the project has no folder “${folder}”. If the project is that folder, leave out the ${name}.`
    )
  if (name !== 'cd')
    state.pushedFolders = name === 'popd' ? state.pushedFolders.slice(0, -1) : [...state.pushedFolders, state.folder]
  state.previousFolder = state.folder
  state.folder = folder
  return {}
}

const optionNames: Readonly<Record<string, string>> = {
  e: 'errexit',
  u: 'nounset',
  x: 'xtrace',
  v: 'verbose',
  E: 'errtrace'
}

function switchOption(state: ShellState, name: string, isOn: boolean): void {
  if (!/^(?:errexit|pipefail|globstar|nullglob|nounset|xtrace|verbose|errtrace|extglob)$/.test(name))
    refuse(`The shell option “${name}” cannot be taken.`)
  if (isOn) state.options.add(name)
  else state.options.delete(name)
}

function set({ state, args }: Call): CallResult {
  const rest = args.map(({ text }) => text)
  while (/^[-+]\w/.test(rest[0] ?? '')) {
    const [sign, ...letters] = rest.shift() ?? ''
    for (const letter of letters)
      switchOption(state, letter === 'o' ? (rest.shift() ?? '') : (optionNames[letter] ?? `-${letter}`), sign === '-')
  }
  return rest.length > 0 ? refuse('set can be taken only with options, such as set -e.') : {}
}

function shopt({ state, args }: Call): CallResult {
  const [how, ...names] = args.map(({ text }) => text)
  if (how !== '-s' && how !== '-u') refuse('shopt can be taken only with -s or -u.')
  for (const name of names) switchOption(state, name, how === '-s')
  return {}
}

function shift({ state, args }: Call): CallResult {
  const count = Number(args[0]?.text ?? 1)
  if (!state.args || !(count >= 0)) refuse('shift can be taken only inside a function.')
  if (count > state.args.length) return { failure: 'shift finds too few arguments' }
  state.args = state.args.slice(count)
  return {}
}

function unset({ state, args }: Call): CallResult {
  for (const { text } of args.filter(({ text }) => !text.startsWith('-'))) {
    if (args[0]?.text === '-f' || !state.variables.has(text)) state.functions.delete(text)
    // An empty value keeps it from being taken for a variable that the user fills in.
    else if (text === 'IFS') state.variables.delete(text)
    else state.variables.set(text, '')
    state.exported.delete(text)
  }
  return {}
}

function jump({ name, args: [word] }: Call): never {
  if (word && /^(?:break|continue)$/.test(name) && word.text !== '1')
    refuse(`${name} can be taken only for the loop that it stands in.`)
  throw new Jump(
    name,
    word && word.text !== '0' && /^(?:exit|return)$/.test(name) ? `it ends with “${name} ${word.text}”` : undefined
  )
}

const nothing = (): CallResult => ({})

export const builtins = new Map<string, (call: Call) => CallResult>(
  Object.entries({
    cd,
    pushd: cd,
    popd: cd,
    set,
    shopt,
    shift,
    unset,
    exit: jump,
    return: jump,
    break: jump,
    continue: jump,
    true: nothing,
    ':': nothing,
    false: () => ({ failure: 'it is “false”' }),
    pwd: ({ draft, state }: Call) => ({ output: `${draft.project.root}${state.folder && `/${state.folder}`}\n` })
  })
)
