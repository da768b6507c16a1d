/**
 * A syntax tree of a Perl pattern, as written in source. It never throws: what it cannot read becomes an `unknown`
 * node. It serves to explain patterns and to pick candidate text; the matching itself is always Perl's.
 */

/** UTF-16 offsets into the pattern. */
interface Span {
  readonly from: number
  readonly to: number
}

type Char = { readonly kind: 'char'; readonly char: string; readonly quoted?: boolean }
/** `\d \w \s \h \v`, their opposites, and `\N \R \X`. */
type Shorthand = { readonly kind: 'shorthand'; readonly letter: string }
/** `\p{…}` or `[:alpha:]`. */
type Property = { readonly kind: 'property'; readonly name: string; readonly negated: boolean }
type Unknown = { readonly kind: 'unknown' }

export type ClassItem =
  Char | Shorthand | Property | Unknown | { readonly kind: 'range'; readonly low: string; readonly high: string }

export type GroupType = 'capture' | 'plain' | 'atomic' | 'ahead' | 'not-ahead' | 'behind' | 'not-behind'

type Shape =
  | Char
  | Shorthand
  | Property
  | Unknown
  | { readonly kind: 'any' }
  | { readonly kind: 'class'; readonly negated: boolean; readonly items: readonly ClassItem[] }
  /** `^`, `$`, or the letter of `\A \z \Z \b \B \G \K`. */
  | { readonly kind: 'anchor'; readonly anchor: string }
  | { readonly kind: 'sequence'; readonly items: readonly PatternNode[] }
  | { readonly kind: 'alternatives'; readonly options: readonly PatternNode[] }
  | {
      readonly kind: 'group'
      readonly type: GroupType
      readonly body: PatternNode
      readonly index?: number
      readonly name?: string
      readonly flags?: string
    }
  | {
      readonly kind: 'repeat'
      readonly min: number
      readonly max: number
      readonly manner: 'greedy' | 'lazy' | 'possessive'
      readonly body: PatternNode
    }
  | { readonly kind: 'backreference'; readonly group: number | string }
  | { readonly kind: 'recursion'; readonly target: string }
  /** With its sigil: `$name`, `${name}`, `@name`. */
  | { readonly kind: 'variable'; readonly written: string; readonly quoted?: boolean }
  /** `(?i)` and the like. */
  | { readonly kind: 'flags'; readonly flags: string }

export type PatternNode = Shape & Span

const controls: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f', e: '\x1b', a: '\x07' }
const openers: Readonly<Record<string, GroupType>> = {
  '>': 'atomic',
  '=': 'ahead',
  '!': 'not-ahead',
  '<=': 'behind',
  '<!': 'not-behind'
}
const variable = /\$(?:\{[^}]*\}?|\w+(?:\{(?![\d,]+\})[^}]*\})?|[^\s()|])|@(?:\{[^}]*\}?|[\p{L}\w:$']+)/uy
const maxDepth = 200

class Parser {
  at = 0
  private captures = 0
  private depth = 0
  private quoting = false

  constructor(
    private readonly text: string,
    private spaced: boolean
  ) {}

  private take(what: RegExp): RegExpExecArray | null {
    what.lastIndex = this.at
    const match = what.exec(this.text)
    if (match) this.at = what.lastIndex
    return match
  }

  private nextChar = (): string => this.take(/[^]/uy)?.[0] ?? ''

  /** Passes what stands for nothing: `\Q`, `\E`, comments, and white space under `/x`. */
  private skipBlank(): void {
    for (;;) {
      if (this.take(/\\E/y)) this.quoting = false
      else if (this.quoting) return
      else if (this.take(/\\Q/y)) this.quoting = true
      else if (!this.take(/\(\?#[^)]*\)/y) && !(this.spaced && this.take(/\p{Pattern_White_Space}+|#[^\n]*/uy))) return
    }
  }

  alternatives(): PatternNode {
    const from = this.at
    const first = this.sequence()
    const options = [first]
    while (this.take(/\|/y)) options.push(this.sequence())
    return options.length === 1 ? first : { kind: 'alternatives', options, from, to: this.at }
  }

  private sequence(): PatternNode {
    const start = this.at
    const items: PatternNode[] = []
    for (this.skipBlank(); this.at < this.text.length; this.skipBlank()) {
      const char = this.text[this.at]
      if (!this.quoting && (char === '|' || (char === ')' && this.depth > 0))) break
      const from = this.at
      items.push(this.repeated({ ...this.atom(), from, to: this.at }))
    }
    return { kind: 'sequence', items, from: start, to: this.at }
  }

  private repeated(body: PatternNode): PatternNode {
    this.skipBlank()
    const match = !this.quoting && this.take(/[*+?]|\{[ \t]*(?=,?[ \t]*\d)(\d*)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/y)
    if (!match) return body
    const [sign, low, comma, high] = match
    const min = low === undefined ? Number(sign === '+') : Number(low)
    const max = sign === '?' ? 1 : low !== undefined && !comma ? min : high ? Number(high) : Infinity
    let to = this.at
    this.skipBlank()
    const suffix = this.quoting ? undefined : this.take(/[?+]/y)?.[0]
    if (suffix) to = this.at
    const manner = suffix === '?' ? 'lazy' : suffix === '+' ? 'possessive' : 'greedy'
    return { kind: 'repeat', min, max, manner, body, from: body.from, to }
  }

  private atom(): Shape {
    const written = this.take(variable)?.[0]
    if (written) return { kind: 'variable', written, quoted: this.quoting }
    if (this.quoting)
      return this.take(/\\[^]?/uy) ? { kind: 'unknown' } : { kind: 'char', char: this.nextChar(), quoted: true }
    const char = this.nextChar()
    if (char === '.') return { kind: 'any' }
    if (char === '^' || char === '$') return { kind: 'anchor', anchor: char }
    if (char === '[') return this.charClass()
    if (char === '(') return this.group()
    if (char === '\\') return this.escape()
    return '*+?)'.includes(char) ? { kind: 'unknown' } : { kind: 'char', char }
  }

  private escape(): Shape {
    if (this.take(/[bB]\{[^}]*\}/y)) return { kind: 'unknown' }
    const anchor = this.take(/[AzZbBGK]/y)?.[0]
    if (anchor) return { kind: 'anchor', anchor }
    const reference = this.take(/([1-9])(?!\d)|g(-?\d+)|[gk][{<']([\w-]+)[}>']/y)
    if (!reference) return this.charEscape()
    const name = reference[1] ?? reference[2] ?? reference[3] ?? ''
    const number = Number(name)
    return {
      kind: 'backreference',
      group: Number.isNaN(number) ? name : number < 0 ? this.captures + 1 + number : number
    }
  }

  /** The escapes that mean the same inside a class and outside. */
  private charEscape(): Char | Shorthand | Property | Unknown {
    const code = this.take(
      /x\{([\da-fA-F]{1,6})\}|x([\da-fA-F]{1,2})|N\{U\+([\da-fA-F]{1,6})\}|(0[0-7]{0,2})|o\{([0-7]{1,7})\}|c([A-Za-z])/y
    )
    if (code) {
      const hex = code[1] ?? code[2] ?? code[3]
      const point = hex
        ? parseInt(hex, 16)
        : code[6]
          ? code[6].charCodeAt(0) % 32
          : parseInt(code[4] ?? code[5] ?? '', 8)
      return point > 0x10ffff ? { kind: 'unknown' } : { kind: 'char', char: String.fromCodePoint(point) }
    }
    const property = this.take(/([pP])(?:\{([^}]*)\}|(\w))/y)
    if (property) return { kind: 'property', name: property[2] ?? property[3] ?? '', negated: property[1] === 'P' }
    if (this.take(/[xNo]\{[^}]*\}/y)) return { kind: 'unknown' }
    const char = this.nextChar()
    if (/[dDwWsShHvVNRX]/.test(char)) return { kind: 'shorthand', letter: char }
    const control = controls[char]
    if (control) return { kind: 'char', char: control }
    return /^[A-Za-z\d]?$/.test(char) ? { kind: 'unknown' } : { kind: 'char', char }
  }

  private classItem(): ClassItem {
    const posix = this.take(/\[:(\^?)(\w+):\]/y)
    if (posix) return { kind: 'property', name: posix[2] ?? '', negated: posix[1] === '^' }
    // Perl interpolates inside a class too: `[$x]`, and even `$]`.
    if (this.take(/\$(?=\])/y) || this.take(variable)) return { kind: 'unknown' }
    return this.take(/\\/y) ? this.charEscape() : { kind: 'char', char: this.nextChar() }
  }

  private charClass(): Shape {
    const negated = this.take(/\^/y) !== null
    const items: ClassItem[] = []
    while (items.length === 0 || !this.take(/\]/y)) {
      if (this.at >= this.text.length) return { kind: 'unknown' }
      const low = this.classItem()
      if (low.kind !== 'char' || !this.take(/-(?!\])/y)) items.push(low)
      else {
        const high = this.classItem()
        if (high.kind === 'char') items.push({ kind: 'range', low: low.char, high: high.char })
        else items.push(low, { kind: 'char', char: '-' }, high)
      }
    }
    return { kind: 'class', negated, items }
  }

  private group(): Shape {
    const recursion = this.take(/\?(?:(R|[+-]?\d+)|(?:&|P>)(\w+))\)/y)
    if (recursion) return { kind: 'recursion', target: recursion[1] ?? recursion[2] ?? '' }
    const setting = this.take(/\?(\^?[a-z]*(?:-[a-z]*)?)([:)])/y)
    const flags = setting?.[1] ?? ''
    const outerSpaced = this.spaced
    if (flags.includes('x') || flags.startsWith('^')) this.spaced = /^[^-]*x/.test(flags)
    if (setting?.[2] === ')') return { kind: 'flags', flags }

    const head = setting ? { type: 'plain' as const, flags } : this.groupHead()
    if (this.depth >= maxDepth) return { kind: 'unknown' }
    this.depth++
    const body = this.alternatives()
    this.depth--
    this.spaced = outerSpaced
    return this.take(/\)/y) && head ? { kind: 'group', ...head, body } : { kind: 'unknown' }
  }

  /** Null for verbs, code, conditions and branch resets. */
  private groupHead(): { type: GroupType; index?: number; name?: string } | null {
    const type = openers[this.take(/\?([>=!]|<[=!])/y)?.[1] ?? '']
    if (type) return { type }
    const name = this.take(/\?(?:P?<|')(\w+)[>']/y)?.[1]
    return !name && this.take(/[?*]/y) ? null : { type: 'capture', index: ++this.captures, name }
  }
}

/** `text` is the pattern without its delimiters, and `flags` those of its operator. */
export const parsePattern = (text: string, flags = ''): PatternNode =>
  new Parser(text, flags.includes('x')).alternatives()

function childrenOf(node: PatternNode): readonly PatternNode[] {
  if (node.kind === 'sequence') return node.items
  if (node.kind === 'alternatives') return node.options
  return node.kind === 'group' || node.kind === 'repeat' ? [node.body] : []
}

/** The node and all below it, in the order written. */
export const nodesOf = (node: PatternNode): PatternNode[] => [node, ...childrenOf(node).flatMap(nodesOf)]
