/** What there is to say about the rules themselves: errors, hints, and what they printed. */
import type { Hint, RuleError } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'
import { flagText, ruleFlags, settingFlags } from '@shared/rules/to-flags'
import type { Plan } from '../../plan/plan'
import { sayList } from './report'
import { harmless, oneLine, say } from './terminal'

const reach = 60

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
  const text = place && (rules[index] as Partial<Record<typeof place.field, string>> | undefined)?.[place.field]
  if (place && text) say(excerpt(text, place.from, place.to))
}

/** The flags that `fixed` has and `recipe` lacks. */
function flagsFor(recipe: Recipe, fixed: Recipe): string[] {
  const allFlags = (of: Recipe) => [...of.rules.flatMap(ruleFlags), ...settingFlags(of)].map(flagText)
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
