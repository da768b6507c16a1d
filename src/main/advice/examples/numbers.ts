/** Rules for examples in which one number changes. */
import { quotePattern } from '@shared/perl/quote'
import type { Example } from '@shared/model/recipe'
import { digitsPattern } from '@shared/rules/wildcards/labels'
import type { Wildcard } from '@shared/rules/wildcards/syntax'
import { core, quoted, regexRule, sharedEnds, wildcardCandidate, type Candidate } from './candidate'

const digitRuns = (text: string): string[] => text.match(/\d+|[^]/gu) ?? []
const digits = (amount: number): string => (amount === 1 ? '\\d' : `\\d{${amount}}`)

const someDigits = (amount: number): Wildcard => ({ kind: 'pattern', name: '', pattern: digitsPattern(amount) })

/** Numbers of one length in which the same places change, as ports do: 40380 to 41580. */
function digitRewrites(changes: readonly Example[]): Candidate[] {
  const [{ before, after } = { before: '', after: '' }] = changes
  const { length } = before
  if (length < 3 || changes.some((change) => change.before.length !== length || change.after.length !== length))
    return []
  const ends = changes.map((change) => sharedEnds([...change.before], [...change.after]))
  const [head, tail] = [Math.min(...ends.map((end) => end.start)), Math.min(...ends.map((end) => end.end))]
  const shared = Math.min(...changes.map((change) => sharedEnds([...before], [...change.before]).start))

  /** The first `fixed` digits say which numbers are meant, and the last `kept` stay as they are. */
  const rewrite = (fixed: number, kept: number): Candidate => {
    const [dropped, end] = [length - fixed - kept, kept].map((amount) => (amount > 0 ? [someDigits(amount)] : []))
    const find = [before.slice(0, fixed), ...(dropped ?? []), ...(end ?? [])]
    return wildcardCandidate({ find, replace: [after.slice(0, length - kept), ...(end ?? [])] }, { everywhere: true })
  }
  const keptAmounts = [tail, length - shared].filter((amount) => amount > 0 && amount <= tail)
  return [...keptAmounts.map((kept) => rewrite(length - kept, kept)), ...(head > 0 ? [rewrite(head, tail)] : [])]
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
  // A wildcard at the edge of Find takes a whole word, so it cannot find the number in `v12`.
  return [...(standsAlone ? digitRewrites(changes) : []), ...addition(example, change)]
}
