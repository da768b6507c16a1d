/** POSIX regular expressions, basic and extended, with GNU's additions, as Perl patterns. */
import { quotePattern } from '../../perl/quote'
import { variableName } from '../variables'
import { invalid, namesIn, refuse } from '../word'
import { bracket, byteEscape, charEscape, charOf, isHighByte } from './escapes'

export interface Dialect {
  readonly extended: boolean
  /** `$_` is one line with its `\n`, which sed would have taken off: no part of the pattern may match that. */
  readonly keepsNewline: boolean
  /** grep has none of sed's escapes for characters: to it `\t` is a t, and a backslash in brackets is itself. */
  readonly forGrep?: boolean
  /** Of two fixed alternatives, the longer goes first if the other is its beginning. */
  readonly longestFirst?: boolean
}

export interface Translated {
  readonly source: string
  readonly groups: number
}

interface Piece {
  readonly source: string
  /** The text that it matches, if that is fixed. */
  readonly literal?: string
  readonly kind: 'atom' | 'anchor' | 'repeat'
}

const anchors: Readonly<Record<string, string>> = {
  b: '\\b',
  B: '\\B',
  '<': '\\b(?=\\w)',
  '>': '\\b(?<=\\w)',
  '`': '\\A'
}
const classNames = /^(?:alpha|alnum|upper|lower|space|blank|punct|print|graph|cntrl)$/
const bracketItem = new RegExp(`\\[([:.=])[^\\]]*\\1\\]|${charEscape.source}|\ufdd0[^\ufdd1]*\ufdd1|\\\\\\\\|[^]`, 'gu')
const grepBracketItem = /\[([:.=])[^\]]*\1\]|\ufdd0[^\ufdd1]*\ufdd1|[^]/gu
const maxDepth = 50

const variable = (mark: string): string => `\\Q$${variableName(namesIn(mark).join(''))}\\E`
const literal = (char: string): Piece => ({ kind: 'atom', source: quotePattern(char), literal: char })
const joined = (pieces: readonly Piece[]): string => pieces.map((piece) => piece.source).join('')

function inBrackets(item: string): string {
  const [, kind, name = ''] = /^\[([:.=])(.*).\]$/s.exec(item) ?? []
  if (kind === ':') {
    if (name === 'digit' || name === 'xdigit') return name === 'digit' ? '0-9' : '0-9A-Fa-f'
    return classNames.test(name) ? item : refuse(`sed has no character class ${item}.`)
  }
  if (kind)
    return [...name].length === 1 && kind === '.' ? quotePattern(name) : refuse(`sed’s ${item} cannot be taken.`)
  if (item.startsWith('\ufdd0')) return variable(item)
  if (isHighByte(item)) return byteEscape(item)
  const char = item.startsWith('\\') && item.length > 1 ? charOf(item) : item
  return '.|?*+(){}'.includes(char) ? char : quotePattern(char)
}

function longestFirst(branches: readonly Piece[][]): Piece[][] {
  const isPrefix = branches.some((a) => branches.some((b) => b.length > a.length && joined(b).startsWith(joined(a))))
  return isPrefix ? [...branches].sort((a, b) => b.length - a.length) : [...branches]
}

class Translator {
  private at = 0
  groups = 0

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect
  ) {}

  private take(what: RegExp): RegExpExecArray | null {
    const sticky = new RegExp(what.source, what.unicode ? 'uy' : 'y')
    sticky.lastIndex = this.at
    const match = sticky.exec(this.text)
    if (match) this.at = sticky.lastIndex
    return match
  }

  /** An operator: bare in the extended syntax, and after a backslash in the basic one. */
  private operator = (char: string): string => (this.dialect.extended ? `[${char}]` : `\\\\[${char}]`)
  private takeOperator = (char: string): boolean => this.take(new RegExp(this.operator(char))) !== null
  /** To grep -E, a `)` that closes nothing is itself. */
  private endsBranch = (depth: number): boolean =>
    this.take(
      new RegExp(`(?=${this.operator(depth === 0 && this.dialect.forGrep && this.dialect.extended ? '|' : '|)')}|$)`)
    ) !== null

  private fail(problem: string): never {
    const program = this.dialect.forGrep ? 'grep' : 'sed'
    return invalid(`${program} would not take the pattern “${this.text.slice(0, 200)}”: ${problem}.`)
  }

  alternatives(depth: number): string {
    if (depth > maxDepth) this.fail('its groups nest too deeply')
    const branches = [this.branch(depth)]
    while (this.takeOperator('|')) branches.push(this.branch(depth))
    if (this.takeOperator(')') !== depth > 0) this.fail('its parentheses do not pair up')
    // sed tries an empty first alternative only after the second.
    if (branches[0]?.length === 0) branches.unshift(...branches.splice(1, 1))
    const isSorted = this.dialect.longestFirst && branches.flat().every((piece) => piece.literal !== undefined)
    return (isSorted ? longestFirst(branches) : branches).map(joined).join('|')
  }

  private branch(depth: number): Piece[] {
    const pieces: Piece[] = []
    while (!this.endsBranch(depth)) {
      const previous = pieces.at(-1)
      const canRepeat = previous && previous.kind !== 'anchor'
      const sign = canRepeat || this.dialect.extended ? this.repetition() : null
      if (sign === null) pieces.push(this.atom(depth, pieces.length === 0))
      else if (!canRepeat) this.fail(`${sign} follows nothing that can repeat. Patterns such as (?:…) need perl`)
      else {
        // sed has no lazy or possessive repeats: `.*?` repeats `.*`.
        const needsGroup = previous.kind === 'repeat' || previous.source.endsWith('\\E')
        pieces[pieces.length - 1] = {
          kind: 'repeat',
          source: (needsGroup ? `(?:${previous.source})` : previous.source) + sign
        }
      }
    }
    return pieces
  }

  private repetition(): string | null {
    const sign = this.take(new RegExp(`\\*|${this.operator('+?')}`))?.[0].at(-1)
    if (sign || !this.takeOperator('{')) return sign ?? null
    const bounds = this.take(/(?:\d|\ufdd0[^\ufdd1]*\ufdd1)*(?:,(?:\d|\ufdd0[^\ufdd1]*\ufdd1)*)?/)?.[0]
    if (!bounds || !this.takeOperator('}')) this.fail('a count in braces is not complete')
    return `{${bounds.replace(/^,/, '0,').replace(/\ufdd0[^\ufdd1]*\ufdd1/g, variable)}}`
  }

  private atom(depth: number, isFirst: boolean): Piece {
    const { extended, keepsNewline } = this.dialect
    const end: Piece = { kind: 'anchor', source: keepsNewline ? '$' : '\\z' }
    if (this.takeOperator('(')) {
      this.groups++
      return { kind: 'atom', source: `(${this.alternatives(depth + 1)})` }
    }
    const set = this.take(bracket)
    if (set) return { kind: 'atom', source: this.brackets(set[1] === '^', set[2] ?? '') }
    const mark = this.take(/\ufdd0[^\ufdd1]*\ufdd1/)?.[0]
    if (mark) return { kind: 'atom', source: variable(mark) }
    if (this.take(/\\'/)) return end
    const escape = (this.dialect.forGrep ? null : this.take(charEscape))?.[0] ?? this.take(/\\[^]/u)?.[0]
    if (escape) return this.escape(escape)
    const char = this.take(/[^]/u)?.[0] ?? ''
    if (char === '[' || char === '\\') this.fail(`a ${char} is left open`)
    if (char === '^' && (extended || isFirst)) return { kind: 'anchor', source: '^' }
    if (char === '$' && (extended || this.endsBranch(depth))) return end
    return char === '.' ? { kind: 'atom', source: '.' } : literal(char)
  }

  private escape(escape: string): Piece {
    const letter = escape.slice(1)
    const anchor = anchors[letter]
    if (anchor) return { kind: 'anchor', source: anchor }
    if (/^[1-9]$/.test(letter))
      return Number(letter) > this.groups
        ? this.fail(`${escape} has no group`)
        : { kind: 'atom', source: `\\g{${letter}}` }
    if (/^[sW]$/.test(letter) && this.dialect.keepsNewline)
      return { kind: 'atom', source: letter === 's' ? '[^\\S\\n]' : '[^\\w\\n]' }
    if (/^[sSwW]$/.test(letter)) return { kind: 'atom', source: escape }
    if (letter === '\ufdd0') this.fail('a shell variable follows a backslash')
    if (this.dialect.forGrep) return literal(letter)
    return isHighByte(escape) ? { kind: 'atom', source: byteEscape(escape) } : literal(charOf(escape))
  }

  private brackets(negated: boolean, inside: string): string {
    if (/^:\w+:$/.test(inside)) this.fail(`the class is written [[${inside}]]`)
    const items = (inside.match(this.dialect.forGrep ? grepBracketItem : bracketItem) ?? []).map(inBrackets).join('')
    if (!this.dialect.keepsNewline) return `[${negated ? '^' : ''}${items}]`
    if (negated) return `[^${items.replace(/-$/, '\\-')}\\n]`
    if (items === '[:space:]') return '[^\\S\\n]'
    return /\[:(?:space|cntrl):\]|\\[nt]-|\\x\{\w\}-|\\n/.test(items) ? `(?:(?!\\n)[${items}])` : `[${items}]`
  }
}

export function translateRegex(text: string, dialect: Dialect): Translated {
  const translator = new Translator(text, dialect)
  const source = translator.alternatives(0)
  return { source, groups: translator.groups }
}
