/** What running some Perl can do. Only what is listed here is understood: all else is `unknown`, which allows nothing. */
import { codeInside, isAssignment, isKey, isStep, nameOfVariable, textAt, type Tokens, type Use } from './analysis'
import { endsValue, scanPerl, type Quote } from './scan'

export type Effect =
  /** It reads `$.`, or has a range that may. */
  | 'line-number'
  /** It asks whether the file is at its end. */
  | 'eof'
  /** It reads `$1` or the like, which an earlier match has set. */
  | 'captures'
  /** It matches a pattern, which sets those. */
  | 'matches'
  /** It changes a variable of the program's own. */
  | 'state'
  /** It may die or warn. */
  | 'fails'
  /** It may change `$_`, or it loops. */
  | 'text'
  | 'prints'
  | 'next'
  /** It may do anything, such as read on, stop early, or change how lines are read and written. */
  | 'unknown'

const listed = (effects: readonly Effect[], words: string) => words.split(' ').map((word) => [word, effects] as const)
const ofWord = new Map([
  ...listed([], 'if unless elsif else and or not xor x eq ne lt gt le ge cmp LINE STDOUT STDERR'),
  ...listed([], 'uc lc ucfirst lcfirst fc length hex oct chr ord sprintf int abs reverse quotemeta'),
  ...listed([], 'defined exists index rindex join split scalar keys'),
  ...listed(['state'], 'my our state push pop shift unshift splice delete'),
  ...listed(['text', 'state'], 'chomp chop undef for foreach while until map grep sort values'),
  ...listed(['fails'], 'sqrt log'),
  // Their messages give the number of the line.
  ...listed(['fails', 'line-number'], 'die warn'),
  ...listed(['prints'], 'print printf say'),
  ...listed(['next'], 'next'),
  ...listed(['eof'], 'eof')
])

const operator = /^(?:[-+*/%.<>]|\*\*|[=!<>]=|x|eq|ne|lt|gt|le|ge|cmp)$/
const isWrite = (text: string): boolean => isAssignment(text) || isStep(text)
const changesTarget = (quote: Quote): boolean =>
  (quote.operator === 's' || quote.operator === 'tr') && !quote.flags.includes('r')

/** False wherever the variable could be what an assignment, a loop or a function changes. */
function isOnlyRead({ tokens, index }: Use): boolean {
  const [before, after] = [textAt(tokens, index - 1), textAt(tokens, index + 1)]
  const bound = tokens[index + 2]
  if (isStep(before) || isWrite(after) || (after === 'x' && bound?.text === '=')) return false
  if (/^[=!]~$/.test(after)) return bound?.kind !== 'quote' || !changesTarget(bound)
  const isSubscript = /^[[{]$/.test(before) && /^[\]}]$/.test(after) && tokens[index - 2]?.kind === 'variable'
  if (isSubscript || operator.test(after) || isAssignment(before) || (operator.test(before) && before !== '+'))
    return true
  const mayAlias = tokens.some(({ text }) => /^(?:for|foreach|map|grep|sort|substr|undef|chop|chomp)$/.test(text))
  return !mayAlias && !tokens.slice(index).some(({ text }) => isWrite(text) || /^[=!]~$/.test(text))
}

function ofVariable(use: Use): readonly Effect[] {
  const { text } = use.token
  const name = nameOfVariable(text)
  const hasSubscript = /^[[{]$/.test(textAt(use.tokens, use.index + 1))
  if (text === '$.') return isOnlyRead(use) ? ['line-number'] : ['unknown']
  if (name === '_' && /^\$[_{]/.test(text) && !hasSubscript) return isOnlyRead(use) ? [] : ['text']
  if (/^(?:[1-9]\d*|[&`'+-])$/.test(name) && !text.startsWith('$$'))
    return isOnlyRead(use) ? ['captures'] : ['captures', 'fails']
  if (name === 'ARGV') return text.startsWith('$') && !hasSubscript ? [] : ['unknown']
  // A reference may name any variable, and so may a package.
  return /^(?:\$#|[$@%])\{?(?!(?:_|SIG|INC)\b)[\p{L}_][\p{L}\w]*\}?$/u.test(text) ? [] : ['unknown']
}

function ofWordUse(use: Use): readonly Effect[] {
  const { token, tokens, index } = use
  if (isKey(use)) return []
  if (token.text === 'do') return textAt(tokens, index + 1) === '{' ? [] : ['unknown']
  if (token.text === 'ARGV') return [1, 2].some((back) => textAt(tokens, index - back) === 'eof') ? [] : ['unknown']
  // With a fourth argument it writes.
  if (token.text === 'substr')
    return tokens.filter(({ text }) => text === ',' || text === '=>').length > 2 ? ['text', 'state'] : []
  return ofWord.get(token.text) ?? ['unknown']
}

function ofSymbol({ token: { text, to }, tokens, index }: Use): readonly Effect[] {
  const [before, after] = [tokens[index - 1], tokens[index + 1]]
  if (isStep(text)) return after?.text === '(' ? ['unknown'] : ['state']
  if (text === '..' || text === '...') return ['state', 'line-number']
  // Looking into an element that does not exist makes it.
  if (text === '->') return /^[[{]$/.test(after?.text ?? '') ? ['state'] : ['unknown']
  if (/^[\]}]$/.test(text)) return /^[[{]$/.test(after?.text ?? '') ? ['state'] : []
  if (/^[=!]~$/.test(text))
    return after?.kind === 'quote' && /^(?:s|m|tr)$/.test(after.operator) ? [] : ['matches', 'fails']
  // Where a value should start these are a call, a glob or a read. The scanner cannot tell that after a word or a brace.
  const isInfix = endsValue(before) && before?.kind !== 'word' && (before?.text !== '}' || !text.startsWith('/'))
  if (/^(?:[&*%<]|\/\/?|[*/%]=)$/.test(text) && !isInfix) return ['unknown']
  if (text === '>' && after?.text === '>=' && after.from === to) return ['unknown']
  const mayFail =
    /^[~|&^]=?$/.test(text) || (/^[/%]=?$/.test(text) && !(after?.kind === 'number' && Number(after.text) >= 1))
  const fails: Effect[] = mayFail ? ['fails'] : []
  // After anything else, `$_` may be the last branch of a `?:` that chooses what is assigned to.
  const setsText = before?.text === '$_' && /^(?:|[;{]|and|or)$/.test(textAt(tokens, index - 2))
  if (isAssignment(text)) return setsText ? fails : ['state', ...fails]
  return /^(?:[-+*/%.<>()[{;,?:!~|&^]|\*\*|[=!<>]=|=>|&&|\|\||\/\/)$/.test(text) ? fails : ['unknown']
}

/** Whether a pattern holds more than what is interpolated into it. */
function hasOwnText({ body }: Quote, interpolations: readonly Tokens[]): boolean {
  const lengths = interpolations.map((tokens) => (tokens.at(-1)?.to ?? 0) - (tokens[0]?.from ?? 0))
  return body.text.replace(/\\[QEULFul]/g, '').length > lengths.reduce((sum, length) => sum + length, 0)
}

function ofQuote(source: string, quote: Quote, { tokens, index }: Use): readonly Effect[] {
  const before = tokens[index - 1]
  const { operator: kind, body, flags, text } = quote
  const isPattern = kind === 's' || kind === 'm' || kind === 'qr'
  const inside = codeInside(source, quote)
  const mayBeMisread = text.startsWith('/')
    ? before?.text === '}'
    : text.startsWith("'") && before?.to === quote.from && before.kind !== 'symbol'
  // An empty pattern repeats the last match, and /o keeps the first value of a variable.
  const dependsOnEarlier = isPattern && (body.text === '' || (flags.includes('o') && inside.body.length > 0))
  if (mayBeMisread || dependsOnEarlier || kind === 'qx' || /e.*e/.test(flags)) return ['unknown']

  const effects = inside.body.flatMap((inner) => [...effectsOf(source, inner)])
  // A replacement reads the captures of its own match.
  for (const inner of inside.replacement)
    effects.push(...[...effectsOf(source, inner)].filter((effect) => effect !== 'captures'))
  if (isPattern) effects.push('matches')
  if (isPattern && inside.body.length > 0) effects.push('fails')
  // What is interpolated may be empty, and the pattern then repeats the last match.
  if (isPattern && inside.body.length > 0 && !hasOwnText(quote, inside.body)) effects.push('captures')
  // With /g, a variable remembers where its last match ended.
  const keepsPosition = flags.includes('g') && /^[=!]~$/.test(before?.text ?? '') && textAt(tokens, index - 2) !== '$_'
  if (kind === 'm' && (body.open === '?' || keepsPosition)) effects.push('state')
  const isBoundToOwn = before?.text === '=~' && /^\$[A-Za-z]/.test(textAt(tokens, index - 2))
  if (changesTarget(quote)) effects.push(isBoundToOwn ? 'state' : 'text')
  return effects
}

export function effectsOf(source: string, tokens: Tokens = scanPerl(source)): ReadonlySet<Effect> {
  const effects = new Set<Effect>()
  let depth = 0
  for (const [index, token] of tokens.entries()) {
    const use = { token, tokens, index }
    const own =
      token.kind === 'quote'
        ? ofQuote(source, token, use)
        : { variable: ofVariable, word: ofWordUse, symbol: ofSymbol, number: () => [] }[token.kind](use)
    for (const effect of own) effects.add(effect)
    if (token.kind === 'symbol') depth += Number('([{'.includes(token.text)) - Number(')]}'.includes(token.text))
    // `}{` leaves the loop, and a line that starts with `=word` starts documentation.
    if (
      depth < 0 ||
      (token.text === '=' && /(?:^|\n)=[a-z]$/i.test(source.slice(Math.max(0, token.from - 1), token.to + 1)))
    )
      effects.add('unknown')
  }
  return depth === 0 ? effects : effects.add('unknown')
}

export const hasOnly = (effects: ReadonlySet<Effect>, ...allowed: Effect[]): boolean =>
  [...effects].every((effect) => allowed.includes(effect))
