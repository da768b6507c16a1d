import { UserError } from '@shared/model/errors'
import { count } from '@shared/model/words'
import type { Engine } from '../../engine/engine'
import { propose } from '../../advice/propose'
import { requestFor } from './files'
import type { FileOptions } from './options'
import { flagsOf } from './report-rules'
import { status, type Status } from './status'
import { printLines, say } from './terminal'
import { watched } from './watch'

export interface SuggestOptions extends FileOptions {
  readonly before: readonly string[]
  readonly after: readonly string[]
}

export async function suggest(engine: Engine, paths: readonly string[], options: SuggestOptions): Promise<Status> {
  if (options.before.length !== options.after.length) throw new UserError('Give one --after for each --before.')
  const examples = options.before.map((before, index) => ({ before, after: options.after[index] ?? '' }))
  const request = await requestFor(paths, options)
  const proposals = await watched('Trying', ({ signal }) => propose(engine, request, examples, signal))
  await printLines(
    proposals.flatMap(({ rule, title, matches }) => [
      `${title} (${count(matches, 'match', 'matches')})`,
      `  ${flagsOf(rule).join(' ')}`
    ])
  )
  if (proposals.length === 0) say('No rule fits all the examples. Try fewer, or shorter ones.')
  return status.done
}
