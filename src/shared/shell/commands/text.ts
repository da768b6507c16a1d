/** The small commands that scripts use on names and lists. */
import { hasLists } from '../files/file-list'
import { expandedNames } from '../files/operands'
import { nameOf, parentOf } from '../files/patterns'
import { hasMarks, refuse, textOf } from '../word'
import type { Call, CallResult } from './call'
import { readOptions } from './options'

const textsOf = (call: Call): string[] => call.args.flatMap((word) => expandedNames(word, call))

export function echo(call: Call): CallResult {
  const [first, second] = call.args
  if (!call.outputTo) return {}
  if (first?.list && !second && call.draft.pathsIn(first.list)?.every((path) => /^[\w./-]+$/.test(path)) !== false)
    return { output: call.draft.printed({ ...first.list, separator: ' ' }) }
  if (/^-[neE]*[eE]/.test(first?.text ?? '')) refuse('What “echo -e” prints cannot be used by the script. Use printf.')
  const texts = textsOf(call)
  return { output: texts[0] === '-n' ? texts.slice(1).join(' ') : `${texts.join(' ')}\n` }
}

export function printf(call: Call): CallResult {
  const [format = '', ...values] = call.outputTo || call.args[0]?.text === '-v' ? textsOf(call) : []
  if (format.startsWith('-') || /[%\\]/.test(format.replace(/%[s%]|\\(?:[nt\\]|0(?!\d))/g, '')))
    refuse('printf can be taken only with %s, \\n, \\t and \\0 in its format.')
  const fixed: Readonly<Record<string, string>> = { '%%': '%', '\\n': '\n', '\\t': '\t', '\\0': '\0', '\\\\': '\\' }
  let [output, used] = ['', 0]
  do output += format.replace(/[%\\]./g, (found) => fixed[found] ?? values[used++] ?? '')
  while (used > 0 && used < values.length && output.length < 1_000_000)
  return used > 0 && used < values.length ? refuse('printf prints too much.') : { output }
}

export function pathPart(call: Call): CallResult {
  const [path = '', suffix, more] = textsOf(call)
  if (
    hasMarks(path + (suffix ?? '')) ||
    path.startsWith('-') ||
    more !== undefined ||
    (suffix && call.name === 'dirname')
  )
    refuse(`${call.name} can be taken only with one name that the script itself gives.`)
  const trimmed = call.draft.spelledOut(path).replace(/(?<=.)\/+$/, '')
  const name = nameOf(trimmed)
  if (call.name === 'dirname') return { output: `${parentOf(trimmed) || (trimmed.startsWith('/') ? '/' : '.')}\n` }
  return { output: `${suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name}\n` }
}

export function cat(call: Call): CallResult {
  const { operands } = readOptions('cat', '', call.args)
  if (operands.length === 0) return { output: call.input }
  if (call.outputTo === 'substitution')
    refuse('Perlpie does not read names or values from a file, as “cat” would here.')
  return { output: { contentsOf: operands } }
}

function pipedText({ input, name }: Call): string {
  return typeof input === 'string' && !hasMarks(input)
    ? input
    : refuse(`The command “${name}” can be taken only on a list of names from a pipe.`)
}

/** `sort` and `uniq`. The order of the files does not matter to rules, but a name that comes twice does. */
export function sort(call: Call): CallResult {
  const { draft, state, name } = call
  const options = readOptions(
    name,
    name === 'sort' ? 'u|unique z|zero-terminated r|reverse' : 'z|zero-terminated',
    call.args
  )
  const input = pipedText(options.operands.length > 0 ? { ...call, input: undefined } : call)
  const [list, other] = draft.listsIn(input, state.folder) ?? []
  const dropsRepeats = name === 'uniq' || options.has('u')
  if (list && !other && !options.has('r'))
    return {
      output: draft.printed({ ...list, repeats: dropsRepeats && list.repeats === 'names' ? undefined : list.repeats })
    }
  const end = options.has('z') ? '\0' : '\n'
  const lines = draft
    .spelledOut(input)
    .split(end)
    .filter((line, index, all) => line !== '' || index < all.length - 1)
  if (name === 'sort') lines.sort()
  if (options.has('r')) lines.reverse()
  return {
    output: lines.flatMap((line, index) => (dropsRepeats && line === lines[index - 1] ? [] : [line + end])).join('')
  }
}

/** `cut -d: -f1` takes the names from the lines that grep prints. */
export function cut(call: Call): CallResult {
  const { draft, state } = call
  const options = readOptions('cut', 'd|delimiter= f|fields=', call.args)
  const [delimiter = '\t', field = ''] = [options.valuesOf('d')[0], options.valuesOf('f')[0]]
  if (!/^[1-9]\d*$/.test(field) || options.operands.length > 0)
    refuse('cut can be taken only on a pipe, with the number of one field.')
  const input = pipedText(call)
  const lists = draft.listsIn(input, state.folder)
  if (
    delimiter === ':' &&
    field === '1' &&
    lists?.every((list) => list.repeats && !draft.pathsIn(list)?.some((path) => path.includes(':')))
  )
    return { output: lists.map((list) => draft.printed({ ...list, repeats: 'names' })).join('') }
  const cutLine = (line: string): string =>
    line.includes(delimiter) ? (line.split(delimiter)[Number(field) - 1] ?? '') : line
  return { output: draft.spelledOut(input).replace(/.+/g, cutLine) }
}

function charactersOf(set: string): string[] {
  const named = set
    .replace('[:lower:]', 'a-z')
    .replace('[:upper:]', 'A-Z')
    .replace(/\\(?:n|t|0{1,3}|\\)/g, (found) => ({ n: '\n', t: '\t', '\\': '\0\\' })[found.charAt(1)] ?? '\0')
  if (/\[[:=]|\*\]|\\|[^\0-\x7f]/.test(named)) refuse(`tr’s “${set}” cannot be taken.`)
  const range = (_: string, from: string, to: string): string =>
    String.fromCharCode(
      ...Array.from({ length: to.charCodeAt(0) - from.charCodeAt(0) + 1 }, (_, index) => from.charCodeAt(0) + index)
    )
  return [...named.replace(/([^])-([^])/g, range)]
}

export function tr(call: Call): CallResult {
  const { draft, state } = call
  const options = readOptions('tr', 'd|delete', call.args, true)
  const [from = [], to = []] = options.operands.map((word) => charactersOf(textOf(word, 'the characters of tr')))
  if (options.operands.length !== (options.has('d') ? 1 : 2)) refuse('tr needs two sets of characters, or one with -d.')
  const input = pipedText(call)
  const [list, other] = (hasLists(input) && draft.listsIn(input, state.folder)) || []
  const separator = (['\0', '\n', ' '] as const).find((one) => one === to.join(''))
  if (list && !other && separator && from.join('') === list.separator)
    return { output: draft.printed({ ...list, separator }) }
  const translated = (char: string): string =>
    from.includes(char) ? (to[from.lastIndexOf(char)] ?? to.at(-1) ?? '') : char
  return { output: draft.spelledOut(input).replace(/[^]/g, translated) }
}
