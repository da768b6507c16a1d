import type { Example } from '@shared/model/recipe'
import { regexRule, sharedEnds, type Candidate } from './candidate'
import { exactCandidates, literalCandidates } from './literal'
import { numberCandidates } from './numbers'
import { shapeCandidates } from './shapes'

/** Changes of style, which an example shows but does not spell out. */
const everyday = [
  ['Delete the spaces at the end of every line', String.raw`\h+$`, ''],
  ['Change every run of spaces between words to one', String.raw`(?<=\S) {2,}(?=\S)`, ' '],
  ['Change every name_like_this to nameLikeThis', String.raw`(?<=[a-z\d])_([a-z])`, String.raw`\u$1`],
  ['Change every nameLikeThis to name_like_this', String.raw`(?<=[a-z\d])([A-Z])`, String.raw`_\l$1`]
] as const

const everydayCandidates = (): Candidate[] =>
  everyday.map(([title, find, replace]) => ({ title, rule: regexRule(find, replace) }))

/** Indentation that both sides share is no part of the change. */
function unindented({ before, after }: Example): Example {
  const blanks = (text: string, what: RegExp): string[] => [...(what.exec(text)?.[0] ?? '')]
  const { start } = sharedEnds(blanks(before, /^\s*(?=\S)/), blanks(after, /^\s*/))
  const end = before.endsWith('\n') && after.endsWith('\n') && before.trim() !== '' ? -1 : undefined
  return { before: before.slice(start, end), after: after.slice(start, end) }
}

/** Rules that might explain the examples, roughly from narrow to general, no two alike. */
export function candidatesFor(examples: readonly Example[]): Candidate[] {
  const changes = examples.filter(({ before, after }) => before !== after).map(unindented)
  const [first] = changes
  if (!first) return []
  const literal = literalCandidates(first)
  const all = [
    ...exactCandidates(changes),
    ...literal.slice(0, 1),
    ...numberCandidates(changes),
    ...shapeCandidates(changes),
    ...everydayCandidates(),
    ...literal.slice(1)
  ]
  const keys = all.map(({ rule }) => JSON.stringify({ ...rule, id: '' }))
  return all.filter((_, index) => keys.indexOf(keys[index] ?? '') === index)
}
