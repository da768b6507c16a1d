/** A substitution or a match that hints can look at and change, whether it is in a Perl rule or in the form. */
import { nodesOf, parsePattern, type PatternNode } from '@shared/perl/pattern'
import { scanDeep, spliced, type Quote } from '@shared/perl/scan'
import { plainSubstitution } from '@shared/perl/substitution'
import { noConditions, type FindRule } from '@shared/rules/find'
import type { PerlRule } from '@shared/rules/perl'
import type { Rule } from '@shared/model/recipe'

interface Texts {
  readonly pattern: string
  /** Null for a match with no replacement. */
  readonly replacement: string | null
  readonly flags: string
}

export interface Subject extends Texts {
  readonly rule: FindRule | PerlRule
  readonly tree: PatternNode
  readonly nodes: readonly PatternNode[]
  /** How many parts it captures, or null if a variable or a rare construct hides that. */
  readonly groups: number | null
  /** The replacement is a string in which Perl reads `$` and `@`. */
  readonly interpolates: boolean
  /** The rule is this and nothing else. */
  readonly lone: boolean
  /** The rule with these changed. The form has no flags to change but `i`, `m` and `s`. */
  changed(texts: Partial<Texts>): FindRule | PerlRule
  /** A rule that does nothing but delete every match of this pattern. */
  matcher(pattern: string): Rule
}

function readings(pattern: string, flags: string): Pick<Subject, 'tree' | 'nodes' | 'groups'> {
  const tree = parsePattern(pattern, flags)
  const nodes = nodesOf(tree)
  const hides = (node: PatternNode): boolean =>
    (node.kind === 'variable' && !node.quoted) || (node.kind === 'unknown' && pattern[node.from] === '(')
  const groups = nodes.filter((node) => node.kind === 'group' && node.type === 'capture').length
  return { tree, nodes, groups: pattern === '' || nodes.some(hides) ? null : groups }
}

function inForm(rule: FindRule): Subject {
  const own: Texts = { pattern: rule.find, replacement: rule.replace, flags: rule.ignoreCase ? 'gi' : 'g' }
  return {
    ...own,
    ...readings(own.pattern, own.flags),
    rule,
    interpolates: true,
    lone: true,
    changed(texts) {
      const { pattern, replacement, flags } = { ...own, ...texts }
      const inline = flags.replace(/[^ms]/g, '')
      const find = inline ? `(?${inline})${pattern}` : pattern
      return { ...rule, find, replace: replacement ?? '', ignoreCase: flags.includes('i') }
    },
    matcher: (find) => ({ ...rule, find, replace: '', only: noConditions })
  }
}

function inProgram(rule: PerlRule, { body, replacement, flags, to }: Quote, lone: boolean): Subject {
  const own: Texts = { pattern: body.text, replacement: replacement?.text ?? null, flags }
  return {
    ...own,
    ...readings(own.pattern, flags),
    rule,
    interpolates: replacement !== undefined && replacement.open !== "'" && !flags.includes('e'),
    lone,
    changed(texts) {
      const next = { ...own, ...texts }
      const program = spliced(rule.program, [
        { ...body, text: next.pattern },
        ...(replacement ? [{ ...replacement, text: next.replacement ?? '' }] : []),
        { from: to - flags.length, to, text: next.flags }
      ])
      return { ...rule, program }
    },
    matcher(pattern) {
      const empty = body.open === body.close ? body.close : body.open + body.close
      const program = `s${body.open}${pattern}${body.close}${empty}g${flags.replace(/[gerc]/g, '')}`
      return { ...rule, program, autoPrint: true }
    }
  }
}

export function subjectsOf(rule: Rule): Subject[] {
  if (rule.kind === 'find') return rule.regex ? [inForm(rule)] : []
  if (rule.kind !== 'perl') return []
  const lone = plainSubstitution(rule.program)
  return scanDeep(rule.program).flatMap((token) =>
    token.kind === 'quote' && /^[sm]$/.test(token.operator) ? [inProgram(rule, token, lone?.from === token.from)] : []
  )
}

export const withFlags = (flags: string, more: string): string =>
  flags + [...more].filter((flag) => !flags.includes(flag)).join('')

/** The rule in whole-file mode, still changing every line that it changed before. */
export function inFileMode(subject: Subject, more = ''): Rule {
  const perLine = subject.nodes.some((node) => node.kind === 'anchor' && '^$'.includes(node.anchor)) ? 'm' : ''
  const flags = withFlags(subject.flags, (subject.replacement === null ? '' : 'g') + perLine + more)
  return { ...subject.changed({ flags }), mode: 'file' }
}

/** Every match of `what` in Perl text that does not come right after a backslash. */
export function unescapedMatches(text: string, what: RegExp): RegExpExecArray[] {
  return [...text.matchAll(new RegExp(`${what.source}|(?<skipped>\\\\[^])`, 'g'))].filter(
    (found) => !found.groups?.skipped
  )
}

export const replaceUnescaped = (text: string, what: RegExp, by: (found: RegExpExecArray) => string): string =>
  spliced(
    text,
    unescapedMatches(text, what).map((found) => ({
      from: found.index,
      to: found.index + found[0].length,
      text: by(found)
    }))
  )
