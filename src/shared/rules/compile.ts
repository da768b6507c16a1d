import { mentionsCr } from '../perl/carriage-return'
import { plainSubstitution } from '../perl/substitution'
import { activeRules, type Mode, type PerlRule, type Recipe, type Rule } from '../model/recipe'
import { findCode } from './find/code'
import { placeholderCode } from './placeholder/code'
import type { Code, Program } from './program'
import { renameCode } from './rename/code'
import { maySkip } from '../perl/skipping'
import { tableCode } from './table/code'

function perlCode({ program, autoPrint, squeeze, mode }: PerlRule): Code {
  const plain = plainSubstitution(program)
  // Under /r the text stays as it is; -n and squeezing change text that the pattern does not match.
  const perMatch = plain && !plain.flags.includes('r') && autoPrint && !(squeeze && mode === 'paragraph')
  return {
    source: program,
    substitution: perMatch ? { at: plain.from, maySkip: maySkip(plain) } : undefined,
    aboutCr: mentionsCr(program),
    locate: (from, to) => ({ field: 'program', from, to })
  }
}

/** Throws a UserError if the rule makes no sense. */
export function ruleCodeOf(rule: Rule, recipe: Recipe): Code {
  switch (rule.kind) {
    case 'find':
      return findCode(rule)
    case 'perl':
      return perlCode(rule)
    case 'rename':
      return renameCode(rule, recipe)
    case 'table':
      return tableCode(rule, recipe)
    case 'placeholder':
      return placeholderCode(rule, recipe)
  }
}

/** Plain text of several lines could never match within one, so it gets the whole file. */
export function modeOf(rule: Rule): Mode {
  const sought =
    rule.kind === 'table' ? rule.pairs.map(([old]) => old) : rule.kind === 'find' && !rule.regex ? [rule.find] : []
  return rule.mode === 'line' && sought.some((text) => text.slice(0, -1).includes('\n')) ? 'file' : rule.mode
}

export function programOf(rule: Rule, recipe: Recipe): Program {
  const { source, data, substitution, aboutCr = false } = ruleCodeOf(rule, recipe)
  return {
    source,
    data,
    substitution,
    rule: recipe.rules.indexOf(rule),
    mode: modeOf(rule),
    rawEndings: rule.rawEndings ?? aboutCr,
    autoPrint: rule.kind !== 'perl' || rule.autoPrint,
    squeeze: rule.kind === 'perl' && rule.squeeze
  }
}

const perlIn = (rule: Rule): string =>
  rule.kind === 'perl' ? rule.program : rule.kind === 'find' && rule.regex ? `${rule.find}\n${rule.replace}` : ''

/** The names that the rules spell out as `$ENV{NAME}`, less those that the recipe has a variable for. */
export function envNames(recipe: Recipe): string[] {
  const spelled = activeRules(recipe).flatMap((rule) => [
    ...perlIn(rule).matchAll(/\$(?:ENV|\{ENV\})\{\s*(["']?)(\w+)\1\s*\}/g)
  ])
  const given = new Set(recipe.variables.filter(({ value }) => value !== null).map(({ name }) => name))
  return [...new Set(spelled.map((found) => found[2] ?? ''))].filter((name) => !given.has(name))
}
