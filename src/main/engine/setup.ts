/** From a recipe to what the workers need, and whether Perl takes it. */
import { UserError } from '@shared/model/errors'
import type { Findings, RuleError } from '@shared/model/plan'
import { activeRules, newRecipe, type Recipe, type Rule } from '@shared/model/recipe'
import { ruleCodeOf, programOf } from '@shared/rules/compile'
import { RuleFault } from '@shared/rules/program'
import { byPath } from '../disk/paths'
import type { PreviewRequest } from '../plan/plan'
import { testsOf } from './file-tests'
import { runawayMessage } from './runaway'
import { addUnset } from './workers/notes'
import type { Pool } from './workers/pool'
import { allPrograms, type Notes, type Setup } from './workers/protocol'
import { Runaway } from './workers/thread'

export const takesShortcuts = ({ shortcuts }: PreviewRequest): boolean => shortcuts ?? !process.env.PERLPIE_NO_SHORTCUTS

/** `errors` are the rules that make no sense even before Perl sees them. */
export function setupOf(request: PreviewRequest): { setup: Setup; errors: RuleError[] } {
  const { root, recipe, within, env = {}, timeoutSeconds, diffs, trustsIndex } = request
  const encodings = new Map(Object.entries(request.encodings ?? {}))
  const errors: RuleError[] = []
  const forRule = <Made>(rule: Rule | undefined, make: (index: number) => Made[], placed = false): Made[] => {
    try {
      return make(rule ? recipe.rules.indexOf(rule) : -1)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const place = placed && error instanceof RuleFault ? error.place : undefined
      errors.push({ ruleId: rule?.id ?? '', message: error.message, place })
      return []
    }
  }
  const rules = activeRules(recipe)
  const programs = rules.flatMap((rule) => forRule(rule, () => [programOf(rule, recipe)], true))
  const tests = [
    ...[recipe.filters, within].flatMap((filters) =>
      forRule(rules[0], (index) => testsOf(filters, recipe, index, false))
    ),
    ...rules.flatMap((rule) => forRule(rule, (index) => testsOf(rule.files, recipe, index, true)))
  ]
  const variables = new Map(
    recipe.variables.flatMap(({ name, value }) => (value === null ? [] : [[name, value] as const]))
  )
  const context = { variables, env, bytes: recipe.bytes, carry: recipe.carry, shortcuts: takesShortcuts(request) }
  return {
    setup: {
      root,
      programs,
      tests,
      context,
      encoding: recipe.encoding,
      encodings,
      timeoutSeconds,
      diffs,
      listsUnmatched: trustsIndex
    },
    errors
  }
}

/** For tasks that run no rule. */
export const setupForReading = (root: string): Setup => setupOf({ root, recipe: newRecipe({ rules: [] }) }).setup

/** Has Perl compile each rule. The variables that nothing sets go into `notes`. */
export async function compileRules(
  pool: Pool,
  setup: Setup,
  recipe: Recipe,
  notes: Notes,
  signal?: AbortSignal
): Promise<RuleError[]> {
  const programs = allPrograms(setup)
  const ruleAt = (index: number) => recipe.rules[programs[index]?.rule ?? -1]
  try {
    const results = await pool.run('compile', [...programs.keys()], setup, signal)
    return results.flatMap(({ error, unset }, index) => {
      const [rule, test] = [ruleAt(index), setup.tests[index - setup.programs.length]]
      if (test)
        return error
          ? [{ ruleId: rule?.id ?? '', message: `Files cannot be chosen by “${test.text}”. ${error.message}` }]
          : []
      if (!rule) return []
      addUnset(notes, recipe.rules.indexOf(rule), unset)
      return error
        ? [{ ruleId: rule.id, message: error.message, place: ruleCodeOf(rule, recipe).locate?.(error.from, error.to) }]
        : []
    })
  } catch (error) {
    if (!(error instanceof Runaway)) throw error
    return [{ ruleId: ruleAt(error.item)?.id ?? '', message: runawayMessage(error) }]
  }
}

export function findingsOf(
  recipe: Recipe,
  errors: readonly RuleError[],
  notes: Notes,
  files?: ReadonlyMap<number, number>
): Findings {
  const reports = recipe.rules.map(({ id }, index) => {
    const tally = [...(notes.tallies.get(index) ?? [])].sort(([one], [other]) => (one < other ? -1 : 1))
    return [
      id,
      { hunks: notes.changes.get(index) ?? 0, tally, ...(files?.has(index) && { files: files.get(index) }) }
    ] as const
  })
  const unset = recipe.rules.flatMap(({ id }, index) =>
    [...(notes.unset.get(index) ?? [])]
      .sort()
      .map((written) => ({ ruleId: id, written, name: written.replace(/^\$ENV\{(.*)\}$|^[$@]/s, '$1') }))
  )
  return { errors, unset, rules: Object.fromEntries(reports), printed: notes.printed.sort(byPath) }
}
