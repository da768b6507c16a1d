import { UserError } from '@shared/model/errors'
import type { Example, Rule } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { flagText, ruleFlags } from '@shared/rules/to-flags'
import { propose } from '../../advice/propose'
import type { Engine } from '../../engine/engine'
import type { PreviewRequest } from '../../plan/plan'
import { requestFor } from './files'
import type { FileOptions, RuleOptions } from './options'
import { status, type Status } from './status'
import { print, endedLines, say } from './terminal'
import { watched } from './watch'

export type SuggestOptions = FileOptions & Pick<RuleOptions, 'before' | 'after'>

const noneFits = 'No rule fits all the examples. Try fewer, or shorter ones.'
const flagsLine = (rule: Rule): string => ruleFlags(rule).map(flagText).join(' ')

function examplesOf({ before = [], after = [] }: SuggestOptions): Example[] {
  if (before.length !== after.length) throw new UserError('Give one --after for each --before.')
  return before.map((text, index) => ({ before: text, after: after[index] ?? '' }))
}

const proposals = (engine: Engine, request: PreviewRequest, options: SuggestOptions) =>
  watched('Trying', ({ signal }) => propose(engine, request, examplesOf(options), signal))

/** The rule that `preview` and `apply` take for their examples. */
export async function firstProposal(engine: Engine, request: PreviewRequest, options: SuggestOptions): Promise<Rule> {
  const [first] = await proposals(engine, request, options)
  if (!first) throw new UserError(noneFits)
  say(`The rule: ${flagsLine(first.rule)}`, 'dim')
  return first.rule
}

export async function suggest(engine: Engine, paths: readonly string[], options: SuggestOptions): Promise<Status> {
  const found = await proposals(engine, await requestFor(paths, options), options)
  const lines = found.flatMap(({ rule, title, matches }) => [
    `${title} (${count(matches, 'match', 'matches')})`,
    `  ${flagsLine(rule)}`
  ])
  await print(endedLines(lines))
  if (found.length === 0) say(noneFits)
  return status.done
}
