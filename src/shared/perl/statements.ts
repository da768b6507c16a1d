/** A program's statements and conditions as a tree. What it does not need to take apart stays a run of tokens. */
import { isAssignment, textAt, type Tokens } from './analysis'
import { closingOf } from './scan'

export type Statement =
  | { readonly kind: 'sequence'; readonly items: readonly Statement[] }
  | { readonly kind: 'and' | 'or' | 'range'; readonly left: Statement; readonly right: Statement }
  | { readonly kind: 'not'; readonly body: Statement }
  | { readonly kind: 'if'; readonly test: Statement; readonly then: Statement; readonly otherwise: Statement }
  /** A loop whose body runs only if `test` is true at first. */
  | { readonly kind: 'while'; readonly test: Statement }
  /** A whole statement that gives `my` variables their values. They last for one record. */
  | { readonly kind: 'my'; readonly value: Tokens }
  | { readonly kind: 'tokens'; readonly tokens: Tokens }

const nothing: Statement = { kind: 'sequence', items: [] }
const not = (body: Statement): Statement => ({ kind: 'not', body })
const opens = (text: string): boolean => /^[([{]$/.test(text)

/** The indexes of the tokens that are in no brackets. */
function outermost(tokens: Tokens): number[] {
  const indexes: number[] = []
  for (
    let index = 0;
    index < tokens.length;
    index = (opens(textAt(tokens, index)) ? closingOf(tokens, index) : index) + 1
  )
    indexes.push(index)
  return indexes
}

const placesOf = (tokens: Tokens, what: RegExp): number[] =>
  outermost(tokens).filter((index) => tokens[index]?.kind !== 'quote' && what.test(textAt(tokens, index)))

/** These bind more tightly than `&&`. Any other word with no brackets takes all that follows it as its arguments. */
const tightWords = /^(?:x|eq|ne|lt|gt|le|ge|cmp|defined|exists|length|lc|uc|eof|next|LINE|do)$/

function bindsLoosely(tokens: Tokens, index: number): boolean {
  const text = textAt(tokens, index)
  if (tokens[index]?.kind === 'word') return !tightWords.test(text) && textAt(tokens, index + 1) !== '('
  return text === ',' || text === '=>' || isAssignment(text)
}

function binary(tokens: Tokens, at: number, kind: 'and' | 'or' | 'range'): Statement {
  return { kind, left: expression(tokens.slice(0, at)), right: expression(tokens.slice(at + 1)) }
}

/** From `?:` to `!`. */
function operation(tokens: Tokens): Statement | null {
  const marks = placesOf(tokens, /^[?:]$/)
  const [question = -1, colon = -1] = marks
  if (marks.length > 0) {
    if (textAt(tokens, question) !== '?' || textAt(tokens, colon) !== ':') return null
    const [test, then, otherwise] = [
      tokens.slice(0, question),
      tokens.slice(question + 1, colon),
      tokens.slice(colon + 1)
    ]
    return { kind: 'if', test: expression(test), then: expression(then), otherwise: expression(otherwise) }
  }
  for (const [what, kind] of [
    [/^\.\.\.?$/, 'range'],
    [/^(?:\|\||\/\/)$/, 'or'],
    [/^&&$/, 'and']
  ] as const) {
    const at = placesOf(tokens, what).at(-1)
    if (at !== undefined) return textAt(tokens, at) === '//' ? null : binary(tokens, at, kind)
  }
  const [first, second] = [textAt(tokens, 0), textAt(tokens, 1)]
  const terms = outermost(tokens).length
  if (first === '(' && terms === 1) return expression(tokens.slice(1, -1))
  if (first === 'do' && second === '{' && terms === 2) return statementsOf(tokens.slice(2, -1))
  if ((first === '!' || first === 'not') && terms === 2) return not(expression(tokens.slice(1)))
  if (first !== '$_' || terms !== 3 || tokens[2]?.kind !== 'quote' || !/^(?:m|s)$/.test(tokens[2].operator)) return null
  return second === '=~' ? expression(tokens.slice(2)) : second === '!~' ? not(expression(tokens.slice(2))) : null
}

function expression(tokens: Tokens): Statement {
  const whole: Statement = { kind: 'tokens', tokens }
  if (placesOf(tokens, /^xor$/).length > 0) return whole
  for (const kind of ['or', 'and'] as const) {
    const at = placesOf(tokens, new RegExp(`^${kind}$`)).at(-1)
    if (at !== undefined) return binary(tokens, at, kind)
  }
  if (textAt(tokens, 0) === 'not' && textAt(tokens, 1) !== '(') return not(expression(tokens.slice(1)))
  return outermost(tokens).some((index) => bindsLoosely(tokens, index)) ? whole : (operation(tokens) ?? whole)
}

/** A statement that ends in a semicolon, without that. */
function simple(tokens: Tokens): Statement {
  const [at] = placesOf(tokens, /^(?:if|unless|while|until|for|foreach)$/)
  if (at === undefined) {
    const [equals, ...others] = placesOf(tokens, /^(?:=|and|or|xor)$/)
    const declares = textAt(tokens, 0) === 'my' && equals === outermost(tokens)[2] && others.length === 0
    return declares && textAt(tokens, equals ?? 0) === '='
      ? { kind: 'my', value: tokens.slice((equals ?? 0) + 1) }
      : expression(tokens)
  }
  const [word, test] = [textAt(tokens, at), expression(tokens.slice(at + 1))]
  if (word === 'if' || word === 'unless')
    return { kind: word === 'if' ? 'and' : 'or', left: test, right: expression(tokens.slice(0, at)) }
  // `do {…} while` runs once before its test.
  const testsFirst = (word === 'while' || word === 'until') && !tokens.slice(0, at).some(({ text }) => text === 'do')
  return testsFirst ? { kind: 'while', test: word === 'while' ? test : not(test) } : { kind: 'tokens', tokens }
}

/** The statement that starts at `at` with a keyword, a condition and a block, and where it ends. */
function compound(tokens: Tokens, at: number): [Statement, number] {
  const word = textAt(tokens, at)
  const close = closingOf(tokens, at + 1)
  const end = closingOf(tokens, close + 1) + 1
  const condition = expression(tokens.slice(at + 2, close))
  const test = word === 'unless' || word === 'until' ? not(condition) : condition
  if (word === 'while' || word === 'until') return [{ kind: 'while', test }, end]
  const then = statementsOf(tokens.slice(close + 2, end - 1))
  if (textAt(tokens, end) === 'elsif') {
    const [otherwise, last] = compound(tokens, end)
    return [{ kind: 'if', test, then, otherwise }, last]
  }
  if (textAt(tokens, end) !== 'else') return [{ kind: 'if', test, then, otherwise: nothing }, end]
  const last = closingOf(tokens, end + 1)
  return [{ kind: 'if', test, then, otherwise: statementsOf(tokens.slice(end + 2, last)) }, last + 1]
}

export function statementsOf(tokens: Tokens): Statement {
  const items: Statement[] = []
  const semicolons = placesOf(tokens, /^;$/)
  for (let at = 0; at < tokens.length;) {
    const first = textAt(tokens, at)
    if (/^(?:if|unless|while|until)$/.test(first) && textAt(tokens, at + 1) === '(') {
      const [item, end] = compound(tokens, at)
      items.push(item)
      at = end
      continue
    }
    // A bare block, a label and a `for` are loops of their own, where `next` means something else. The rest stays whole.
    if (/^(?:\{|for|foreach)$/.test(first) || textAt(tokens, at + 1) === ':') {
      items.push({ kind: 'tokens', tokens: tokens.slice(at) })
      break
    }
    const end = semicolons.find((index) => index >= at) ?? tokens.length
    if (end > at) items.push(simple(tokens.slice(at, end)))
    at = end + 1
  }
  return { kind: 'sequence', items }
}
