import type { Function as FunctionNode } from 'unbash'
import type { Word } from '../word'

export type ShellValue = string | readonly string[]

/** What a shell remembers from one command to the next. A subshell works on a copy. */
export interface ShellState {
  readonly variables: Map<string, ShellValue>
  readonly exported: Set<string>
  readonly functions: Map<string, FunctionNode>
  /** `errexit`, `pipefail`, `globstar` and `nullglob`, where they are on. */
  readonly options: Set<string>
  /** From the project's root, which is ''. */
  folder: string
  /** Where `cd -` and `popd` lead. */
  previousFolder?: string
  pushedFolders: readonly string[]
  /** `$1` and on. Undefined outside a function, where the user fills them in. */
  args?: readonly string[]
  /** Inside a function: what its local variables were before. */
  shadowed?: Map<string, ShellValue | undefined>
  /** In a loop that is read once for all its files: its variable, and the words that name those. */
  eachFile?: { readonly name: string; readonly words: readonly Word[] }
}

export const newState = (): ShellState => ({
  variables: new Map(),
  exported: new Set(),
  functions: new Map(),
  options: new Set(),
  folder: '',
  pushedFolders: []
})

export const subshellOf = (state: ShellState): ShellState => ({
  ...state,
  variables: new Map(state.variables),
  exported: new Set(state.exported),
  functions: new Map(state.functions),
  options: new Set(state.options),
  shadowed: state.shadowed && new Map()
})

/** `$name` of an array is its first item. */
export function valueOf({ variables, args }: ShellState, name: string): string | undefined {
  if (/^[1-9]\d*$/.test(name)) return args && (args[Number(name) - 1] ?? '')
  if (name === '#') return args && String(args.length)
  const value = variables.get(name)
  return typeof value === 'object' ? (value[0] ?? '') : value
}
