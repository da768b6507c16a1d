/** Rules for examples in which one number changes. */
import { quotePattern } from '@shared/perl/quote'
import type { Example } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { core, quoted, regexRule, sharedEnds, type Candidate } from './candidate'

const digitRuns = (text: string): string[] => text.match(/\d+|[^]/gu) ?? []
const digits = (amount: number): string => (amount === 1 ? '\\d' : `\\d{${amount}}`)

/** Numbers of one length in which the same places change, as ports do: 40380 to 41580. */
function digitRewrites(changes: readonly Example[], [start, end]: readonly [string, string]): Candidate[] {
  const [{ before, after } = { before: '', after: '' }] = changes
  const { length } = before
  if (changes.some((change) => change.before.length !== length || change.after.length !== length)) return []
  const ends = changes.map((change) => sharedEnds([...change.before], [...change.after]))
  const [head, tail] = [Math.min(...ends.map((end) => end.start)), Math.min(...ends.map((end) => end.end))]
  const shared = Math.min(...changes.map((change) => sharedEnds([...before], [...change.before]).start))
  const numbers = `${length}-digit numbers`

  const keeping = (kept: number): Candidate => {
    const [old, now] = [before.slice(0, -kept), after.slice(0, -kept)]
    return {
      rule: regexRule(`${start}${old}(${digits(kept)})${end}`, `${now}$1`),
      title: `In ${numbers} that start with ${old}, change that to ${now} and keep the last ${kept === 1 ? 'digit' : count(kept, 'digit')}`
    }
  }
  const width = length - head - tail
  const [lead, middle] = [before.slice(0, head), after.slice(head, length - tail)]
  const places = width === 1 ? `digit ${head + 1}` : `digits ${head + 1} ${width === 2 ? 'and' : 'to'} ${head + width}`
  const anyMiddle: Candidate = {
    rule: regexRule(
      `${start}${lead}${digits(width)}${tail ? `(${digits(tail)})` : ''}${end}`,
      lead + middle + (tail ? '$1' : '')
    ),
    title: `In ${numbers} that start with ${lead}, set ${places} to ${middle}`
  }
  const kept = [length - shared, tail].filter((amount) => amount > 0 && amount <= tail)
  return [...kept.map(keeping), ...(head > 0 ? [anyMiddle] : [])]
}

function addition(example: Example, { before, after }: Example): Candidate[] {
  const step = Number(after) - Number(before)
  if (!Number.isSafeInteger(Number(before) + Number(after)) || /^0\d/.test(before)) return []
  const tokens = digitRuns(example.before)
  const lead =
    /[\p{L}_][^\n]{0,20}$|^$/u.exec(
      tokens
        .slice(0, sharedEnds(tokens, digitRuns(example.after)).start)
        .join('')
        .trimStart()
    )?.[0] ?? ''
  const sum = `@{[ $1 ${step < 0 ? '-' : '+'} ${Math.abs(step)} ]}`
  const action = step < 0 ? `Subtract ${-step} from` : `Add ${step} to`
  if (lead === '') {
    const find = `\\b(${digits(before.length)})\\b`
    return [{ rule: regexRule(find, sum), title: `${action} every ${before.length}-digit number` }]
  }
  const pieces = lead.split(/(\d+)/)
  const find = `${pieces.map((piece, index) => (index % 2 === 0 ? quotePattern(piece) : '\\d+')).join('')}\\K(\\d+)`
  return [
    {
      rule: regexRule(find, sum),
      title: `${action} the number after ${pieces.length > 1 ? 'text like ' : ''}${quoted(lead)}`
    }
  ]
}

export function numberCandidates(examples: readonly Example[]): Candidate[] {
  const changes = examples.map((example) => core(example, digitRuns))
  const [example, change] = [examples[0], changes[0]]
  if (!example || !change || !changes.every(({ before, after }) => /^\d+$/.test(before) && /^\d+$/.test(after)))
    return []
  const standsAlone = examples.every((one) => core(one).before === core(one, digitRuns).before)
  return [
    ...digitRewrites(changes, standsAlone ? ['\\b', '\\b'] : ['(?<!\\d)', '(?!\\d)']),
    ...addition(example, change)
  ]
}
