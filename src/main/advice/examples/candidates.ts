import type { Example, Rule } from '@shared/model/recipe'
import { regexRule, type Candidate } from './candidate'
import { caseCandidates } from './case-changes'
import { exactCandidates, literalCandidates, looksLikeCode } from './literal'
import { numberCandidates } from './numbers'
import { changedPart, shapeCandidates } from './shapes'
import { variationsOf } from './variations'

/** Changes of style, which an example shows but does not spell out. */
const everyday = [
  ['Delete the spaces at the end of every line', String.raw`\h+$`, ''],
  ['Change every run of spaces between words to one', String.raw`(?<=\S) {2,}(?=\S)`, ' '],
  ['Change every name_like_this to nameLikeThis', String.raw`(?<=[a-z\d])_([a-z])`, String.raw`\u$1`],
  ['Change every nameLikeThis to name_like_this', String.raw`(?<=[a-z\d])([A-Z])`, String.raw`_\l$1`]
] as const

const everydayCandidates = (): Candidate[] =>
  everyday.map(([title, find, replace]) => ({ title, rule: regexRule(find, replace) }))

const indentOf = (line = ''): string => /^[ \t]*/.exec(line)?.[0] ?? ''

/** Indentation and a last line break that both sides share are no part of the change. */
export function unindented({ before, after }: Example): Example {
  const lines = before.split('\n').filter((line) => line.trim() !== '')
  if (lines.length === 0 || (after !== '' && indentOf(before) !== indentOf(after))) return { before, after }
  // A selection that starts at the first word of a line lacks that line's indentation, and has that of the others.
  const isLevel = /;\s*$/.test(lines[0] ?? '') || /^\s*[)\]}]/.test(lines.at(-1) ?? '')
  const indent = indentOf(lines[0]) || (isLevel ? indentOf(lines.at(-1)) : '')
  const end = before.endsWith('\n') && after.endsWith('\n') ? -1 : undefined
  const strip = (text: string) => text.slice(0, end).replace(new RegExp(`^${indent}`, 'gm'), '')
  return { before: strip(before), after: strip(after) }
}

export interface Lesson {
  /** One whose two sides are the same shows what must stay as it is. */
  readonly examples: readonly Example[]
  /** The rule that the examples are to refine. */
  readonly rule?: Rule
  /** They are whole lines of the project, so much of them may have nothing to do with the change. */
  readonly areLines?: boolean
}

/** Each example in turn gives the shape, since one of them may repeat a value by chance. */
function shapesOf(examples: readonly Example[]) {
  const all = examples.slice(0, 3).map((example, index) => shapeCandidates(example, examples.toSpliced(index, 1)))
  const of = (group: keyof (typeof all)[number]) => all.flatMap((shapes) => shapes[group])
  return { first: of('first'), narrower: of('narrower'), wider: of('wider') }
}

function candidatesForChanges(changes: readonly Example[], areLines: boolean): Candidate[] {
  const [example] = changes
  if (!example) return []
  const whole = shapesOf(changes)
  const part = shapesOf(changes.flatMap((change) => changedPart(change) ?? []))
  const [main, other] = areLines && part.first.length > 0 ? [part, whole] : [whole, part]
  const literal = literalCandidates(example, whole.first.length > 0 || looksLikeCode(example))
  const [numbers, exact] = [numberCandidates(changes), exactCandidates(changes)]
  return [
    ...(changes.length > 1 ? numbers : []),
    ...main.first,
    ...main.narrower,
    ...exact,
    ...other.first,
    ...literal.slice(0, 1),
    ...numbers,
    ...main.wider,
    ...other.wider.slice(0, 1),
    ...caseCandidates(example),
    ...everydayCandidates(),
    ...literal.slice(1)
  ]
}

/** Rules that might explain the examples, the likeliest first and no two alike. */
export function candidatesFor({ examples, rule, areLines = false }: Lesson): Candidate[] {
  const changes = examples.filter(({ before, after }) => before !== after)
  const all = [...(rule ? variationsOf(rule) : []), ...candidatesForChanges(changes, areLines)]
  const titles = all.map(({ title }) => title)
  const keys = all.map((candidate) => JSON.stringify({ ...candidate.rule, id: '' }))
  return all.filter(({ title }, index) => titles.indexOf(title) === index && keys.indexOf(keys[index] ?? '') === index)
}
