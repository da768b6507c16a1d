import { UserError } from '@shared/model/errors'
import type { Example, Rule } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { ruleFlags } from '@shared/rules/to-flags'
import { quoteWord } from '@shared/shell/word'
import { countMatches, proposalsFor } from '../../advice/propose'
import type { Engine } from '../../engine/engine'
import { requestFor } from './files'
import type { FileOptions, RuleOptions } from './options'
import { status, type Status } from './status'
import { print, endedLines, say } from './terminal'
import { watched } from './watch'

export type SuggestOptions = FileOptions & Pick<RuleOptions, 'before' | 'after'>

const noneFits = 'No rule fits all the examples. Try fewer, or shorter ones.'

/** A text of several lines is quoted as `$'…'`, so that the flags stay on one line that can be pasted. */
function shellWord(text: string): string {
  if (!/\p{Cc}/u.test(text)) return quoteWord(text)
  const escape = (char: string) => (char === "'" ? "\\'" : JSON.stringify(char).slice(1, -1))
  return `$'${text.replace(/[\\'\p{Cc}]/gu, escape)}'`
}

const flagsLine = (rule: Rule): string =>
  ruleFlags(rule)
    .flatMap(({ flag, value, input }) => [
      flag,
      ...(value === undefined ? [] : [shellWord(value)]),
      ...(input ? ['<<<', shellWord(input.join('\n'))] : [])
    ])
    .join(' ')

function examplesOf({ before = [], after = [] }: SuggestOptions): Example[] {
  if (before.length !== after.length) throw new UserError('Give one --after for each --before.')
  return before.map((text, index) => ({ before: text, after: after[index] ?? '' }))
}

/** The rule that `preview` and `apply` take for their examples. */
export async function firstProposal(engine: Engine, options: SuggestOptions): Promise<Rule> {
  for await (const { rule } of proposalsFor(engine, { examples: examplesOf(options) })) {
    say(`The rule: ${flagsLine(rule)}`, 'dim')
    return rule
  }
  throw new UserError(noneFits)
}

export async function suggest(engine: Engine, paths: readonly string[], options: SuggestOptions): Promise<Status> {
  const request = await requestFor(paths, options)
  let found = false
  for await (const { rule, title } of proposalsFor(engine, { examples: examplesOf(options) })) {
    found = true
    const matches = await watched('Counting', ({ signal }) => countMatches(engine, request, rule, signal))
    const lines = [`${title} (${count(matches, 'match', 'matches')})`, `  ${flagsLine(rule)}`]
    if (!(await print(endedLines(lines)))) break
  }
  if (!found) say(noneFits)
  return status.done
}
