/** What there is to say about the rules themselves: errors, hints, what they printed, the spellings they met. */
import type { Hint, RuleError } from '@shared/model/plan'
import type { Recipe, Rule } from '@shared/model/recipe'
import { spellingsOf } from '@shared/rules/rename/code'
import type { Plan } from '../../plan/plan'
import { sayList } from './report'
import { harmless, oneLine, say } from './terminal'

const reach = 60

function fieldsOf(rule?: Rule): Partial<Record<'program' | 'find' | 'replace', string>> {
  return rule?.kind === 'perl' || rule?.kind === 'find' ? rule : {}
}

/** The line at fault, and carets under the place. */
function excerpt(text: string, from: number, to: number): string {
  const flat = (part: string) => harmless(part.replaceAll('\t', ' '))
  const before = flat(text.slice(0, from).split('\n').at(-1) ?? '').slice(-reach)
  const rest = flat(text.slice(from).split('\n', 1)[0] ?? '').slice(0, reach)
  const carets = '^'.repeat(Math.max(1, Math.min(to - from, rest.length)))
  return `  ${before}${rest}\n  ${' '.repeat([...before].length)}${carets}`
}

export function sayRuleError({ rules }: Recipe, { ruleId, message, place }: RuleError): void {
  const index = rules.findIndex(({ id }) => id === ruleId)
  say(`error: ${rules.length > 1 ? `Rule ${index + 1}: ` : ''}${message.trimEnd()}`, 'red')
  const text = place && fieldsOf(rules[index])[place.field]
  if (place && text) say(excerpt(text, place.from, place.to))
}

const isText = (flag: string | false) => flag !== false
const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`

/** The flags that give a form or a program, to paste into a shell. */
export function flagsOf(rule: Rule): string[] {
  const mode = rule.mode === 'line' ? [] : [`--mode ${rule.mode}`]
  if (rule.kind === 'perl') return [`-e ${quoted(rule.program)}`, ...mode]
  if (rule.kind === 'rename') return [`--find ${quoted(rule.from)}`, `--replace ${quoted(rule.to)}`, '--keep-case']
  if (rule.kind !== 'find') return mode
  const switches = [rule.regex && '--regex', rule.word && '--word', rule.ignoreCase && '--ignore-case']
  return [`--find ${quoted(rule.find)}`, `--replace ${quoted(rule.replace)}`, ...switches.filter(isText), ...mode]
}

/** The flags that `fixed` has and `recipe` lacks. */
function flagsFor(recipe: Recipe, fixed: Recipe): string[] {
  const allFlags = ({ rules, bytes, carry, filters }: Recipe) =>
    [...rules.flatMap(flagsOf), bytes && '--bytes', carry && '--carry', filters.ignored && '--no-ignore'].filter(isText)
  const given = allFlags(recipe)
  return allFlags(fixed).filter((flag) => !given.includes(flag))
}

export function sayHints(recipe: Recipe, hints: readonly Hint[]): void {
  for (const { message, fix } of hints) {
    say(`hint: ${message}`, 'yellow')
    const flags = fix ? flagsFor(recipe, fix.recipe) : []
    if (fix && flags.length > 0) say(`  ${fix.label}: ${flags.join(' ')}`)
  }
}

export function sayPrinted({ printed }: Plan, verbose = false): void {
  if (printed.length > 0) say('The rules printed, outside the files:')
  sayList(
    printed.map(({ path, text }) => `${oneLine(path)}: ${text.trimEnd().replaceAll('\n', '\n    ')}`),
    verbose
  )
}

export function saySpellings({ recipe, rules }: Plan): void {
  for (const rule of recipe.rules) {
    if (rule.kind !== 'rename') continue
    const counts = new Map(rules[rule.id]?.tally)
    for (const { spelling, becomes, choices, enabled } of spellingsOf(rule)) {
      const met = counts.get(spelling)?.toLocaleString('en')
      const change = `${spelling} → ${becomes}${choices.length > 0 ? ', or as the name around it is written' : ''}`
      const left = `${spelling} is left alone${rule.skip.includes(spelling) ? '' : `; --spelling ${spelling}=${becomes} changes it`}`
      if (met) say(`${met.padStart(7)}  ${enabled ? change : left}`, 'dim')
    }
  }
}
