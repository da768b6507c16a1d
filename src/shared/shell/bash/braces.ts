/** A word's quotes and braces: `a.{c,h}` is two words, before anything else in it is expanded. */
import type { Word as WordNode, WordPart } from 'unbash'
import { checkLimit } from '../limits'
import { refuse } from '../word'

/** A character outside quotes, a character after a backslash, or a quoted or expanded part. */
export type Unit = string | { readonly type: 'Escaped'; readonly value: string } | WordPart

const characters = (text: string): Unit[] =>
  (text.match(/\\?[^]/gu) ?? []).flatMap((char): Unit[] => {
    if (char === '\\\n') return []
    return [char.length > 1 && char.startsWith('\\') ? { type: 'Escaped', value: char.slice(1) } : char]
  })

function unitsOfPart(part: WordPart): Unit[] {
  if (part.type === 'ExtendedGlob')
    refuse(
      `The extended pattern “${part.text}” cannot be taken. If it belongs to the program, put the program in single quotes.`
    )
  if (part.type !== 'Literal' && part.type !== 'Glob' && part.type !== 'BraceExpansion') return [part]
  if (part.type === 'Literal' || !part.parts) return characters(part.text)
  return [part.text.charAt(0), ...part.parts.flatMap(unitsOfPart), part.text.slice(-1)]
}

export const unitsOf = ({ text, parts }: WordNode): Unit[] => (parts ? parts.flatMap(unitsOfPart) : characters(text))

function sequence(inside: readonly Unit[]): Unit[][] | null {
  const text = inside.length < 40 && inside.every((unit) => typeof unit === 'string') ? inside.join('') : ''
  const [, from, to = '', by = '1'] =
    /^(-?\d+(?=\.\.-?\d)|[A-Za-z](?=\.\.[A-Za-z]))\.\.(-?\d+|[A-Za-z])(?:\.\.-?(\d+))?$/.exec(text) ?? []
  if (from === undefined) return null
  const isNumber = /\d/.test(from)
  const [first = 0, last = 0] = [from, to].map((end) => (isNumber ? Number(end) : end.charCodeAt(0)))
  const step = (Number(by) || 1) * (first > last ? -1 : 1)
  const length = Math.floor((last - first) / step) + 1
  checkLimit('words', length)
  const width = [from, to].some((end) => /^-?0\d/.test(end)) ? Math.max(from.length, to.length) : 0
  const padded = (value: number): string =>
    value < 0 ? `-${`${-value}`.padStart(width - 1, '0')}` : `${value}`.padStart(width, '0')
  return Array.from({ length }, (_, index) => [...(isNumber ? padded : String.fromCharCode)(first + index * step)])
}

/** The leftmost pair of braces that stands for several words. */
function firstChoice(units: readonly Unit[]): { from: number; to: number; choices: Unit[][] } | null {
  const open: number[][] = []
  let found: { cuts: number[]; range: Unit[][] | null } | undefined
  for (const [index, unit] of units.entries()) {
    if (unit === '{') open.push([index])
    else if (unit === ',') open.at(-1)?.push(index)
    else if (unit === '}') {
      const [from, ...commas] = open.pop() ?? []
      if (from === undefined || from > (found?.cuts[0] ?? Infinity)) continue
      const range = commas.length === 0 ? sequence(units.slice(from + 1, Math.min(index, from + 41))) : null
      if (commas.length > 0 || range) found = { cuts: [from, ...commas, index], range }
    }
  }
  if (!found) return null
  const { cuts, range } = found
  const choices = range ?? cuts.slice(1).map((cut, index) => units.slice((cuts[index] ?? 0) + 1, cut))
  return { from: cuts[0] ?? 0, to: (cuts.at(-1) ?? 0) + 1, choices }
}

/** `spend` is told of the length of each word on the way, and throws once that is too much. */
export function withoutBraces(units: readonly Unit[], spend: (characters: number) => void): Array<readonly Unit[]> {
  const [done, waiting]: [Array<readonly Unit[]>, Array<readonly Unit[]>] = [[], [units]]
  for (let word; (word = waiting.pop());) {
    const found = firstChoice(word)
    if (!found) done.push(word)
    for (const choice of found?.choices.toReversed() ?? []) {
      spend(word.length * 10)
      waiting.push([...word.slice(0, found?.from), ...choice, ...word.slice(found?.to)])
    }
    checkLimit('words', done.length + waiting.length)
  }
  return done
}
