/** Reads a command line as bash would, into words. Nothing is run and nothing is looked up. */
import { escapeGlob, mark, markEnd, markStart, refuse, type Word } from './word'

export type Command = readonly Word[]
export type Pipeline = readonly Command[]

export interface Script {
  /** What stood between `;`, `&&` and line breaks. */
  readonly pipelines: readonly Pipeline[]
  /** From `${name:-default}`. */
  readonly defaults: ReadonlyMap<string, string>
}

const controls: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }
const byteRun = /(?:\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}))+/
const ansiEscape = new RegExp(`(${byteRun.source})|\\\\(?:(u[\\da-fA-F]{1,4}|U[\\da-fA-F]{1,8})|c(\\w)|([^]))`, 'g')

function fromBytes(run: string): string {
  const codes = run.split('\\').slice(1)
  const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)))
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(Uint8Array.from(bytes))
  } catch {
    return refuse(`The bytes ${run} inside $'…' are not UTF-8 text. Put them in plain single quotes instead.`)
  }
}

/** The inside of `$'…'`. */
const unescapeAnsi = (text: string): string =>
  text.replace(ansiEscape, (all, bytes?: string, point?: string, control?: string, char: string = '') => {
    if (bytes) return fromBytes(bytes)
    if (control) return String.fromCharCode(control.charCodeAt(0) % 32)
    const code = point ? parseInt(point.slice(1), 16) : controls[char]
    if (code === undefined) return `\\'"?`.includes(char) ? char : all
    return code > 0x10ffff ? refuse(`${all} is not a character.`) : String.fromCodePoint(code)
  })

const literal = (text: string): Word => {
  if (text.includes(markStart) || text.includes(markEnd))
    refuse('The command holds U+FDD0 or U+FDD1, which is not text.')
  return { text, glob: escapeGlob(text) }
}

const unclosed = (what: string): never => refuse(`A ${what} is opened and never closed. Paste the whole command.`)

export const refuseSubstitution = (inner: string): never =>
  refuse(
    `Command substitution, $(${inner}), needs another program to run, and Perlpie never runs one. ` +
      'Put a variable such as $value in its place, and fill that in.'
  )

class Reader {
  private at = 0
  readonly defaults = new Map<string, string>()

  constructor(private readonly line: string) {}

  private take(what: RegExp): RegExpExecArray | null {
    what.lastIndex = this.at
    const match = what.exec(this.line)
    if (match) this.at = what.lastIndex
    return match
  }

  private skipBlank(): void {
    while (this.take(/[ \t\u00a0]+|\\[ \t]*(?:\n|$)|#.*/y));
  }

  pipelines(): Pipeline[] {
    const pipelines: Pipeline[] = []
    while (this.at < this.line.length) {
      this.take(/\s*[$%] (?=\S)/y) // A prompt, copied with the command.
      const pipeline = this.pipeline()
      if (pipeline.length > 0) pipelines.push(pipeline)
      if (!this.take(/[;\n]|&&|$/y)) this.refuseOperator()
    }
    return pipelines
  }

  private pipeline(): Pipeline {
    const commands = [this.command()]
    while (this.take(/\|(?![|&])\s*/y)) commands.push(this.command())
    if (commands.every((command) => command.length > 0)) return commands
    return commands.length === 1 ? [] : refuse('A pipe, |, has no command on one side. Paste the whole command.')
  }

  private command(): Command {
    const words: Word[] = []
    for (this.skipBlank(); ; this.skipBlank()) {
      const redirection = this.take(/(?:\d?[<>]|&>)[<>&|]*[ \t]*[^\s;|&]*/y)?.[0]
      if (redirection)
        refuse(
          `The redirection “${redirection.trim()}” cannot be taken: Perlpie changes files where they are. ` +
            'Leave it out, add -i, and name the files at the end of the command.'
        )
      const word = this.word()
      if (!word) return words
      words.push(word)
    }
  }

  private refuseOperator(): never {
    const operator = this.take(/\|[|&]|[^]/y)?.[0] ?? ''
    return refuse(
      `The shell’s “${operator}” cannot be taken. If it belongs to the program, put the program in single quotes.`
    )
  }

  private word(): Word | null {
    const curly = this.take(/[‘’“”]/y)?.[0]
    if (curly) refuse(`${curly} is a typographic quote, as web pages print them. Retype the quotes as ' or ".`)
    const pieces: Word[] = []
    for (let next; (next = this.unquoted());) for (const piece of next) pieces.push(piece)
    if (pieces.length === 0) return null
    const text = pieces.map((piece) => piece.text).join('')
    const [first, second] = pieces.flatMap((piece) => piece.outputOf ?? [])
    if (first !== undefined && (text !== '' || second !== undefined)) refuseSubstitution(first)
    return { text, glob: pieces.map((piece) => piece.glob).join(''), outputOf: first }
  }

  private unquoted(): Word[] | null {
    const bare = this.take(/[^ \t\n\u00a0|&;<>()'"\\$`]+/y)?.[0]
    if (bare) return [{ text: literal(bare).text, glob: bare }]
    if (this.take(/\\\n/y)) return []
    if (this.take(/\\/y)) return [literal(this.take(/[^]/uy)?.[0] ?? '')]
    if (this.take(/'/y)) return [literal(this.take(/([^']*)'/y)?.[1] ?? unclosed('single quote'))]
    if (this.take(/\$'/y))
      return [literal(unescapeAnsi(this.take(/((?:[^'\\]|\\[^])*)'/y)?.[1] ?? unclosed('single quote')))]
    if (this.take(/\$?"/y)) return this.doubleQuoted()
    const expansion = this.expansion()
    return expansion && [expansion]
  }

  private doubleQuoted(): Word[] {
    const pieces = [literal('')]
    while (!this.take(/"/y)) {
      const plain = this.take(/\\\n|\\([$`"\\])|([^"$`\\]+|\\)/y)
      pieces.push(plain ? literal(plain[1] ?? plain[2] ?? '') : (this.expansion() ?? unclosed('double quote')))
    }
    return pieces
  }

  private expansion(): Word | null {
    if (this.take(/`/y)) return { ...literal(''), outputOf: this.take(/([^`]*)`/y)?.[1] ?? unclosed('backquote') }
    if (!this.take(/\$/y)) return null
    if (this.take(/\(\(/y))
      refuse('Shell arithmetic, $((…)), cannot be taken. Put its result or a variable in its place.')
    if (this.take(/\(/y)) return { ...literal(''), outputOf: this.untilClosed() }
    const written = this.take(/[A-Za-z_]\w*|[\d@*#?$!-]|\{\w+\}/y)?.[0] ?? this.withDefault()
    return written ? { text: mark(written), glob: mark(written) } : literal('$')
  }

  private withDefault(): string | null {
    const braced = this.take(/\{[^}]*\}?/y)?.[0]
    if (!braced) return null
    const required = /^\{(\w+):?\?[^$`]*\}$/.exec(braced)?.[1]
    if (required) return `{${required}}`
    const [, name, value] = /^\{([A-Za-z_]\w*):?[-=]([^$`'"\\]*)\}$/.exec(braced) ?? []
    if (name === undefined || value === undefined)
      refuse(`The shell expansion $${braced} cannot be taken. Use a plain variable: its value needs no escaping here.`)
    this.defaults.set(name, literal(value).text)
    return `{${name}}`
  }

  private untilClosed(): string {
    const from = this.at
    for (let depth = 1; depth > 0;) {
      const text = this.take(/'[^']*'|"(?:[^"\\]|\\[^])*"|\\[^]|[^]/y)?.[0] ?? unclosed('command substitution, $(,')
      if (text === '(') depth++
      if (text === ')') depth--
    }
    return this.line.slice(from, this.at - 1)
  }
}

export function readShell(line: string): Script {
  const reader = new Reader(line.replaceAll('\r\n', '\n'))
  return { pipelines: reader.pipelines(), defaults: reader.defaults }
}
