/** Why a rule may have changed nothing. Each guess is tried on the project before it is shown. */
import type { PatternNode } from '@shared/perl/pattern'
import { canBeEmpty } from '@shared/perl/pattern-shape'
import { quotePattern } from '@shared/perl/quote'
import { places, type Place } from '@shared/model/places'
import type { Recipe, Rule } from '@shared/model/recipe'
import { guess, type Guess } from './advice'
import { fromSed, sedAdvice, withPlainBrackets } from './pattern'
import { inFileMode, subjectsOf, withFlags, type Subject } from './subject'
import { aboutWildcards } from './wildcards'

const ignoringCase = (rule: Rule): Guess =>
  guess('ignore-case', `if it ignored case${rule.kind === 'perl' ? ' (the /i flag)' : ''}`, 'Ignore case', { rule })

const wholeFile = (rule: Rule, more = ''): Guess =>
  guess('whole-file', `in whole-file mode${more}: the text runs over several lines`, 'Use whole-file mode', { rule })

const canCrossLines = (node: PatternNode): boolean =>
  (node.kind === 'char' && node.char === '\n') ||
  (node.kind === 'shorthand' && 'sRvWDH'.includes(node.letter)) ||
  node.kind === 'class' ||
  (node.kind === 'variable' && node.written.length > 2)

function* aboutPattern(subject: Subject): Generator<Guess> {
  const { pattern, flags, nodes, rule } = subject
  if (fromSed(pattern) !== pattern && !canBeEmpty(subject.tree)) {
    const advice = sedAdvice(subject)
    yield { ...advice, message: () => advice.message }
  }
  if (withPlainBrackets(pattern) !== pattern) {
    const fixed = subject.changed({ pattern: withPlainBrackets(pattern) })
    yield guess(
      'element',
      'if the square brackets were plain text, \\[ and \\]. Now they mean “one of these characters”',
      'Make the brackets plain text',
      { rule: fixed }
    )
  }
  if (!flags.includes('i') && /\p{L}/u.test(pattern.replace(/\\./g, '')))
    yield ignoringCase(subject.changed({ flags: `${flags}i` }))
  if (!rule.rawEndings && /\\[Rrv]|:cntrl:/.test(pattern))
    yield guess('raw-endings', 'if it saw Windows line endings as they are', 'See line endings as they are', {
      rule: { ...rule, rawEndings: true }
    })
  const hasDot = nodes.some((node) => node.kind === 'repeat' && node.body.kind === 'any')
  if (rule.mode !== 'file' && (nodes.some(canCrossLines) || (hasDot && flags.includes('s'))))
    yield wholeFile(inFileMode(subject))
  if (hasDot && !flags.includes('s'))
    yield rule.mode === 'file'
      ? guess('dot-all', 'if a dot matched line breaks too (the /s flag)', 'Let a dot match line breaks', {
          rule: subject.changed({ flags: `${flags}s` })
        })
      : wholeFile(inFileMode(subject, 's'), ', with a dot matching line breaks too (the /s flag)')
  if (
    rule.mode !== 'line' &&
    !flags.includes('m') &&
    nodes.some((node) => node.kind === 'anchor' && '^$'.includes(node.anchor))
  )
    yield guess('every-line', 'if ^ and $ matched on every line (the /m flag)', 'Match on every line', {
      rule: subject.changed({ flags: withFlags(flags, 'm') })
    })
  if (subject.lone && /^[^\\]*\w[(*+?[][^\\]*$/.test(pattern))
    yield guess('plain-text', 'if signs such as ( and + were plain text', 'Take the pattern as plain text', {
      rule: subject.changed({ pattern: quotePattern(pattern) })
    })
}

function* aboutForm(rule: Rule): Generator<Guess> {
  if (rule.kind === 'wildcards' && !rule.ignoreCase) yield ignoringCase({ ...rule, ignoreCase: true })
  if (rule.kind !== 'find' && rule.kind !== 'table') return
  const isPlain = rule.kind === 'table' || !rule.regex
  if (isPlain && !rule.ignoreCase) yield ignoringCase({ ...rule, ignoreCase: true })
  if (rule.word)
    yield guess('whole-word', 'as a part of a longer word', 'Match inside words too', {
      rule: { ...rule, word: false }
    })
  if (rule.kind !== 'find' || rule.regex) return
  if (/\\[dwsbnt.(]|\.[*+]|^\^|\][*+]/.test(rule.find))
    yield guess('regex', 'as a regular expression. Now it is plain text', 'Use a regular expression', {
      rule: { ...rule, regex: true }
    })
}

const placeWords: Record<Place, readonly [where: string, label: string]> = {
  code: ['in code', 'Change code too'],
  comment: ['in a comment', 'Change comments too'],
  string: ['inside a string', 'Change strings too'],
  text: ['in the text outside the code', 'Change that text too']
}

function* aboutPlaces(rule: Rule): Generator<Guess> {
  const chosen = rule.places?.length ? rule.places : rule.kind === 'wildcards' ? (['code'] as const) : places
  for (const place of places.filter((each) => !chosen.includes(each))) {
    const [where, label] = placeWords[place]
    yield {
      code: 'other-place',
      message: (path) => `Nothing matches where the rule looks, but ${path} has a match ${where}.`,
      fix: { label, rule: { ...rule, places: [...chosen, place] } }
    }
  }
}

/** `hasIgnored` says that some files were left out as ignored. */
export function* guessesFor(rule: Rule, { filters }: Recipe, hasIgnored: boolean): Generator<Guess> {
  for (const subject of subjectsOf(rule).slice(0, 2)) yield* aboutPattern(subject)
  yield* aboutPlaces(rule)
  yield* aboutForm(rule)
  yield* aboutWildcards(rule)
  const leftOut = (code: string, why: string, label: string, changed: Partial<typeof filters>): Guess => ({
    code,
    message: (path) => `Nothing matches in the chosen files, but the rule would match in ${path}, which is ${why}.`,
    fix: { label, settings: { filters: { ...filters, ...changed } } }
  })
  if (rule.files)
    yield {
      code: 'filtered-out',
      message: (path) => `Nothing matches in the rule’s own files, but it would match in ${path}.`,
      fix: { label: 'Use the recipe’s files', rule: { ...rule, files: undefined } }
    }
  if (filters.globs.length > 0)
    yield leftOut('filtered-out', 'filtered out by the file filters', 'Clear the file filters', { globs: [] })
  if (hasIgnored)
    yield leftOut('ignored', 'filtered out as an ignored file', 'Include ignored files', {
      ignored: true
    })
}
