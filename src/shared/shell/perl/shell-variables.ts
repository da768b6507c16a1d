/** Turns each shell variable in a Perl program into a Perl one, written as its place in the program requires. */
import type { Hint } from '../../model/plan'
import { scanDeep, spliced, type Quote, type Splice, type Token } from '../../perl/scan'
import type { Part } from '../../perl/substitution'
import { argumentNotice, eatenNotice, interpolated, isSpecial, variableName, type Values } from '../variables'
import { hasMarks, marks, refuse, shown } from '../word'

interface Place {
  readonly name: string
  readonly from: number
  readonly to: number
}

/** The command can only have meant this variable for Perl, though the shell would have taken it. */
function isPerls(name: string, program: string): boolean {
  if (isSpecial(name) || /^(?:ENV|ARGV|F)$/.test(name)) return true
  if (/^\d+$/.test(name)) return /(?<!\\)\((?!\?[:=!])|\\\(/.test(program)
  const own = `\ufdd0${name}\ufdd1`
  const changed = `(?:\\b(?:my|our|state|for|foreach)\\s*|\\+\\+|--)${own}|${own}(?:\\{[^}]*\\})?\\s*(?:\\+\\+|--|[-+.|/]*=(?![=~]))`
  return new RegExp(changed).test(codeOnly(program))
}

/** The program with its quoted text blanked, so that `s/$key=/…/` is not taken for an assignment. */
function codeOnly(program: string): string {
  const blank = ({ from, to }: Part): Splice => ({ from, to, text: ' '.repeat(to - from) })
  const quotes = scanDeep(program.replace(marks, standIn)).filter((token) => token.kind === 'quote')
  return spliced(program, quotes.flatMap(textParts).map(blank))
}

/** A Perl variable as long as the mark, so that offsets hold. */
const standIn = (written: string): string => '$'.padEnd(written.length, 'x')

function textParts({ body, replacement, operator, flags }: Quote): Part[] {
  return replacement && !(operator === 's' && flags.includes('e')) ? [body, replacement] : [body]
}

const isQuoting = (before: string): boolean =>
  before.match(/\\[^]/g)?.findLast((escape) => /[QE]/.test(escape)) === '\\Q'

function cannotStand({ name }: Place, where: string): never {
  return refuse(
    `The shell variable $${name} stands ${where}, where it cannot be passed as data. Write its value there.`
  )
}

function inCode(program: string, place: Place, variable: string): string {
  const around = program.charAt(place.from - 1) + program.charAt(place.to)
  const alone = program.trim().length === place.to - place.from
  return alone || /[\w$\ufdd0\ufdd1]/.test(around) ? cannotStand(place, 'for a piece of Perl code') : `$${variable}`
}

function written(program: string, tokens: readonly Token[], place: Place): string {
  const name = variableName(place.name)
  const hasOwn = new RegExp(`(?:my|state|for|foreach)\\s*\\(?\\$${name}\\b`).test(program)
  const variable = hasOwn ? `ENV{${name}}` : name
  const quotes = tokens.filter((token) => token.kind === 'quote')
  if (quotes.some((quote) => quote.to === place.from && quote.operator !== 'qq')) cannotStand(place, 'among the flags')
  const holds = (part: Part): boolean => part.from <= place.from && place.to <= part.to
  const quote = quotes.find((token) => textParts(token).some(holds))
  const part = quote && textParts(quote).find(holds)
  if (!quote || !part) return inCode(program, place, variable)

  const before = program.slice(part.from, place.from)
  if (/(?<!\\)(?:\\\\)*\\$/.test(before)) cannotStand(place, 'after a backslash')
  if (quote.operator === 'q' && quote.text.startsWith("'")) return `' . $${variable} . '`
  if (part.open === "'" || /^(?:tr|q|qw)$/.test(quote.operator))
    cannotStand(place, `in ${quote.operator}${part.open}…${part.close}`)
  if (quote.operator !== 'qq' && part === quote.body && !isQuoting(before)) return `\\Q$${variable}\\E`
  return hasOwn ? `$${variable}` : interpolated(variable, program.slice(place.to, part.to))
}

export function placeVariables(source: string, values: Values): { program: string; reads: string[]; notices: Hint[] } {
  if (!hasMarks(source)) return { program: source, reads: [], notices: [] }
  const eaten: string[] = []
  const verdicts = new Map<string, boolean>()
  const program = source.replace(marks, (mark, name: string) => {
    if (!verdicts.has(name)) verdicts.set(name, !values.has(name) && isPerls(name, source))
    if (!verdicts.get(name)) return mark
    eaten.push(mark)
    return shown(mark)
  })
  const tokens = scanDeep(program.replace(marks, standIn))
  const places = [...program.matchAll(marks)].map(({ 0: mark, 1: name = '', index }) => ({
    name,
    from: index,
    to: index + mark.length
  }))
  const reads = places.map((place) => place.name)
  const splices = places.map((place) => ({ ...place, text: written(program, tokens, place) }))
  return {
    program: spliced(program, splices),
    reads,
    notices: [...eatenNotice(eaten, 'Perl'), ...argumentNotice(reads, values)]
  }
}
