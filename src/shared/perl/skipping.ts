/** Judges how much text can be kept from a substitution without changing its result. Unsure means less. */
import type { MaySkip } from '../rules/program'
import { codeInside, usesIn, wordsAmong } from './analysis'
import { effectsOf, hasOnly } from './effects'
import { scanPerl } from './scan'
import type { Substitution } from './substitution'

export function maySkip({ pattern, replacement, flags }: Substitution): MaySkip {
  const gap = pattern.open === pattern.close ? '' : replacement.open
  const source = `s${pattern.open}${pattern.text}${pattern.close}${gap}${replacement.text}${replacement.close}${flags}`
  const [quote] = scanPerl(source)
  // An empty pattern repeats the last match.
  if (quote?.kind !== 'quote' || pattern.text === '') return 'nothing'
  const inside = codeInside(source, quote)
  // Code in a pattern runs whether it matches or not.
  if (!inside.body.every((tokens) => hasOnly(effectsOf(source, tokens), 'captures'))) return 'nothing'
  // These run at the start or the end of every file.
  if (wordsAmong(usesIn(source), /^(?:BEGIN|END|INIT|CHECK|UNITCHECK|use)$/).length > 0) return 'nothing'
  const onlyComputes = inside.replacement.every((tokens) => hasOnly(effectsOf(source, tokens), 'captures', 'fails'))
  return onlyComputes && !/e.*e/.test(flags) ? 'records' : 'files'
}
