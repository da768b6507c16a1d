/** Mistakes in a Perl rule as a whole. */
import { closingOf, scanPerl, spliced, type Token } from '@shared/perl/scan'
import type { PerlRule } from '@shared/rules/perl'
import type { Advice, RuleResult } from './advice'
import { bytesAdvice, utf8Escapes } from './pattern'
import { unescapedMatches } from './subject'

/** The statements that are not inside a block. */
function statementsOf(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]]
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]
    if (!token) break
    if (token.text !== ';') statements.at(-1)?.push(token)
    const isBlock =
      token.text === '{' &&
      /^(?:BEGIN|END|if|unless|else|elsif|while|for|foreach|sub)$/.test(statements.at(-1)?.[0]?.text ?? '')
    if (/^[([{]$/.test(token.text)) index = closingOf(tokens, index)
    if (token.text === ';' || isBlock) statements.push([])
  }
  return statements
}

const onlyComputes = /^(?:uc|lc|ucfirst|lcfirst|fc|reverse|sprintf|join|quotemeta|scalar)$/

export function thrownAway(rule: PerlRule): Advice | null {
  for (const statement of statementsOf(scanPerl(rule.program))) {
    const first = statement[0]
    const subject = first?.text === '$_' && statement[1]?.text === '=~' ? statement[2] : first
    const condition = statement.findIndex((token) => /^(?:if|unless)$/.test(token.text))
    const own = condition < 0 ? statement : statement.slice(0, condition)
    if (!first || !subject || own.some((token) => /^(?:and|or|&&|\|\||\?|\W?=)$/.test(token.text))) continue
    const returnsCopy = subject.kind === 'quote' && subject.replacement !== undefined && subject.flags.includes('r')
    const isSum = first.text === '$_' && /^[-+*.x]$/.test(statement[1]?.text ?? '') && statement[2]?.text !== '='
    if (!returnsCopy && !isSum && !onlyComputes.test(first.text)) continue
    const receiver = rule.autoPrint ? '$_ = ' : 'print '
    const program = spliced(rule.program, [{ from: first.from, to: first.from, text: receiver }])
    return {
      code: 'thrown-away',
      message: `${returnsCopy ? 'With /r the substitution' : isSum ? 'That' : first.text} gives a changed copy, and that result is thrown away. To keep it, put ${receiver}in front${returnsCopy || isSum ? '' : `: ${receiver}${first.text}`}.`,
      fix: { label: 'Keep the result', rule: { ...rule, program } }
    }
  }
  return null
}

export function bytesInTransliteration(rule: PerlRule, { recipe }: RuleResult): Advice | null {
  const [escapes] = scanPerl(rule.program).flatMap((token) =>
    token.kind === 'quote' && /^(?:tr|qq)$/.test(token.operator) ? (utf8Escapes(token.text) ?? []) : []
  )
  return escapes && !recipe.bytes ? bytesAdvice(escapes) : null
}

/** How alike two paths or tags look at their ends and in depth. The real pattern and replacement tend to. */
function likeness(a: string, b: string, delimiter: string): number {
  const depth = (text: string): number => text.split(delimiter).length
  const ends =
    Number(a.startsWith(delimiter) === b.startsWith(delimiter)) +
    Number(a.endsWith(delimiter) === b.endsWith(delimiter))
  return 2 * ends + Number(depth(a) === depth(b)) + Number(a[0] === b[0])
}

const endOfStatement = /^([msixpodualngcer]*)(?=\s*(?:$|[;}#\n])|\s+(?:if|unless|for|while|and|or)\b)/

/**
 * For an `s///` with too many delimiters: advice for each way to tell the pattern from the replacement, the likeliest
 * first.
 */
export function strayDelimiter(rule: PerlRule, failed: boolean): Advice[] {
  const { program } = rule
  for (const token of scanPerl(program)) {
    if (token.kind !== 'quote' || token.operator !== 's' || token.body.open !== token.body.close) continue
    const { open, from } = token.body
    // The rest may well compile, as a division or a comparison.
    const next = program.slice(token.to, token.to + 2)
    const runsOn = /^\/\S/.test(next) || (/^[<>.~*]/.test(next) && !token.flags.includes('r'))
    if (!runsOn && !(failed && !endOfStatement.test(program.slice(token.to - token.flags.length)))) continue
    const places = unescapedMatches(program.slice(from), new RegExp(`\\${open}`)).map((found) => from + found.index)
    const last = places.findIndex((at, index) => index >= 2 && endOfStatement.test(program.slice(at + 1)))
    const end = places[last]
    if (end === undefined) continue
    const other = [...'|!#~,'].find((char) => !program.slice(from, end).includes(char))
    const sides = places.slice(0, last).map((at) => [program.slice(from, at), program.slice(at + 1, end)] as const)
    return sides
      .filter(([pattern]) => pattern !== '')
      .reverse()
      .sort((a, b) => likeness(...b, open) - likeness(...a, open))
      .map(([pattern, replacement]) => {
        const text = other ? other + pattern + other + replacement + other : `{${pattern}}{${replacement}}`
        const name = open === '/' ? 'slash' : `“${open}”`
        return {
          code: 'stray-delimiter',
          message: `A ${name} inside the pattern or the replacement ends it too early, and Perl takes the rest for code. Use another delimiter, as in s${text}, or write \\${open}.`,
          fix: {
            label: `Write s${text}`,
            rule: { ...rule, program: spliced(program, [{ from: from - 1, to: end + 1, text }]) }
          }
        }
      })
  }
  return []
}

export function unclosedSubstitution(rule: PerlRule): Advice | null {
  if (!/^\s*s\/(?:\\.|[^/\\])+\/(?:\\.|[^/\\])*$/s.test(rule.program)) return null
  return {
    code: 'unclosed-substitution',
    message: 'A substitution has three slashes, as in s/old/new/, and this one lacks the last.',
    fix: { label: 'Add the last slash', rule: { ...rule, program: `${rule.program}/` } }
  }
}
