/** A program as the body of the loop over records, where it is understood well enough to run it in a quicker way. */
import { textAt, type Tokens } from './analysis'
import { effectsOf, hasOnly, type Effect } from './effects'
import { closingOf, scanPerl } from './scan'

export interface LoopBody {
  /** What runs for each record: the program without its BEGIN blocks. */
  readonly tokens: Tokens
  /** Those of the whole program. None is `unknown`. */
  readonly effects: ReadonlySet<Effect>
  /** It ends in `close ARGV if eof`, which `tokens` leave out. */
  readonly closesInput: boolean
}

/** At the end of a program, this only starts `$.` again for the next file. */
const closesEachFile = /(?:^| [;}] )(close (?:ARGV|\( ARGV \)) if eof(?: ;)?)$/

/** Null if the program may do more than turn one record after the other into text. */
export function loopBodyOf(source: string): LoopBody | null {
  let tokens = scanPerl(source)
  const effects = new Set<Effect>()
  const closing = closesEachFile.exec(tokens.map(({ kind, text }) => (kind === 'quote' ? '""' : text)).join(' '))?.[1]
  if (closing) tokens = tokens.slice(0, -closing.split(' ').length)

  while (textAt(tokens, 0) === ';' || (textAt(tokens, 0) === 'BEGIN' && textAt(tokens, 1) === '{')) {
    const end = textAt(tokens, 0) === ';' ? 0 : closingOf(tokens, 1)
    if (!hasOnly(effectsOf(source, tokens.slice(2, Math.max(2, end))), 'state', 'matches', 'fails')) return null
    if (end > 0) effects.add('state')
    tokens = tokens.slice(end + 1)
  }
  for (const effect of effectsOf(source, tokens)) effects.add(effect)
  if (closing) effects.add('eof')
  return effects.has('unknown') ? null : { tokens, effects, closesInput: closing !== undefined }
}
