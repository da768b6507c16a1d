/** A sed script as a list of commands. Patterns and replacements stay in sed's syntax. */
import { variableName } from '../variables'
import { invalid, namesIn, refuse } from '../word'
import { bracket, unescapeText } from './escapes'

export interface Regex {
  /** Empty stands for the one used last. */
  readonly text: string
  readonly ignoreCase: boolean
  readonly multiline: boolean
}

export type Address =
  /** `line` is Perl: digits or a variable. */
  | { readonly kind: 'line'; readonly line: string }
  | { readonly kind: 'last' }
  | { readonly kind: 'step'; readonly first: number; readonly step: number }
  | { readonly kind: 'more'; readonly lines: string }
  | { readonly kind: 'match'; readonly regex: Regex }

export interface Substitute {
  readonly name: 's'
  readonly regex: Regex
  readonly replacement: string
  readonly global: boolean
  readonly nth: number
  readonly print: boolean
}

type Action =
  | Substitute
  | { readonly name: 'y'; readonly from: string; readonly to: string }
  | { readonly name: 'a' | 'i' | 'c'; readonly text: string }
  | { readonly name: 'd' | 'p' | 'n' | 'N' | 'P' | 'D' }
  /** A branch with no label goes to the end of the script. */
  | { readonly name: ':' | 'b' | 't' | 'T'; readonly label: string }
  | { readonly name: '{'; readonly body: readonly SedCommand[] }

export type SedCommand = Action & { readonly first?: Address; readonly last?: Address; readonly negated: boolean }

const untaken: ReadonlyArray<readonly [letters: string, what: string]> = [
  ['gGhHx', 'uses the hold space'],
  ['rRwW', 'reads or writes another file'],
  ['e', 'runs a shell command'],
  ['qQ', 'quits part way']
]
const maxDepth = 50

class Reader {
  private at = 0

  constructor(private readonly script: string) {}

  private take(what: RegExp): RegExpExecArray | null {
    what.lastIndex = this.at
    const match = what.exec(this.script)
    if (match) this.at = what.lastIndex
    return match
  }

  private fail(problem: string): never {
    return invalid(`The sed script “${this.script.slice(0, 200)}” ${problem}.`)
  }

  commands(depth: number): SedCommand[] {
    if (depth > maxDepth) this.fail('nests its blocks too deeply')
    const commands: SedCommand[] = []
    for (;;) {
      this.take(/(?:[\s;]|#.*)*/y)
      if (this.at >= this.script.length) return depth === 0 ? commands : this.fail('has a { that is never closed')
      if (this.take(/\}/y)) return depth > 0 ? commands : this.fail('has a } that closes nothing')
      commands.push(this.command(depth))
    }
  }

  private command(depth: number): SedCommand {
    const first = this.address()
    const last =
      first && this.take(/\s*,\s*/y)
        ? (this.address() ?? this.fail('has a range whose end cannot be taken'))
        : undefined
    if (first?.kind === 'more') this.fail('starts an address with +')
    if (first?.kind === 'line' && first.line === '0' && last?.kind !== 'match') this.fail('addresses line 0')
    const negated = this.take(/[ \t]*(!?)[ \t]*/y)?.[1] === '!'
    const action = this.action(depth)
    if (action.name === ':' && (first || action.label === '')) this.fail('has a label with an address, or with no name')
    if (!('label' in action) && !this.take(/[ \t]*(?=[;\n}#]|$)/y))
      this.fail(`has extra text after its ${action.name} command, at “${this.script.slice(this.at, this.at + 20)}”`)
    return { ...action, first, last, negated }
  }

  private address(): Address | undefined {
    const step = this.take(/(\d+)~([1-9]\d*)/y)
    if (step) return { kind: 'step', first: Number(step[1]), step: Number(step[2]) }
    const [, plus, digits, variable] = this.take(/(\+?)(?:0*(\d+)|(\ufdd0[^\ufdd1]*\ufdd1))/y) ?? []
    const line = digits ?? (variable && `$${variableName(namesIn(variable).join(''))}`)
    if (line) return plus ? { kind: 'more', lines: line } : { kind: 'line', line }
    if (this.take(/\$/y)) return { kind: 'last' }
    const delimiter = this.take(/\\?(\/)|\\([^\n\\\ufdd0])/uy)
    if (!delimiter) return undefined
    const text = this.delimited(delimiter[1] ?? delimiter[2] ?? '', true)
    const flags = this.take(/[IM]*/y)?.[0] ?? ''
    return { kind: 'match', regex: { text, ignoreCase: flags.includes('I'), multiline: flags.includes('M') } }
  }

  /** As in sed, an escaped delimiter loses its backslash, and one inside brackets needs none. */
  private delimited(delimiter: string, isRegex: boolean): string {
    let text = ''
    for (;;) {
      const next = (isRegex && delimiter !== '[' && this.take(bracket)) || this.take(/\\[^]|[^\n]/uy)
      if (!next) this.fail(`lacks a closing ${delimiter}`)
      if (next[0] === delimiter) return text
      text += next[0] === `\\${delimiter}` && (isRegex || delimiter !== '&') ? delimiter : next[0]
    }
  }

  private twoParts(isRegex: boolean): [string, string] {
    const delimiter = this.take(/[^\n\\\ufdd0]/uy)?.[0] ?? this.fail('lacks a delimiter')
    return [this.delimited(delimiter, isRegex), this.delimited(delimiter, false)]
  }

  private action(depth: number): Action {
    const name = this.take(/[^\n;]/uy)?.[0]
    if (name === 's') return this.substitute()
    if (name === 'd' || name === 'p' || name === 'n' || name === 'N' || name === 'P' || name === 'D') return { name }
    if (name === ':' || name === 'b' || name === 't' || name === 'T')
      return { name, label: this.take(name === ':' ? /[ \t]*([^\s;]*)/y : /[ \t]*([^\s;}]*)/y)?.[1] ?? '' }
    if (name === 'a' || name === 'i' || name === 'c') return { name, text: this.text() }
    if (name === '{') return { name, body: this.commands(depth + 1) }
    if (name === 'y') {
      const [from = '', to = ''] = this.twoParts(false).map(unescapeText)
      if (namesIn(from + to).length > 0)
        this.fail('has a shell variable in its y command, where it cannot be passed as data')
      return [...from].length === [...to].length
        ? { name, from, to }
        : this.fail('has a y command with lists of unequal length')
    }
    if (name === undefined || name === '\ufdd0')
      this.fail('lacks a command. In double quotes the shell takes $d and the like for variables: use single quotes')
    const what = untaken.find(([letters]) => letters.includes(name))?.[1]
    return (what || '=lFzv'.includes(name) ? refuse : invalid)(
      `sed’s “${name}” command${what ? `, which ${what},` : ''} cannot be taken. ` +
        'Perlpie translates s, y, d, p, n, a, i, c, N, P, D, b, t and T; write anything else as a Perl rule.'
    )
  }

  private text(): string {
    // `$a\` adds no line, only the line break that the last one may lack.
    if (this.take(/[ \t]*\\$/y)) return ''
    this.take(/[ \t]*(?:\\[ \t]*\n|\\)?/y)
    const text = this.take(/(?:\\[^]|[^\n\\])+/y)?.[0] ?? this.fail('has an a, i or c command with no text')
    return `${unescapeText(text)}\n`
  }

  private substitute(): Substitute {
    const [text, replacement] = this.twoParts(true)
    const flags = this.take(/(?:[ \t]*[gpiImM\d])*/y)?.[0] ?? ''
    const other = this.take(/[^\s;}#]/uy)?.[0]
    // What follows a stray delimiter can look like one of these flags.
    const isStray = this.take(other === 'w' ? /(?=.*\/g?$)/my : /(?![gpiImM\d]*(?:[\s;}]|$))/y)
    if ((other === 'e' || other === 'w') && !isStray)
      refuse(
        `The “${other}” flag of sed’s s command ${other === 'e' ? 'runs a shell command' : 'writes another file'}, and cannot be taken.`
      )
    if (other)
      this.fail('has an s command with an unknown flag. If its text holds a slash, use another delimiter: s|old|new|')
    const nth = Number(/\d+/.exec(flags)?.[0] ?? 1)
    if (nth === 0) this.fail('asks for match number 0')
    const regex = { text, ignoreCase: /i/i.test(flags), multiline: /m/i.test(flags) }
    return { name: 's', regex, replacement, global: flags.includes('g'), nth, print: flags.includes('p') }
  }
}

export const readScript = (script: string): SedCommand[] => new Reader(script).commands(0)

/** The commands and those in their blocks, in the order written. */
export const flattened = (commands: readonly SedCommand[]): SedCommand[] =>
  commands.flatMap((command) => (command.name === '{' ? [command, ...flattened(command.body)] : [command]))
