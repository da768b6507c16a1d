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

const allFlags = (recipe: Recipe) => [...recipe.rules.flatMap(ruleFlags), ...settingFlags(recipe)].map(flagText)

/** How the flags of `fixed` differ from those of `recipe`: what to add, or else what to leave out. */
function flagChange(recipe: Recipe, fixed: Recipe): string {
  const [given, wanted] = [allFlags(recipe), allFlags(fixed)]
  const added = wanted.filter((flag) => !given.includes(flag))
  const dropped = given.filter((flag) => !wanted.includes(flag))
  return added.length > 0 || dropped.length === 0 ? added.join(' ') : `leave out ${dropped.join(' ')}`
}

/** A hint's words suit the window too, so the flags are added here. */
export function sayHints(recipe: Recipe, hints: readonly Hint[]): void {
  for (const { message, fix } of hints) {
    say(`hint: ${message}`, 'yellow')
    const change = fix ? (fix.flags ?? flagChange(recipe, fix.recipe)) : ''
    if (fix && change) say(`  ${fix.label}: ${change}`)
  }
}

export function sayPrinted({ printed }: Plan, verbose = false): void {
  if (printed.length > 0) say('The rules printed, outside the files:')
  sayList(
    printed.map(({ path, text }) => `${oneLine(path)}: ${text.trimEnd().replaceAll('\n', '\n    ')}`),
    verbose
  )
}
