/** sed's options, in the GNU form and the BSD one. They may stand anywhere among the files. */
import { hasMarks, refuse, type Word } from '../word'

export interface Options {
  scripts: string[]
  operands: Word[]
  inPlace?: string
  extended: boolean
  quiet: boolean
  /** `-z`: records end with NUL, so a text file is one record. */
  wholeFile: boolean
}

const longOptions: Readonly<Record<string, string>> = {
  expression: 'e',
  'in-place': 'i',
  'regexp-extended': 'E',
  quiet: 'n',
  silent: 'n',
  'null-data': 'z',
  separate: 's',
  unbuffered: 'u',
  'follow-symlinks': 's',
  sandbox: 's',
  file: 'f'
}

function asShort(option: string): string {
  const [, name, value = ''] = /^--([^=]*)(?:=(.*))?$/s.exec(option) ?? []
  if (name === undefined) return option.slice(1)
  // sed takes any start of a name that fits only one.
  const [known, other] = Object.keys(longOptions).filter((whole) => whole.startsWith(name))
  if (known === undefined || other) refuse(`sed’s option --${name} cannot be taken. Leave it out.`)
  return longOptions[known] + value
}

const scriptIn = (word: Word | undefined): string => {
  if (!word) refuse('The sed command has no script. Paste the whole command.')
  return word.list ? refuse('The sed command has a list of files where its script should be.') : word.text
}

/** On macOS the extension is a word of its own: `-i ''` or `-i .bak`. */
const isExtension = (word: Word | undefined): boolean =>
  word !== undefined && /^(?:|~|\.(?:bak|backup|orig|original|old|tmp|bk|bkp|save))$/.test(word.text)

function applyBundle(options: Options, bundle: string, rest: Word[]): void {
  for (const [index, letter] of bundle.split('').entries()) {
    const value = bundle.slice(index + 1)
    if (letter === 'e') return void options.scripts.push(value || scriptIn(rest.shift()))
    if (letter === 'i') return void (options.inPlace = value || (isExtension(rest[0]) ? scriptIn(rest.shift()) : ''))
    if (letter === 'E' || letter === 'r') options.extended = true
    else if (letter === 'n') options.quiet = true
    else if (letter === 'z') options.wholeFile = true
    else if (letter === 'f') refuse('sed’s -f reads its script from a file. Paste the script itself after -e.')
    else if (letter !== 's' && letter !== 'u') refuse(`sed’s option -${letter} cannot be taken. Leave it out.`)
  }
}

export function readOptions(words: readonly Word[]): Options {
  const options: Options = { scripts: [], operands: [], extended: false, quiet: false, wholeFile: false }
  const rest = [...words]
  for (let word; (word = rest.shift());) {
    if (word.text === '--') options.operands.push(...rest.splice(0))
    else if (/^-./s.test(word.text)) applyBundle(options, asShort(word.text), rest)
    else options.operands.push(word)
  }
  if (options.scripts.length === 0) options.scripts.push(scriptIn(options.operands.shift()))
  if (hasMarks(options.inPlace ?? ''))
    refuse(`A shell variable cannot be part of -i${options.inPlace}. Write its value there.`)
  return options
}
