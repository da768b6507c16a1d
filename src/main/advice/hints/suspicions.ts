/** Mistakes that show only in what a rule does to real text. Each comes with the experiment that would prove it. */
import { canBeEmpty, isAnchor, isGreedyDot, partsOf } from '@shared/perl/pattern-shape'
import { spliced } from '@shared/perl/scan'
import type { Rule } from '@shared/model/recipe'
import type { Advice } from './advice'
import { subjectsOf, withFlags, type Subject } from './subject'

export interface Suspicion {
  readonly advice: Advice
  /** It is proved if, on a sample, `other` makes more edits than `own`, or else gives other text. */
  readonly by: 'more-edits' | 'other-text'
  readonly own: Rule
  readonly other: Rule
}

function greedy(subject: Subject): Suspicion | null {
  const parts = partsOf(subject.tree)
  const hasText = (from: number, to?: number): boolean => !parts.slice(from, to).every(canBeEmpty)
  const dots = parts.filter((part, index) => isGreedyDot(part) && hasText(0, index) && hasText(index + 1))
  if (!dots[0] || subject.replacement === null) return null
  const pattern = spliced(
    subject.pattern,
    dots.map(({ to }) => ({ from: to, to, text: '?' }))
  )
  const written = subject.pattern.slice(dots[0].from, dots[0].to)
  const advice = {
    code: 'greedy',
    message: `${written} is greedy: it takes as much as it can, and here runs from one match on to the end of a later one. ${written}? stops at the first chance.`,
    fix: { label: `Write ${written}?`, rule: subject.changed({ pattern, flags: withFlags(subject.flags, 'g') }) }
  }
  return { advice, by: 'more-edits', own: subject.matcher(subject.pattern), other: subject.matcher(pattern) }
}

function missingG(subject: Subject): Suspicion | null {
  const { rule, flags, tree, replacement } = subject
  const parts = partsOf(tree)
  const isTied = isAnchor(parts[0], '^A') || isAnchor(parts.at(-1), '$zZ')
  const matchesOnce = canBeEmpty(tree) || (isTied && (rule.mode === 'line' || !flags.includes('m')))
  if (flags.includes('g') || replacement === null || matchesOnce) return null
  if (rule.kind === 'perl' && /\b(?:while|until|rand|time)\b/.test(rule.program)) return null
  const other = subject.changed({ flags: `${flags}g` })
  const advice = {
    code: 'missing-g',
    message: `Only the first match in each ${rule.mode} is changed, and some hold more. The /g flag changes them all.`,
    fix: { label: 'Change every match', rule: other }
  }
  return { advice, by: 'other-text', own: rule, other }
}

/** `s/\s+$//` takes each line's break along with its spaces. */
function joinsLines(subject: Subject): Suspicion | null {
  const [spaces, end] = partsOf(subject.tree).slice(-2)
  const eatsBreak =
    spaces?.kind === 'repeat' &&
    spaces.manner === 'greedy' &&
    spaces.body.kind === 'shorthand' &&
    spaces.body.letter === 's'
  const isWholeLine = isAnchor(partsOf(subject.tree)[0], '^A')
  if (!eatsBreak || !isAnchor(end, '$') || isWholeLine || !subject.lone || subject.rule.mode !== 'line') return null
  if (/\\n|\n/.test(subject.replacement ?? '') || /\)\$$/.test(subject.pattern)) return null
  const other = subject.changed({ pattern: spliced(subject.pattern, [{ ...spaces.body, text: '\\h' }]) })
  const advice = {
    code: 'joins-lines',
    message:
      '\\s matches the line break too, so the rule joins each line to the next. \\h matches only spaces and tabs.',
    fix: { label: 'Write \\h', rule: other }
  }
  return { advice, by: 'other-text', own: subject.rule, other }
}

const maxSuspicions = 6

export const suspicionsOf = (rule: Rule): Suspicion[] =>
  subjectsOf(rule)
    .flatMap((subject) => [greedy(subject), missingG(subject), joinsLines(subject)])
    .filter((suspicion) => suspicion !== null)
    .slice(0, maxSuspicions)
