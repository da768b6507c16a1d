/** Expands words as bash does. A variable with no value stays as a mark, and a list of files stays a list. */
import type { CommandExpansionPart, ParameterExpansionPart, Word as WordNode } from 'unbash'
import type { Draft } from '../draft'
import { hasLists } from '../files/file-list'
import { expandedNames } from '../files/operands'
import { checkLimit } from '../limits'
import { escapeGlob, hasMarks, mark, refuse, type NameReader, type Word } from '../word'
import { unitsOf, withoutBraces, type Unit } from './braces'
import { operated } from './parameters'
import { valueOf, type ShellState } from './state'

interface Piece {
  readonly text: string
  /** `expanded` text stood outside quotes, and so is split at its spaces. `break` parts the items of `"$@"`. */
  readonly kind: 'bare' | 'quoted' | 'expanded' | 'break'
  readonly variable?: string
}

const quoted = (text: string): Piece => ({ text, kind: 'quoted' })
const textOfAll = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')

const wordOf = (pieces: readonly Piece[]): Word => ({
  text: textOfAll(pieces),
  glob: pieces.map(({ text, kind }) => (kind === 'quoted' ? escapeGlob(text) : text)).join(''),
  ...(pieces.some(({ variable }) => variable) && { pieces })
})

export const isOnlyVariable = ({ text }: Pick<WordNode, 'text'>, name: string): boolean =>
  [`$${name}`, `\${${name}}`].some((written) => text === written || text === `"${written}"`)

export class Expander {
  /** The last written word that came to no argument at all. */
  cameToNothing: string | undefined

  constructor(
    private readonly state: ShellState,
    private readonly draft: Draft,
    private readonly outputOf: (part: CommandExpansionPart) => string,
    private readonly spend: (characters: number) => void
  ) {}

  /** The arguments that one written word comes to. */
  words(node: WordNode): Word[] {
    const { eachFile } = this.state
    if (eachFile && isOnlyVariable(node, eachFile.name))
      return eachFile.words.map((word) => (node.text.startsWith('"') ? word : this.readAgain(word)))
    const words = withoutBraces(unitsOf(node), this.spend).flatMap((units) => this.fields(this.pieces(units)))
    if (words.length === 0) this.cameToNothing = node.text
    return words
  }

  /** The word unsplit, as on the right of an assignment. */
  whole(node: WordNode): Word {
    return wordOf(this.pieces(unitsOf(node)))
  }

  /** Text that is expanded as if it stood in double quotes. */
  inQuotes(units: readonly Unit[]): string {
    return textOfAll(units.flatMap((unit) => this.piecesOf(unit, true)))
  }

  private get blanks(): RegExp {
    const chars = valueOf(this.state, 'IFS') ?? ' \t\n'
    if (/[^ \t\n]/.test(chars)) refuse('IFS can be taken only with spaces, tabs and line breaks in it.')
    return new RegExp(`[${chars}]+`)
  }

  /** What becomes of a name that is expanded outside quotes. */
  private nameReader(): NameReader {
    const [{ blanks, draft }, state] = [this, { ...this.state }]
    return (name) =>
      name
        .split(blanks)
        .filter((text) => text !== '')
        .flatMap((text) => (/[*?[]/.test(text) ? expandedNames({ text, glob: text }, { state, draft }) : [text]))
  }

  private readAgain(word: Word): Word {
    const [first = (name: string) => [name], second] = [word.readBy, this.nameReader()]
    return { ...word, readBy: (name) => first(name)?.flatMap((part) => second(part) ?? []) ?? null }
  }

  private pieces(units: readonly Unit[]): Piece[] {
    const pieces = units.flatMap((unit) => this.piecesOf(unit, false))
    this.spend(pieces.reduce((sum, { text }) => sum + text.length + 1, 0))
    return pieces
  }

  private fields(pieces: readonly Piece[]): Word[] {
    const fields: Piece[][] = [[]]
    for (const piece of pieces) {
      const texts = piece.kind === 'expanded' ? piece.text.split(this.blanks) : [piece.text]
      for (const [index, text] of texts.entries()) {
        if (index > 0 || piece.kind === 'break') fields.push([])
        if (piece.kind === 'quoted' || (piece.kind !== 'break' && text !== '')) fields.at(-1)?.push({ ...piece, text })
      }
    }
    checkLimit('words', fields.length)
    return fields.filter((field) => field.length > 0).flatMap((field) => this.wordsOfField(field))
  }

  private wordsOfField(field: readonly Piece[]): Word[] {
    const word = wordOf(field)
    if (!hasLists(word.text)) return [word]
    const [list, other] = this.draft.listsIn(word.text, this.state.folder) ?? []
    if (list && !other && field.length === 1 && field[0]?.kind === 'expanded')
      return [{ ...word, list, readBy: this.nameReader() }]
    // In quotes, the names are one word. It stays a mark for `echo` and for functions, and other commands spell it out.
    if (field.every(({ kind }) => kind === 'quoted')) return [word]
    return this.fields(field.map((piece) => ({ ...piece, text: this.draft.spelledOut(piece.text) })))
  }

  private piecesOf(unit: Unit, inQuotes: boolean): Piece[] {
    if (typeof unit === 'string') return [{ text: unit, kind: inQuotes ? 'quoted' : 'bare' }]
    switch (unit.type) {
      case 'DoubleQuoted':
      case 'LocaleString':
        return unit.parts.length === 0 ? [quoted('')] : unit.parts.flatMap((part) => this.piecesOf(part, true))
      case 'AnsiCQuoted':
        return /[\0\ufffd\ufdd0-\ufdd3]/.test(unit.value) && !unit.text.includes('\ufffd')
          ? refuse(`The bytes in ${unit.text} are not UTF-8 text. Put them in plain single quotes instead.`)
          : [quoted(unit.value)]
      case 'SimpleExpansion':
        return this.variable(unit.text.slice(1), unit.text.slice(1), inQuotes)
      case 'ParameterExpansion':
        return this.parameter(unit, inQuotes)
      case 'CommandExpansion':
        return [{ text: this.outputOf(unit), kind: inQuotes ? 'quoted' : 'expanded' }]
      case 'ArithmeticExpansion':
        return refuse('Shell arithmetic, $((…)), cannot be taken. Put its result or a variable in its place.')
      case 'ProcessSubstitution':
        return refuse(`“${unit.text}” can be taken only after the “done <” of a loop. Use a pipe.`)
      default:
        return [quoted('value' in unit ? unit.value : unit.text)]
    }
  }

  private items(items: readonly string[], joined: boolean, inQuotes: boolean): Piece[] {
    const kind = inQuotes ? 'quoted' : 'expanded'
    if (joined && inQuotes) return [quoted(items.join((valueOf(this.state, 'IFS') ?? ' ').charAt(0)))]
    return items.flatMap((text, index): Piece[] => [
      ...(index > 0 ? [{ text: ' ', kind: 'break' } as const] : []),
      { text, kind }
    ])
  }

  private variable(name: string, written: string, inQuotes: boolean): Piece[] {
    const { args } = this.state
    if (args && (name === '@' || name === '*')) return this.items(args, name === '*', inQuotes)
    const text = valueOf(this.state, name)
    return [
      text === undefined ? quoted(mark(written)) : { text, kind: inQuotes ? 'quoted' : 'expanded', variable: name }
    ]
  }

  private parameter(part: ParameterExpansionPart, inQuotes: boolean): Piece[] {
    const { parameter: name, operation, prefix, index } = part
    const kind = inQuotes ? 'quoted' : 'expanded'
    const cannot = (): never =>
      refuse(
        `The shell expansion ${part.text} cannot be taken. Use a plain variable: its value needs no escaping here.`
      )
    if (prefix === '!' || !/^(?:\w+|[@*#])$/.test(name) || (operation && (prefix ?? index))) cannot()
    if (index) return this.arrayItems(part, this.whole(index).text, inQuotes) ?? cannot()
    if (!operation && !prefix) return this.variable(name, `{${name}}`, inQuotes)
    if (operation?.type === 'Default')
      return this.withDefault(name, operation.operator, operation.operand, inQuotes) ?? cannot()
    const { args } = this.state
    const from = operation?.type === 'Slice' && !operation.length ? Number(operation.offset.text) : 0
    if (args && name === '@' && from >= 1) return this.items(args.slice(from - 1), false, inQuotes)
    const value = this.draft.spelledOut(valueOf(this.state, name) ?? cannot())
    if (hasMarks(value)) cannot()
    const text = operation ? operated(value, operation, (word) => this.whole(word)) : String([...value].length)
    return [{ text: text ?? cannot(), kind }]
  }

  private arrayItems({ parameter, prefix }: ParameterExpansionPart, index: string, inQuotes: boolean): Piece[] | null {
    const value = this.state.variables.get(parameter)
    const items = typeof value === 'string' ? [value] : value
    if (!items) return null
    if (/^[@*]$/.test(index))
      return prefix ? [quoted(String(items.length))] : this.items(items, index === '*', inQuotes)
    return /^(?:0|[1-9]\d*)$/.test(index) && !prefix ? this.items([items[Number(index)] ?? ''], false, inQuotes) : null
  }

  private withDefault(name: string, operator: string, operand: WordNode, inQuotes: boolean): Piece[] | null {
    const value = valueOf(this.state, name)
    const own = (): Piece[] => this.variable(name, `{${name}}`, inQuotes)
    const isAbsent = /^\d+$/.test(name) ? Number(name) > (this.state.args?.length ?? 0) : value === undefined
    const isMissing = isAbsent || (value === '' && operator.startsWith(':'))
    // Inside double quotes, the operand's own quotes and backslashes follow rules of their own.
    if (/[@*#]/.test(name) || (inQuotes && /['\\]/.test(operand.text))) return null
    if (operator.endsWith('?')) return isMissing && value !== undefined ? null : own()
    if (operator.endsWith('+') && value === undefined) return null
    if (operator.endsWith('+') ? isMissing : !isMissing) return own()
    const pieces = unitsOf(operand).flatMap((unit) => this.piecesOf(unit, inQuotes))
    const text = textOfAll(pieces)
    // A plain word means the same as text and as data, so it can stay a variable that the user may change.
    if (
      value === undefined &&
      /^[A-Za-z_]/.test(name) &&
      /^\w+$/.test(text) &&
      operator.endsWith('-') &&
      (this.draft.defaults.get(name) ?? text) === text
    ) {
      this.draft.defaults.set(name, text)
      return own()
    }
    if (operator.endsWith('=')) this.state.variables.set(name, text)
    return inQuotes
      ? [{ text, kind: 'quoted', variable: name }]
      : pieces.map((piece) => (piece.kind === 'bare' ? { ...piece, kind: 'expanded' } : piece))
  }
}
