/** perl's command-line switches, read as perl reads them. */
import { hasMarks, refuse, type Word } from '../word'

export interface Switches {
  programs: string[]
  loop?: 'n' | 'p'
  inPlace?: string
  /** `$/`: null reads whole files, and '' paragraphs. */
  separator: string | null
  chomp: boolean
  /** `$\`. */
  ending: string | null
  /** With `-a` or `-F`: the pattern as it was given, or null for white space. */
  split?: string | null
  /** Each as it would follow `use`, a leading `-` meaning `no`. */
  modules: string[]
  allFeatures: boolean
  takesVariables: boolean
  bytes: boolean
}

const unwanted: Readonly<Record<string, string>> = {
  I: 'adds a folder of modules, and rules cannot read the machine’s files',
  c: 'only checks the program',
  d: 'starts the debugger',
  x: 'reads the program from a file',
  S: 'looks for a program file'
}

function separatorOf(digits: string): string | null {
  const hex = /^0x/i.test(digits)
  const code = hex ? parseInt(digits.slice(2), 16) : parseInt(digits, 8)
  if (code > (hex ? 0x10ffff : 0o377)) return null
  return code === 0 && !hex && digits.length > 1 ? '' : String.fromCodePoint(code)
}

/** Applies the switch at the start of `bundle`, and returns what is left of the bundle. */
function applySwitch(switches: Switches, bundle: string, nextWord: () => string): string {
  const [letter, rest] = [bundle.charAt(0), bundle.slice(1)]
  const start = (what: RegExp): string => what.exec(bundle)?.[0] ?? letter
  let used = letter
  switch (letter) {
    case 'e':
    case 'E':
      switches.allFeatures ||= letter === 'E'
      switches.programs.push(rest || nextWord())
      return ''
    case 'M':
    case 'm':
      switches.modules.push(letter === 'm' && !rest.includes('=') ? `${rest} ()` : rest)
      return ''
    case 'p':
    case 'n':
      if (switches.loop !== 'p') switches.loop = letter
      break
    case 'i':
      used = start(/^\S+/)
      switches.inPlace = used.slice(1)
      break
    case 'F':
      used = start(/^\S+/)
      switches.split = used.slice(1)
      switches.loop ??= 'n'
      break
    case 'a':
      switches.split ??= null
      switches.loop ??= 'n'
      break
    case '0':
      used = start(/^0(?:[xX][\da-fA-F]+$|[0-7]{0,3})/)
      switches.separator = separatorOf(used)
      break
    case 'g':
      switches.separator = null
      break
    case 'l':
      used = start(/^l0?[0-7]{0,3}/)
      switches.chomp = true
      if (used.length > 1) switches.ending = String.fromCharCode(parseInt(used.slice(1), 8) % 256)
      else switches.ending = switches.separator === '' ? '\n\n' : switches.separator
      break
    case 'C':
      used = start(/^C(?:\d+|[IOESioDALa]*)/)
      switches.bytes = used === 'C0'
      break
    case 's':
      switches.takesVariables = true
      break
    case ' ':
      return /^ *-(.*)/s.exec(rest)?.[1] ?? ''
    default:
      // Warnings, taint checks and site customisation do not change what is written.
      if (!'wWXtTf'.includes(letter))
        refuse(
          `perl’s switch -${letter} cannot be taken${letter in unwanted ? `: it ${unwanted[letter]}` : ''}. Leave it out.`
        )
  }
  return bundle.slice(used.length)
}

/** The switches, and the arguments that follow them. */
export function readSwitches(words: readonly Word[]): { switches: Switches; rest: Word[] } {
  const switches: Switches = {
    programs: [],
    separator: '\n',
    chomp: false,
    ending: null,
    modules: [],
    allFeatures: false,
    takesVariables: false,
    bytes: false
  }
  const rest = [...words]
  const nextWord = (): string => {
    const word = rest.shift() ?? refuse('perl’s -e has no program after it. Paste the whole command.')
    return word.list ? refuse('The perl command has a list of files where its program should be.') : word.text
  }
  while (/^-./s.test(rest[0]?.text ?? '')) {
    const word = nextWord()
    if (word === '--') break
    if (word.startsWith('--')) refuse(`perl’s switch ${word} cannot be taken. Leave it out.`)
    for (let bundle = word.slice(1); bundle !== '';) bundle = applySwitch(switches, bundle, nextWord)
  }
  const fixed = [switches.inPlace, switches.split, ...switches.modules].find((text) => hasMarks(text ?? ''))
  if (fixed) refuse(`A shell variable cannot be part of a switch, as in “${fixed}”. Write its value there.`)
  return { switches, rest }
}
