/** Every hint for a finished preview. A correct rule that has matched costs at most a few trials on a small sample. */
import { hintOf, type Advice } from './hints/advice'
import { guessesFor } from './hints/guesses'
import { mistakesIn } from './hints/mistakes'
import { strayDelimiter } from './hints/program'
import { suspicionsOf } from './hints/suspicions'
import { unsetAdvice } from './hints/variables'
import { leadingAnything } from './hints/wildcards'
import { isFailure, type Hint } from '@shared/model/plan'
import { activeRules, isSearch, newRule, type Rule } from '@shared/model/recipe'
import type { PlaceholderRule } from '@shared/rules/placeholder'
import type { RenameRule } from '@shared/rules/rename'
import { count } from '@shared/model/words'
import type { Engine } from '../engine/engine'
import type { Plan, PreviewRequest } from '../plan/plan'
import { prober, samplesOf, type Probe } from './probe'
import { textHints } from './text-hints'

interface Context {
  readonly engine: Engine
  readonly request: PreviewRequest
  readonly plan: Plan
  readonly probe: Probe
  readonly signal?: AbortSignal
}

const maxNamed = 10
const maxSplits = 6

const named = (names: readonly string[]): string =>
  names.slice(0, maxNamed).join(', ') +
  (names.length > maxNamed ? ` and ${count(names.length - maxNamed, 'other')}` : '')

/** Of the ways to read an `s///` with too many delimiters, the likeliest one that matches. */
async function delimiterAdvice(rule: Rule, { plan, probe }: Context): Promise<Advice | undefined> {
  const failed = plan.errors.some((error) => error.ruleId === rule.id)
  const ways = rule.kind === 'perl' ? strayDelimiter(rule, failed) : []
  for (const way of ways.length > 1 ? ways.slice(0, maxSplits) : [])
    if (await probe([way.fix?.rule ?? rule])) return way
  return ways[0]
}

const variableAdvice = (rule: Rule, { recipe, unset }: Plan): Advice[] =>
  unset.filter(({ ruleId }) => ruleId === rule.id).map((variable) => unsetAdvice(variable, rule, recipe))

function unfilledPlaceholders(rule: PlaceholderRule, { recipe, rules }: Plan): Advice[] {
  const filled = new Set(recipe.variables.filter(({ value }) => value !== null).map(({ name }) => name))
  const names = (rules[rule.id]?.tally ?? []).map(([name]) => name).filter((name) => !filled.has(name))
  if (names.length === 0) return []
  const [has, stays] = names.length === 1 ? ['has', 'it stays as it is'] : ['have', 'they stay as they are']
  const message = `${count(names.length, 'placeholder')} ${has} no value, so ${stays}: ${named(names.sort())}.`
  return [{ code: 'unfilled-placeholder', message }]
}

async function nameInUse({ from, to }: RenameRule, probe: Probe): Promise<Advice[]> {
  const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  if (letters(from) === letters(to)) return []
  // Where the new name is a part of the old one, the old one is put out of the way first.
  const aside = letters(from).includes(letters(to)) ? [newRule('rename', { from, to: 'zq' })] : []
  const path = await probe([...aside, newRule('rename', { from: to, to: 'zq' })])
  if (!path) return []
  const message = `The new name, ${to}, already occurs in the project, for example in ${path}. After the rename the two can no longer be told apart.`
  return [{ code: 'name-in-use', message }]
}

async function provedSuspicions(rule: Rule, { engine, request, plan, signal }: Context): Promise<Advice[]> {
  const suspicions = suspicionsOf(rule)
  const index = plan.recipe.rules.indexOf(rule)
  const samples = suspicions.length > 0 ? samplesOf(plan, index) : []
  const tried = (other: Rule, text: string) =>
    engine.trial({ ...plan.recipe, rules: [other] }, text, { env: request.env, signal })
  const proved: Advice[] = []
  for (const { advice, by, own, other } of suspicions) {
    for (const text of samples) {
      const [before, after] = [await tried(own, text), await tried(other, text)]
      if (!before.ok || !after.ok) break
      if (by === 'more-edits' ? after.edits.length <= before.edits.length : after.output === before.output) continue
      proved.push(advice)
      break
    }
  }
  return proved
}

async function whyNothing(rule: Rule, { plan, probe }: Context): Promise<Advice[]> {
  const hasIgnored = plan.skipped.some(
    ({ reason, path }) => reason === 'ignored' && !/(?:^|\/)\.(?:git|hg|svn)\/?$/.test(path)
  )
  for (const { code, message, fix } of guessesFor(rule, plan.recipe, hasIgnored)) {
    const path = await probe([fix.rule ?? rule], fix.settings)
    if (path) return [{ code, message: message(path), fix }]
  }
  return []
}

async function adviceFor(rule: Rule, context: Context): Promise<Advice[]> {
  const { plan } = context
  const delimiter = await delimiterAdvice(rule, context)
  if (delimiter) return [delimiter]

  const report = plan.rules[rule.id]
  const hasHunks = (report?.hunks ?? 0) > 0
  // A plan with an error has run no rule, which says nothing of what they would match.
  const changedSomething = hasHunks || plan.renames.length > 0 || plan.errors.length > 0
  const advice = [...mistakesIn(rule, { recipe: plan.recipe, changedSomething }), ...variableAdvice(rule, plan)]
  if (rule.kind === 'placeholder') advice.push(...unfilledPlaceholders(rule, plan))
  if (plan.errors.length > 0) return advice
  if (rule.kind === 'rename' && changedSomething) advice.push(...(await nameInUse(rule, context.probe)))
  if (rule.kind === 'wildcards' && hasHunks) advice.push(...leadingAnything(rule, plan))
  if (hasHunks) return [...advice, ...(await provedSuspicions(rule, context))]
  const isExplained = advice.length > 0 || changedSomething || (report?.tally.length ?? 0) > 0
  // Where a later rule only adds to an earlier one's edits, the hunks count for the earlier one.
  const mayHaveMerged = plan.files.length > 0 && rule !== activeRules(plan.recipe)[0]
  const ranAway = plan.skipped.some((skip) => isFailure(skip) && /timeout|memory|rule-failed/.test(skip.reason))
  return isExplained || mayHaveMerged || ranAway ? advice : whyNothing(rule, context)
}

function emptiedHint({ files, recipe }: Plan): Hint[] {
  const paths = files.filter((file) => file.emptied).map((file) => file.path)
  if (paths.length === 0 || activeRules(recipe).some(isSearch)) return []
  const message = `This would empty ${count(paths.length, 'file')}, leaving no text at all: ${named(paths)}.`
  const silent = activeRules(recipe).find(
    (rule) => rule.kind === 'perl' && !rule.autoPrint && !/\b(?:printf?|say)\b/.test(rule.program)
  )
  if (silent?.kind !== 'perl') return [{ code: 'empties-file', message }]
  const fix = { label: 'Keep every line', rule: { ...silent, autoPrint: true } }
  const why = 'The rule keeps only what it prints, and it prints nothing.'
  return [hintOf({ code: 'empties-file', message: `${message} ${why}`, fix }, silent, recipe)]
}

export async function advise(
  engine: Engine,
  request: PreviewRequest,
  plan: Plan,
  signal?: AbortSignal
): Promise<Hint[]> {
  const context = { engine, request, plan, signal, probe: prober(engine, request, signal) }
  const hints = [...(await textHints(context)), ...emptiedHint(plan)]
  for (const rule of activeRules(plan.recipe))
    for (const advice of await adviceFor(rule, context)) hints.push(hintOf(advice, rule, plan.recipe))
  const isSame = (a: Hint, b: Hint): boolean => a.ruleId === b.ruleId && a.message === b.message
  return hints.filter((hint, index) => hints.findIndex((other) => isSame(hint, other)) === index)
}
