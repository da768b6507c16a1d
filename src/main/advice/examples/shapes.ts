/** Wildcard rules that keep an example's shape and let its values vary. */
import type { Example } from '@shared/model/recipe'
import { withValue, type Part } from '@shared/rules/wildcards/parts'
import type { Wildcard } from '@shared/rules/wildcards/syntax'
import { core, sharedEnds, wildcardCandidate, words, type Candidate } from './candidate'
import { spansOf, type Span } from './spans'
import { templateOf, type Template } from './templates'
import { isConstant, isKeyword, isMember, isValue, tokensOf, type Token } from './tokens'
import { isWord, usesIn } from './uses'

type Varies = (span: Span) => boolean

/** The tokens of the old text that are not among those which both texts start or end with. */
function changeIn({ before, after }: Example) {
  const [old, now] = [tokensOf(before), tokensOf(after)]
  const texts = (tokens: readonly Token[]) => tokens.map(({ text }) => text)
  const { start, end } = sharedEnds(texts(old), texts(now))
  const [from, to] = [old[start]?.from ?? before.length, old[old.length - end - 1]?.to ?? 0]
  return { old, now, start, from, to, changed: old.slice(start, old.length - end) }
}

/** The tests by which a span of this example may vary. */
function testsFor(example: Example, spans: readonly Span[], others: readonly Example[]) {
  const { old, now, start, from, to, changed } = changeIn(example)
  const [usesAfter, usesBefore] = [usesIn(example.after), usesIn(example.before)]
  const isUsed = ({ text }: Span) => usesAfter(text).some(({ as }) => as !== 'word-part')
  const isContext = (span: Span) => !span.isNested && (span.to <= from || span.from >= to)

  // In `timeout = 30` and in `Corner Bakery`, the words around the change say where it belongs.
  const next = old[start + changed.length]
  const changesValue =
    changed.length > 0 &&
    changed.every((token) => isValue(token) && !isKeyword(token) && !now.some(({ text }) => text === token.text)) &&
    !isMember(old, start) &&
    next?.text !== '(' &&
    !(start === 0 && old.at(-1)?.text === ';')
  // An example that only adds, such as `await` before a call, has nothing but that call to be found by.
  const onlyAdds = old.every((token) => now.some(({ text }) => text === token.text))

  const isCarried: Varies = (span) =>
    isUsed(span) &&
    !['label', 'piece'].includes(span.role) &&
    (span.role !== 'list' || span.text.includes(';') || example.before[span.from - 1] === '>') &&
    !(changesValue && isContext(span) && /^[\p{L}\w.-]+$/u.test(span.text)) &&
    !(onlyAdds && !span.isNested && span.text.includes('(')) &&
    !(isConstant(span.text) && usesAfter(span.text).length < usesBefore(span.text).length)

  const isRepeated: Varies = ({ text, role }) =>
    ['argument', 'expression'].includes(role) &&
    /^\$?[\p{L}_][\p{L}\w]*$/u.test(text) &&
    !isConstant(text) &&
    spans.filter((other) => other.text === text).length > 1

  const isOwn = (text: string) =>
    others.some(({ before }) => usesIn(before)(text).every(({ as }) => as === 'word-part'))
  const differs: Varies = ({ text, role }) =>
    !['list', 'piece', 'label'].includes(role) &&
    tokensOf(text).every((token) => !isValue(token) || isOwn(token.text)) &&
    isOwn(text)

  const showsAfter = (word: string) =>
    [word, word.toUpperCase(), word.toLowerCase(), word.charAt(0).toUpperCase() + word.slice(1)].some(
      (form) => usesAfter(form).length > 0
    )
  const isDropped: Varies = ({ role, text }) =>
    role === 'argument' && !isConstant(text) && !words(text).some((word) => isWord(word) && showsAfter(word))

  const isMovedWord: Varies = (span) =>
    isWord(span.text) &&
    span.role !== 'piece' &&
    !isConstant(span.text) &&
    !isContext(span) &&
    usesAfter(span.text).length > 0

  const carriesSome = spans.some(isCarried)
  const usual: Varies = (span) => isCarried(span) || differs(span) || (carriesSome && isRepeated(span))
  return {
    usual,
    operands: (span) => usual(span) && (span.isNested || !/\s/.test(span.text)),
    inContext: (span) => usual(span) && !isContext(span) && !isConstant(span.text),
    lists: (span) => usual(span) || (isUsed(span) && ['list', 'piece'].includes(span.role)),
    dropped: (span) => usual(span) || isDropped(span),
    words: (span) => usual(span) || isMovedWord(span)
  } satisfies Record<string, Varies>
}

function withKinds(template: Template, kindOf: (value: Wildcard, text: string) => Wildcard['kind']): Template {
  let { find, replace } = template
  const texts = new Map<Wildcard, string>()
  for (const [value, text] of template.texts) {
    const changed = { ...value, kind: kindOf(value, text) }
    ;({ find, replace } = withValue({ find, replace }, value, changed))
    texts.set(changed, text)
  }
  return { find, replace, texts }
}

/** Each item takes only what the example has there: a number, a word or a string. */
const narrowed = (template: Template): Template =>
  withKinds(template, ({ kind }, text) => {
    const [only, second] = tokensOf(text)
    const type = second ? undefined : only?.type
    return kind === 'item' && (type === 'number' || type === 'word' || type === 'string') ? type : kind
  })

const textAt = (parts: readonly Part[], index: number): string => {
  const part = parts[index]
  return typeof part === 'string' ? part : ''
}

/** An item that ends up alone in round brackets may as well be several. */
const widened = (template: Template): Template =>
  withKinds(template, (value) => {
    const { find, replace } = template
    const [at, used] = [find.indexOf(value), replace.indexOf(value)]
    const isAlone = (parts: readonly Part[], index: number) =>
      /[([]\s*$/.test(textAt(parts, index - 1)) && /^\s*[)\]]/.test(textAt(parts, index + 1))
    const endsStatement = /\w\s+$/.test(textAt(find, at - 1)) && /^\s*;/.test(textAt(find, at + 1))
    const isOnce = at === find.lastIndexOf(value)
    const fits = isOnce && (isAlone(find, at) || endsStatement) && (used < 0 || isAlone(replace, used))
    return value.kind === 'item' && fits ? 'anything' : value.kind
  })

/** At the end of Find an item is one operand, but what follows a command or `=` runs to the end of the statement. */
const toStatementEnd = (template: Template): Template =>
  withKinds(template, (value) => {
    const { find } = template
    const isTail = find.indexOf(value) === find.length - 1 && /(?:^\s*\w+|\s=)\s+$/.test(textAt(find, find.length - 2))
    return value.kind === 'item' && isTail ? 'anything' : value.kind
  })

/** The smallest call or expression that holds the whole change, without the rest of its line. In prose, the words that change. */
export function changedPart(example: Example): Example | undefined {
  const { before, after } = example
  const isAround = ({ from, to, role, text }: Span) =>
    ['argument', 'expression'].includes(role) &&
    /[(.>[]/.test(text.replace(/^(["'`]).*\1$/, '')) &&
    text !== before &&
    after.length >= before.length - text.length &&
    after.startsWith(before.slice(0, from)) &&
    after.endsWith(before.slice(to))
  const span = spansOf(before).findLast(isAround)
  if (span) return { before: span.text, after: after.slice(span.from, after.length - (before.length - span.to)) }
  return /[()[\]{};=<>]/.test(before + after) ? undefined : core(example, (text) => text.match(/\S+|\s/g) ?? [])
}

/** `first` takes any item wherever the example carries one across. */
export function shapeCandidates(
  example: Example,
  others: readonly Example[]
): Record<'first' | 'narrower' | 'wider', Candidate[]> {
  const spans = spansOf(example.before)
  const tests = testsFor(example, spans, others)
  // Dates and the like are no code, so their parts are numbers and they are sought everywhere.
  const isNumeric = !/[\p{L}_()]/u.test(example.before)
  const candidates = (varies: Varies, ...steps: Array<(template: Template) => Template>): Candidate[] => {
    const template = templateOf(example, spans, varies)
    if (!template) return []
    const adjusted = [...steps, isNumeric ? narrowed : toStatementEnd].reduce((result, step) => step(result), template)
    return [wildcardCandidate(adjusted, { everywhere: isNumeric })]
  }
  return {
    first: [...candidates(tests.usual), ...candidates(tests.operands)],
    narrower: [...candidates(tests.usual, narrowed), ...candidates(tests.inContext)],
    wider: [...candidates(tests.lists, widened), ...candidates(tests.dropped), ...candidates(tests.words, narrowed)]
  }
}
