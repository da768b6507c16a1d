/** Mistakes that show in a replacement. */
import { nodesOf, type PatternNode } from '@shared/perl/pattern'
import { isLookaround } from '@shared/perl/pattern-shape'
import { spliced } from '@shared/perl/scan'
import { count } from '@shared/model/words'
import type { Advice } from './advice'
import { replaceUnescaped, unescapedMatches, withFlags, type Subject } from './subject'

const reference = /\$(\d+)|\$\{(\d+)\}|\\([1-9])(?!\d)/
const numberOf = (found: RegExpExecArray): number => Number(found[1] ?? found[2] ?? found[3])

/** The replacement, if it is a string, with any code in it blanked. */
const textOf = ({ interpolates, replacement }: Subject): string =>
  interpolates
    ? (replacement ?? '').replace(/@\{\s*\[.*\]\s*\}|\$\{\s*\\.*\}/gs, (code) => '\0'.repeat(code.length))
    : ''

/** Its references to captured parts that the pattern does not have. */
export function missingGroups(subject: Subject): RegExpExecArray[] {
  const { groups, flags, replacement } = subject
  const isSimpleCode = flags.includes('e') && !/=~|\bm\W|\bs\W/.test(replacement ?? '')
  const text = isSimpleCode ? (replacement ?? '') : textOf(subject)
  return groups === null ? [] : unescapedMatches(text, reference).filter((found) => numberOf(found) > groups)
}

function rewritten(subject: Subject, what: RegExp, by: (found: RegExpExecArray) => string) {
  return subject.changed({ replacement: replaceUnescaped(subject.replacement ?? '', what, by) })
}

export function missingGroup(subject: Subject): Advice | null {
  const groups = subject.groups ?? 0
  const missing = missingGroups(subject)
  const [written] = missing[0] ?? []
  if (!written) return null
  const apart = (text: string): string =>
    text.replace(/^\$([1-9])(\d+)$/, (all, first: string, rest: string) =>
      Number(first) <= groups ? `\${${first}}${rest}` : all
    )
  const mended = (by: (text: string) => string) =>
    rewritten(subject, reference, (found) => (numberOf(found) > groups ? by(found[0]) : found[0]))
  if (apart(written) !== written && subject.interpolates)
    return {
      code: 'group-then-digits',
      message: `Perl reads ${written} as captured part ${written.slice(1)}, which does not exist. For part ${written[1]} and then “${written.slice(2)}”, write ${apart(written)}.`,
      fix: { label: `Write ${apart(written)}`, rule: mended(apart) }
    }
  const isPrice = subject.interpolates && /^\$\d/.test(written)
  return {
    code: 'missing-group',
    message:
      `${written} stands for a captured part, but the pattern has ${groups === 0 ? 'none' : `only ${count(groups, 'part')}`}, so it writes nothing. ` +
      `Put parentheses around the part to keep${isPrice ? `, or write \\${written} for a dollar sign` : ''}.`,
    fix: isPrice ? { label: `Write “${written}” as it is`, rule: mended((text) => `\\${text}`) } : undefined
  }
}

export function backslashGroup(subject: Subject): Advice | null {
  const what = /\\([1-9])(\d?)/
  const isGroup = (found: RegExpExecArray): boolean => Number(found[1]) <= (subject.groups ?? 9)
  const [written, digit] = unescapedMatches(textOf(subject), what).find(isGroup) ?? []
  if (!written) return null
  const mended = (found: RegExpExecArray): string => {
    const runsOn = found[2] || /^(?:[[{]|->)/.test(found.input.slice(found.index + 2))
    return !isGroup(found) ? found[0] : runsOn ? `\${${found[1]}}${found[2]}` : `$${found[1]}`
  }
  return {
    code: 'backslash-group',
    message: `In a replacement, Perl writes captured part ${digit} as $${digit}. \\${digit} is sed’s way, and before a digit it becomes another character altogether.`,
    fix: { label: `Write $${digit}`, rule: rewritten(subject, what, mended) }
  }
}

export function programName(subject: Subject): Advice | null {
  const what = /\$0(?![\d.])/
  if (unescapedMatches(textOf(subject), what).length === 0) return null
  return {
    code: 'whole-match',
    message: 'In Perl $0 is the name of the program. The whole match is $&.',
    fix: { label: 'Write $&', rule: rewritten(subject, what, () => '${&}') }
  }
}

/** `$("#id")`, `$.ajax` and `$0.99` are text in other languages. */
export function ownVariable(subject: Subject): Advice | null {
  const what = /\$(?:\((?=["'\w])|\.(?=[a-z]{3,}\b)|0(?=\.\d))/
  const [written] = unescapedMatches(textOf(subject), what)[0] ?? []
  if (!written) return null
  return {
    code: 'own-variable',
    message: `Perl reads ${written} as one of its own variables, and writes that in its place. For a dollar sign, write \\${written}.`,
    fix: { label: `Take “${written}” as plain text`, rule: rewritten(subject, what, ([found]) => `\\${found}`) }
  }
}

export function groupAsArray(subject: Subject): Advice | null {
  const what = /\$(\d)((?:->)?[[{])/
  const [written, digit, bracket] = unescapedMatches(textOf(subject), what)[0] ?? []
  if (!written) return null
  return {
    code: 'element',
    message: `Perl reads ${written}… as an element of an array or hash, which is empty. For captured part ${digit} and then a bracket, write $${digit}\\${bracket}.`,
    fix: {
      label: 'Make the bracket plain text',
      rule: rewritten(subject, what, (found) => `$${found[1]}\\${found[2]}`)
    }
  }
}

/** The rule with that piece of its replacement run as code. */
function asCode(subject: Subject, piece: string, code: string) {
  const replacement = subject.replacement ?? ''
  return subject.rule.kind === 'perl' && replacement.trim() === piece
    ? subject.changed({ replacement: code, flags: withFlags(subject.flags, 'e') })
    : subject.changed({ replacement: replacement.split(piece).join(`@{[ ${code} ]}`) })
}

export function hexEscape(subject: Subject): Advice | null {
  const found = unescapedMatches(textOf(subject), /\\(?:x\{|N\{U\+)(\$\d|\$\{\d\}|\$&)\}|\\x(\$\d|\$\{\d\})/)[0]
  if (!found) return null
  const code = `chr hex ${found[1] ?? found[2]}`
  return {
    code: 'hex-escape',
    message: `${found[0]} is read before anything is captured, so it cannot take its number from the match. Use the code ${code}, with /e.`,
    fix: { label: `Write ${code}`, rule: asCode(subject, found[0], code) }
  }
}

const functions = 'ucfirst|lcfirst|uc|lc|chr|ord|hex|length|reverse|sprintf|strftime'
const call = new RegExp(
  String.raw`^(?:${functions})(?:\s*\(.*\$[\d&].*\)|\s[^()]*\$[\d&])$|\b(?:uc|lc)(?:first)?\(\$[\d&]\)`,
  's'
)
const counter = /\+\+\$[a-z]\w*|\$[a-z]\w*\+\+|\$[\d&]\s*=~\s*(?:s|tr|y)\W.*r[a-z]*$/
const sum = /\$([\d&])(?:\s*([+*])\s*| ([-/]) )(?:\d+(?:\.\d+)?|\$\d)(?:\s*[-+*]\s*\d+)*/

const onlyDigits = (node: PatternNode): boolean =>
  nodesOf(node).every((part) => {
    if (part.kind === 'class')
      return (
        !part.negated &&
        part.items.some((item) =>
          item.kind === 'range' ? item.low <= '9' : item.kind === 'shorthand' && item.letter === 'd'
        )
      )
    return part.kind === 'char'
      ? /[\d.-]/.test(part.char)
      : part.kind === 'shorthand'
        ? part.letter === 'd'
        : part.kind !== 'any'
  })

export function codeWithoutE(subject: Subject): Advice | null {
  const { nodes, pattern, tree } = subject
  const text = textOf(subject).trim()
  const literals = nodes.flatMap((node) => (node.kind === 'char' ? node.char : [])).join('')
  const added = sum.exec(text)
  const operand =
    added?.[1] === '&' ? tree : nodes.find((node) => node.kind === 'group' && node.index === Number(added?.[1]))
  const digits =
    operand?.kind === 'sequence'
      ? { ...operand, items: operand.items.filter((item) => item.from >= pattern.lastIndexOf('\\K')) }
      : operand
  const isSum = added && digits && onlyDigits(digits) && !literals.includes(added[2] ?? added[3] ?? '')
  // A pattern that matches a call or a member is rewriting code, and its replacement is meant as text.
  const piece = isSum
    ? added[0]
    : /\(|\.[a-z]|->|\+\+/.test(literals)
      ? undefined
      : (call.exec(text) ?? counter.exec(text))?.[0]
  if (!piece) return null
  return {
    code: 'code-without-e',
    message: `“${piece}” is written into the files as text. To have Perl work it out, it must be code: the /e flag makes a replacement that.`,
    fix: { label: 'Run it as code', rule: asCode(subject, piece, piece) }
  }
}

export function doubleEvaluation({ flags, replacement }: Subject): Advice | null {
  const code = replacement ?? ''
  const evaluates = /e.*e/.test(flags) || (flags.includes('e') && /\beval\b(?!\s*\{)/.test(code))
  if (!evaluates || !/^[^']*\$(?:\{?\d|&|\+\{)/.test(code)) return null
  return {
    code: 'double-evaluation',
    message:
      'With /ee or eval, text from your files is run as Perl code. It cannot reach this machine, but text that is no valid code is erased, so check each change. To fill in values, a template rule is safer.'
  }
}

const isFixed = (nodes: readonly PatternNode[]): boolean => nodes.every((node) => node.kind === 'char')
const takesText = (node: PatternNode): boolean => node.kind !== 'anchor' && node.kind !== 'flags' && !isLookaround(node)

/** `\s*` and `.*` beside a capture are there to be dropped. */
function isFiller(node: PatternNode): boolean {
  const body = node.kind === 'repeat' ? node.body : node
  if (body.kind === 'any') return node.kind === 'repeat'
  return (body.kind === 'shorthand' && /[shRv]/.test(body.letter)) || (body.kind === 'char' && /\s/.test(body.char))
}

/** One character that only marks where the match may stand, such as `\W` or `[^a-z]`. */
const isBoundary = (nodes: readonly PatternNode[]): boolean =>
  nodes.length === 1 &&
  nodes.some(
    (node) => (node.kind === 'class' && node.negated) || (node.kind === 'shorthand' && /[WD]/.test(node.letter))
  )

/**
 * Dropping text is often the very aim, so this speaks only where the rule rewrites one varying part of the match,
 * or adds to it, and loses its surroundings on the way.
 */
export function uncapturedText(subject: Subject): Advice | null {
  const { tree, pattern } = subject
  const text = textOf(subject)
  const used = unescapedMatches(text, reference)
  if (tree.kind !== 'sequence' || used.length === 0 || /\$&|\\K/.test(text + pattern)) return null
  const places = used.map((found) =>
    tree.items.findIndex((item) => item.kind === 'group' && item.index === numberOf(found))
  )
  if (places.some((place, index) => place <= (places[index - 1] ?? -1))) return null

  const gaps = [...places, tree.items.length].map((end, index) => ({
    matched: tree.items.slice((places[index - 1] ?? -1) + 1, end).filter(takesText),
    written: text.slice((used[index - 1]?.index ?? 0) + (used[index - 1]?.[0].length ?? 0), used[index]?.index)
  }))
  const rewrites = gaps.some(
    ({ matched, written }) => written !== '' && !isFixed(matched.filter((node) => !isFiller(node)))
  )
  const adds = gaps.some(({ written }) => written !== '')
  const edges = [gaps[0], gaps.at(-1)].map((gap) => gap ?? { matched: [], written: '' })
  const areBoundaries = edges.every(({ matched }) => isBoundary(matched)) && edges.some(({ written }) => written === '')
  const lost = edges.map(({ matched, written }) => {
    const [first, last] = [matched[0], matched.at(-1)]
    const isDropped = written === '' && !matched.some((node) => node.kind === 'group' && node.index)
    const matters = (rewrites && !matched.every(isFiller)) || (adds && isBoundary(matched))
    const isLost = first && last && ((isDropped && matters) || (adds && areBoundaries))
    return isLost ? { from: first.from, to: last.to, text: pattern.slice(first.from, last.to) } : null
  })
  const [start, end] = lost
  if (!start && !end) return null
  const kept = [
    ...(start ? [{ ...start, text: `${start.text}\\K` }] : []),
    ...(end ? [{ ...end, text: `(?=${end.text})` }] : [])
  ]
  return {
    code: 'uncaptured-text',
    message: `What ${lost.flatMap((part) => part?.text ?? []).join(' and ')} matches is not captured and not written back, so it is deleted.`,
    fix: { label: 'Keep that text', rule: subject.changed({ pattern: spliced(pattern, kept) }) }
  }
}
