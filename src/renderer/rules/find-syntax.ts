/** The three ways to read Find and Replace with. Two are rules of the kind `find`, and one has a kind of its own. */
import { newRule } from '@shared/model/recipe'
import { noConditions, type FindRule } from '@shared/rules/find'
import type { WildcardsRule } from '@shared/rules/wildcards'
import type { Sides } from '@shared/rules/wildcards/parts'
import { replaceRule } from '../recipe/edits'
import { toast } from '../ui'

export type TwoBoxRule = FindRule | WildcardsRule
export type FindSyntax = 'plain' | 'wildcards' | 'regex'

export const syntaxOf = (rule: TwoBoxRule): FindSyntax =>
  rule.kind === 'wildcards' ? 'wildcards' : rule.regex ? 'regex' : 'plain'

/** The texts stay as they are typed, unless others are given. */
export function changeSyntax(rule: TwoBoxRule, syntax: FindSyntax, { find, replace }: Sides = rule): void {
  const { id, enabled, files, scope, places, awaitsReplacement, ignoreCase } = rule
  const kept = { id, enabled, files, scope, places, awaitsReplacement, ignoreCase, find, replace }
  if (syntax !== 'wildcards')
    return replaceRule({ ...(rule.kind === 'find' ? rule : newRule('find')), ...kept, regex: syntax === 'regex' })
  const losesConditions = rule.kind === 'find' && JSON.stringify(rule.only) !== JSON.stringify(noConditions)
  replaceRule(newRule('wildcards', kept), { keepsPrevious: losesConditions })
  if (losesConditions)
    toast('Wildcards take no conditions on lines, so yours are off. The recipe’s menu can bring them back.', 'info')
}
