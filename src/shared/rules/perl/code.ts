import { mentionsCr } from '../../perl/carriage-return'
import { maySkip } from '../../perl/skipping'
import { plainSubstitution } from '../../perl/substitution'
import type { Code } from '../program'
import type { PerlRule } from './index'

export function perlCode({ program, autoPrint, squeeze, mode }: PerlRule): Code {
  const plain = plainSubstitution(program)
  // Under /r the text stays as it is; -n and squeezing change text that the pattern does not match.
  const perMatch = plain && !plain.flags.includes('r') && autoPrint && !(squeeze && mode === 'paragraph')
  return {
    source: program,
    substitution: perMatch ? { at: plain.from, maySkip: maySkip(plain) } : undefined,
    aboutCr: mentionsCr(program),
    autoPrint,
    squeeze,
    locate: (from, to) => ({ field: 'program', from, to })
  }
}
