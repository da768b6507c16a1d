/** What there is to say about a rename: the spellings that it met. */
import { spellingsOf } from '@shared/rules/rename/rule-spellings'
import type { Plan } from '../../plan/plan'
import { say } from './terminal'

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
