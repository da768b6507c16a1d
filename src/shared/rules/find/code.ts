import { UserError } from '../../model/errors'
import { mentionsCr } from '../../perl/carriage-return'
import { quotePattern, quoteReplacement } from '../../perl/quote'
import { readSubstitution } from '../../perl/substitution'
import type { Conditions, FindRule } from './index'
import type { Code } from '../program'
import { maySkip } from '../../perl/skipping'
import type { Recipe } from '../../model/recipe'
import { letterByLetter } from './any-case'

/** Perl typed into a field, made safe to stand between slashes. */
function betweenSlashes(text: string, label: string): string {
  return text.replace(/\\[^]?|\//g, (found) => {
    if (found === '\\') throw new UserError(`${label} ends with a lone backslash. Write \\\\ for a backslash.`)
    return found === '/' ? '\\/' : found
  })
}

/** The offset in `typed` that became `offset` once its slashes were escaped. */
function typedOffset(typed: string, offset: number): number {
  let added = 0
  for (const found of typed.matchAll(/\\[^]|\//g)) if (found[0] === '/' && found.index + added < offset) added++
  return Math.max(0, Math.min(typed.length, offset - added))
}

/** What stands before and after the pattern. Plain text needs a boundary only where it has a letter at its edge. */
function boundaries({ word, regex, find }: FindRule): [string, string] {
  if (!word) return ['', '']
  if (regex) return ['(?<!\\w)(?:', ')(?!\\w)']
  return [/^[\p{L}\p{M}\p{Nd}_]/u.test(find) ? '\\b' : '', /[\p{L}\p{M}\p{Nd}_]$/u.test(find) ? '\\b' : '']
}

function conditionOf({ containing, lacking, from, to }: Conditions, holds: (text: string) => string): string {
  // Three dots keep one line from both opening and closing the range. It comes first, so that it sees every line.
  const range = `${from ? holds(from) : '$. == 1'} ${from === to ? '...' : '..'} ${to ? holds(to) : 'eof'}`
  const tests = [(from || to) && range, containing && holds(containing), lacking && `not ${holds(lacking)}`].filter(
    Boolean
  )
  return tests.length > 0 ? ` if ${tests.join(' and ')}` : ''
}

export function findCode(rule: FindRule, { bytes }: Recipe): Code {
  const patternOf = (text: string): string =>
    rule.ignoreCase && !bytes ? letterByLetter(quotePattern(text)) : quotePattern(text)
  const plain = (text: string): string => (rule.rawEndings ? text : text.replaceAll('\r\n', '\n'))
  const pattern = rule.regex ? betweenSlashes(rule.find, 'Find') : patternOf(plain(rule.find))
  const replacement = rule.regex
    ? betweenSlashes(rule.replace, 'The replacement')
    : quoteReplacement(plain(rule.replace))
  const [open, close] = boundaries(rule)
  const flags = rule.ignoreCase ? 'i' : ''
  const condition = conditionOf(rule.only, (text) => `/${patternOf(text)}/${flags}`)
  const source = `s/${open}${pattern}${close}/${replacement}/g${flags}${condition}`

  const parts = readSubstitution(source, 0)
  if (!parts) throw new Error(`The form made a broken substitution: ${source}`)
  const skip = rule.regex ? maySkip(parts) : 'records'
  const hasRange = rule.only.from !== '' || rule.only.to !== ''
  return {
    source,
    substitution: { at: 0, maySkip: skip === 'records' && hasRange ? 'files' : skip, pick: rule.only.pick },
    aboutCr: rule.regex && (mentionsCr(rule.find) || mentionsCr(rule.replace)),
    locate(from, to) {
      const field = from < parts.replacement.from ? 'find' : 'replace'
      const start = field === 'find' ? parts.pattern.from + open.length : parts.replacement.from
      return { field, from: typedOffset(rule[field], from - start), to: typedOffset(rule[field], to - start) }
    }
  }
}
