/** The stretches of an example that a wildcard could stand for. */
import { isConstant, isKeyword, isLibrary, isMember, isValue, tokensOf, touches, type Token } from './tokens'

export interface Span {
  readonly from: number
  readonly to: number
  readonly text: string
  /**
   * - `argument`: all that stands between two commas or brackets
   * - `list`: all that stands between two brackets or tags, where that is more than one item
   * - `expression`: any other value
   * - `name`: a word after `$`
   * - `label`: a word that says what kind of line this is, such as a command, a key or a library
   * - `content`: all that stands between two quotes, and `piece` for its start or its end
   */
  readonly role: 'argument' | 'list' | 'expression' | 'name' | 'label' | 'content' | 'piece'
  /** Inside brackets. */
  readonly isNested: boolean
}

const isAssignment = ({ text }: Token): boolean => /^(?:[-+*/%.|&^:]?=|=>|:)$/.test(text)
const endsOperand = (token?: Token): boolean => isValue(token) || token?.type === 'close'
const startsOperand = (token?: Token): boolean => isValue(token) || token?.type === 'open' || token?.text === '$'

function isTagName(tokens: readonly Token[], index: number): boolean {
  const [outside, sign] = [tokens[index - 2], tokens[index - 1]]
  return (
    sign?.text === '</' ||
    (sign?.text === '<' && touches(sign, tokens[index]) && !(endsOperand(outside) && touches(outside, sign)))
  )
}

/** The tokens from `first` to `last` are one value, as far as their own level of brackets shows. */
function isExpression(tokens: readonly Token[], first: number, last: number, level: readonly Token[]): boolean {
  const [left, start, end, right] = [tokens[first - 1], tokens[first], tokens[last], tokens[last + 1]]
  if (!startsOperand(start) || !endsOperand(end) || isMember(tokens, first) || isTagName(tokens, first)) return false
  if (start?.type === 'open' && (endsOperand(left) || left === undefined)) return false
  if ((right?.text === '(' && end?.type !== 'string') || right?.text === '::') return false
  const isLoose = (token: Token, index: number) => {
    const previous = level[index - 1]
    return endsOperand(previous) && startsOperand(token) && !touches(previous, token)
  }
  const isVariable = (token: Token) =>
    tokens[tokens.indexOf(token) - 1]?.text === '$' || isMember(tokens, tokens.indexOf(token))
  return !level.some(
    (token, index) => (isKeyword(token) && !isVariable(token)) || isAssignment(token) || isLoose(token, index)
  )
}

/** For an expression: whether it reads as part of the line's form, and not as a value in it. */
function isLabel(tokens: readonly Token[], first: number, last: number, text: string): boolean {
  const [left, start, right] = [tokens[first - 1], tokens[first], tokens[last + 1]]
  if (isMember(tokens, last + 2)) return isLibrary(text)
  if (start?.type !== 'word' || first !== last) return false
  const isCommand = startsOperand(right) && !touches(start, right)
  const isKey = right !== undefined && isAssignment(right) && (start.depth > 0 || (isValue(left) && !isKeyword(left)))
  const isInBlock = left?.text === ';' || (left?.text === '{' && right?.text === '=')
  return isCommand || (isKey && !isInBlock && (touches(start, right) || start.depth > 0)) || isConstant(text)
}

function roleOf(tokens: readonly Token[], first: number, last: number, text: string): Span['role'] | undefined {
  const [left, right] = [tokens[first - 1], tokens[last + 1]]
  const depth = tokens[first]?.depth ?? 0
  const level = tokens.slice(first, last + 1).filter((token) => token.depth === depth)
  if (left?.text === '>' && right?.text === '</' && !text.includes('<')) return 'list'
  if (level.some((token) => token.text === ',' || token.text === ';'))
    return left?.type === 'open' && right?.type === 'close' ? 'list' : undefined
  const opens = left?.type === 'open' || (left?.text === ',' && depth > 0)
  if (opens && (right?.type === 'close' || right?.text === ',')) return 'argument'
  if (left?.text === '$' && touches(left, tokens[first])) return first === last ? 'name' : undefined
  if (!isExpression(tokens, first, last, level)) return undefined
  return isLabel(tokens, first, last, text) ? 'label' : 'expression'
}

function spansInString({ text, from, depth }: Token): Span[] {
  const content = text.slice(1, -1)
  const span = (start: number, end: number, role: Span['role']): Span => ({
    from: from + 1 + start,
    to: from + 1 + end,
    text: content.slice(start, end),
    role,
    isNested: depth > 0
  })
  const pieces = [...content.matchAll(/[/.: ]/g)].flatMap(({ index }) => [
    span(0, index, 'piece'),
    span(index + 1, content.length, 'piece')
  ])
  return [span(0, content.length, 'content'), ...pieces].filter((each) => /[\p{L}\w]/u.test(each.text))
}

/** Longer spans are of no use as examples, and the search for them grows with the cube of this. */
const maxTokens = 60

/** Longest first. */
export function spansOf(example: string): Span[] {
  const tokens = tokensOf(example)
  const spans = tokens.filter(({ type }) => type === 'string').flatMap(spansInString)
  for (const [first, start] of tokens.entries()) {
    if (start.type === 'close') continue
    for (const [offset, end] of tokens.slice(first, first + maxTokens).entries()) {
      if (end.depth < start.depth) break
      if (end.depth > start.depth || end.type === 'open') continue
      const text = example.slice(start.from, end.to)
      const role = roleOf(tokens, first, first + offset, text)
      if (role) spans.push({ from: start.from, to: end.to, text, role, isNested: start.depth > 0 })
    }
  }
  return spans.sort((a, b) => b.text.length - a.text.length || a.from - b.from)
}
