/** The host's end of runner.pl. */
import { isAscii } from 'node:buffer'
import { limits } from '@shared/model/limits'
import type { Program } from '@shared/rules/program'
import { bareLoop, blocksAsSubs, harnessOf, keepsBlankLines, type Harness } from './harness'
import { Interpreter } from './interpreter'

/** What the rules of one preview have in common. */
export interface Context {
  readonly variables: ReadonlyMap<string, string>
  readonly env: Readonly<Record<string, string>>
  readonly bytes: boolean
  readonly carry: boolean
  /** Report each match's captures, as tally keys that list byte offsets. */
  readonly captures?: boolean
  /** Off, Perl is shown every byte, and all its output is collected. The result must be the same. */
  readonly shortcuts: boolean
}

/** A range of a text and what replaces it. */
export interface Edit {
  /** Byte offsets. */
  readonly start: number
  readonly end: number
  /** Bytes, one to a character. */
  readonly after: string
}

export interface Match extends Edit {
  /** Where its record starts. */
  readonly record: number
}

export interface TextResult {
  /** Why the rule died, if it did. */
  readonly error: string
  /** One for each match, changed or not, if the harness records them. */
  readonly matches: Match[]
  /** If the harness collects them: each record that came out different, whole. */
  readonly changes: Match[]
  /** If the harness collects it. A view that is valid only while `onResult` runs. */
  readonly output: Buffer
  /** With the output, after each record: how much had been read, and how much written. */
  readonly marks: Uint32Array
  /** The rule was stopped at `limits.changes`. */
  readonly overflowed: boolean
  readonly unset: readonly string[]
  readonly tally: ReadonlyArray<readonly [string, number]>
  readonly printed: string
}

export interface Input {
  readonly path: string
  /** Called as Perl comes to this text. */
  readonly open: () => Buffer
  /** For a text that is only some lines of its file. Either all the inputs of a program have it, or none. */
  readonly lineNumbers?: () => Uint32Array
  readonly onResult: (result: TextResult, harness: Harness) => void
}

function packList(items: Iterable<string>): Buffer[] {
  return [...items].flatMap((item) => {
    const [length, bytes] = [Buffer.alloc(4), Buffer.from(item)]
    length.writeUInt32LE(bytes.length)
    return [length, bytes]
  })
}

function unpackList(packed: Buffer): string[] {
  const items: string[] = []
  for (let at = 0; at < packed.length; at += 4 + packed.readUInt32LE(at)) {
    items.push(packed.toString('utf8', at + 4, at + 4 + packed.readUInt32LE(at)))
  }
  return items
}

function unpackMatches(packed: Buffer): Match[] {
  const matches: Match[] = []
  for (let at = 0; at < packed.length; at += 16 + packed.readUInt32LE(at + 12)) {
    const record = packed.readUInt32LE(at)
    const start = record + packed.readUInt32LE(at + 4)
    const after = packed.toString('latin1', at + 16, at + 16 + packed.readUInt32LE(at + 12))
    matches.push({ record, start, end: start + packed.readUInt32LE(at + 8), after })
  }
  return matches
}

export class Runner {
  private context: Context | undefined
  private readonly loaded = new Map<Program, number>()
  private readonly harnesses = new WeakMap<Program, Harness>()
  private take: () => Buffer[] | undefined = () => undefined
  private give: (part: (index: number) => Buffer) => void = () => {}
  private printed = ''
  private readonly perl: Interpreter

  constructor(runtimeDir: string) {
    this.perl = Interpreter.resume(runtimeDir, {
      take: () => this.take(),
      give: (...spans) => this.give((index) => this.perl.bytesAt(spans[index * 2] ?? 0, spans[index * 2 + 1] ?? 0)),
      zone_offset: (seconds = 0) => -60 * new Date(seconds * 1000).getTimezoneOffset() || 0,
      print: (text) => {
        if (this.printed.length <= limits.printedChars) this.printed += text
      }
    })
    this.warmUp()
  }

  /** V8 compiles each part of Perl as it first runs. That must not count against the time that a rule is allowed. */
  private warmUp(): void {
    const program: Program = {
      rule: 0,
      source: 's/\\b(a)\\b/$1/g',
      mode: 'line',
      autoPrint: true,
      squeeze: false,
      rawEndings: false
    }
    const context = { variables: new Map<string, string>(), env: {}, bytes: false, carry: false, shortcuts: true }
    this.run(program, context, [{ path: '', open: () => Buffer.from('a\n'), onResult: () => {} }])
  }

  get memoryBytes(): number {
    return this.perl.memoryBytes
  }

  private takePrinted(): string {
    const { printed } = this
    this.printed = ''
    return printed
  }

  private choose(program: Program, context: Context, harness?: Harness): void {
    if (context !== this.context) {
      this.context = context
      this.loaded.clear()
      this.perl.call('Perlpie::unload')
    }
    if (!this.loaded.has(program)) {
      // A value's line breaks are `\n` like the text's, or a CRLF file would get each CR twice.
      const seen = (value: string): string => (program.rawEndings ? value : value.replaceAll('\r\n', '\n'))
      const lists = [program.data ?? [], context.variables, Object.entries(context.env)].map((pairs) =>
        packList([...pairs].flat().map(seen))
      )
      this.perl.call('Perlpie::load', this.loaded.size, Number(context.bytes), ...lists)
      this.loaded.set(program, this.loaded.size)
    }
    const flags = {
      bytes: context.bytes,
      carry: context.carry,
      captures: context.captures,
      shared: harness?.shared,
      prints: harness?.prints,
      keeps_blank_lines: keepsBlankLines(program)
    }
    const settings = Object.entries(flags).flatMap(([name, on]) => [name, on ? 1 : 0])
    this.perl.call(
      'Perlpie::choose',
      this.loaded.get(program) ?? 0,
      'mode',
      program.mode,
      'most_changes',
      limits.changes,
      ...settings
    )
  }

  /** Compiles `source` as the body of the loop. `names` are the package variables and subs that it mentions. */
  compile(program: Program, context: Context, source = program.source): { error: string; names: string[] } {
    this.choose(program, context)
    let notes: string[] = []
    this.give = (part) => (notes = unpackList(part(0)))
    this.perl.call('Perlpie::compile', bareLoop(source))
    this.takePrinted()
    return { error: notes[0] ?? '', names: notes.slice(1) }
  }

  private harness(program: Program, context: Context, numbered: boolean): Harness {
    let harness = this.harnesses.get(program)
    if (harness) return harness
    const probe = blocksAsSubs(program.source)
    const names = probe === program.source ? [] : this.compile(program, context, probe).names
    harness = harnessOf(
      program,
      names.filter((name) => /^__(?:END|INIT|CHECK)_\d+$/.test(name)),
      { ...context, numbered }
    )
    this.harnesses.set(program, harness)
    return harness
  }

  /** Runs the program on each input in turn. When state is carried, the inputs after a `die` or `last` get no result. */
  run(program: Program, context: Context, inputs: readonly Input[]): void {
    const harness = this.harness(program, context, inputs[0]?.lineNumbers !== undefined)
    this.choose(program, context, harness)
    let next = 0
    this.take = () => {
      const input = inputs[next++]
      if (!input) return undefined
      const text = input.open()
      const facts = Buffer.of(Number(next === inputs.length), Number(!context.bytes && !isAscii(text)))
      const numbers = input.lineNumbers?.() ?? new Uint32Array()
      const counted = [Uint32Array.of(numbers.length), numbers].map(({ buffer }) => Buffer.from(buffer))
      return [facts, ...packList([input.path]), ...counted, text]
    }
    this.give = (part) => {
      const [error = '', unsetCount = 0, ...rest] = unpackList(part(0))
      const unset = rest.splice(0, Number(unsetCount))
      const tally = rest.flatMap((key, index) => (index % 2 === 0 ? [[key, Number(rest[index + 1])] as const] : []))
      const marks = new Uint32Array(new Uint8Array(part(4)).buffer)
      const [matches = [], changes = []] = error ? [] : [part(1), part(2)].map(unpackMatches)
      const overflowed = error === 'too many changes\n'
      const result = {
        error,
        overflowed,
        unset,
        tally,
        marks,
        matches,
        changes,
        output: part(3),
        printed: this.takePrinted()
      }
      inputs[next - 1]?.onResult(result, harness)
    }
    this.perl.call('Perlpie::run', harness.source)
  }
}
