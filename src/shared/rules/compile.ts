import { activeRules, type Recipe, type Rule } from '../model/recipe'
import type { Mode } from './base'
import { kindOf } from './kinds'
import type { Code, Program } from './program'

/** Throws a UserError if the rule makes no sense. */
export const ruleCodeOf = (rule: Rule, recipe: Recipe): Code => kindOf(rule).code(rule, recipe)

/** Plain text of several lines could never match within one, so it gets the whole file. */
export function modeOf(rule: Rule): Mode {
  const sought = kindOf(rule).soughtTexts?.(rule) ?? []
  return rule.mode === 'line' && sought.some((text) => text.slice(0, -1).includes('\n')) ? 'file' : rule.mode
}

export function programOf(rule: Rule, recipe: Recipe): Program {
  const { source, data, substitution, wildcards, named, ...code } = ruleCodeOf(rule, recipe)
  return {
    source,
    data,
    substitution,
    wildcards,
    named,
    autoPrint: code.autoPrint ?? true,
    squeeze: code.squeeze ?? false,
    rule: recipe.rules.indexOf(rule),
    mode: modeOf(rule),
    rawEndings: rule.rawEndings ?? code.aboutCr ?? false,
    places: rule.places?.length ? rule.places : undefined
  }
}

/** The names that the rules spell out as `$ENV{NAME}`, less those that the recipe has a variable for. */
export function envNames(recipe: Recipe): string[] {
  const spelled = activeRules(recipe).flatMap((rule) => [
    ...(kindOf(rule).typedPerl?.(rule) ?? '').matchAll(/\$(?:ENV|\{ENV\})\{\s*(["']?)(\w+)\1\s*\}/g)
  ])
  const given = new Set(recipe.variables.filter(({ value }) => value !== null).map(({ name }) => name))
  return [...new Set(spelled.map((found) => found[2] ?? ''))].filter((name) => !given.has(name))
}
