/** One hunk as the window draws it: its lines, the lines around them, and what is known about it. */
import { isSearch } from '@shared/model/recipe'
import type { TextRange } from '@shared/model/diff'
import { keyOf } from '@shared/model/review'
import type { HunkRow } from '@shared/model/review-rows'
import type { PlanFile } from '../plan/plan'
import { isTicked, ticksOf } from './decisions'
import { excerptOf } from './excerpt'
import type { FileText } from './file-text'
import { nthOf, sizeOf, type HunkSubset } from './hunk-subset'
import { fileHunksOf, hunkOf } from './layout'
import { marksOf } from './marks'
import type { RowContext } from './rows'
import { linesAround, partOf, passageOf, runAround, type Drawn, type FileHunks } from './shared-lines'
import { drawnWithValues } from './wildcard-values'

const contextLines = 2
const linesPerWidening = 20

/** The unchanged lines above the part's nth hunk, shared out between it and the hunk before. */
function gapAbove({ folds }: RowContext, part: HunkSubset, nth: number, hunks: FileHunks) {
  const { file } = part
  const linesAt = (at: number) => linesAround(hunks, nthOf(part, at))
  const [isFirst, isLast] = [nth === 0, nth === sizeOf(part)]
  const from = isFirst ? 0 : linesAt(nth - 1)[1]
  const to = Math.max(from, isLast ? hunks.text.lineCount : linesAt(nth)[0])
  const key = keyOf({ type: 'hunk', path: file.path, index: isLast ? file.hunks.length : nthOf(part, nth) })
  const reach = contextLines + linesPerWidening * (folds.widened.get(key) ?? 0)
  const hiddenFrom = isFirst ? from : Math.min(to, from + reach)
  const hiddenTo = isLast ? to : Math.max(hiddenFrom, to - reach)
  if (hiddenTo - hiddenFrom > 1) return { from, hiddenFrom, hiddenTo, to }
  // One line takes less room than the button that would show it.
  const meet = isFirst ? from : hiddenTo
  return { from, hiddenFrom: meet, hiddenTo: meet, to }
}

function surroundingsOf(context: RowContext, part: HunkSubset, nth: number, hunks: FileHunks) {
  const [above, below] = [gapAbove(context, part, nth, hunks), gapAbove(context, part, nth + 1, hunks)]
  return {
    hiddenAbove: above.hiddenTo - above.hiddenFrom,
    above: hunks.text.lines(above.hiddenTo, above.to),
    below: hunks.text.lines(below.from, below.hiddenFrom),
    hiddenBelow: nth + 1 === sizeOf(part) ? below.hiddenTo - below.hiddenFrom : 0
  }
}

const noSurroundings = { above: [], below: [], hiddenAbove: 0, hiddenBelow: 0 }
const noLines = { removed: [], added: [], partial: false }

function isMatch({ rules }: RowContext, file: PlanFile, index: number): boolean {
  const rule = rules[file.hunks.at(index).rule]
  return rule !== undefined && isSearch(rule)
}

/** A hunk that is not `applied` is drawn as text that stays. */
function drawn(context: RowContext, file: PlanFile, index: number, applied: boolean): Drawn {
  const { before, after, rule: nth } = hunkOf(context.state, file, index)
  const [rule, matches] = [context.rules[nth], isMatch(context, file, index)]
  if (!applied && !matches) return { after: before, marks: { removed: [], added: [] } }
  const withValues = rule?.kind === 'wildcards' ? drawnWithValues(rule, before, after) : null
  if (!matches) return withValues ?? { after, marks: marksOf(before, after) }
  const removed: readonly TextRange[] = withValues?.marks.removed ?? [[0, before.length]]
  return { after: before, marks: { removed, added: [] }, values: withValues?.values }
}

/** The lines of a run as they will be written. If all of it is rejected, they are what was turned down. */
function linesOfRun(context: RowContext, file: PlanFile, hunks: FileHunks | null, run: TextRange, unclipped: boolean) {
  const ticks = ticksOf(context.state, file)
  const indexes = Array.from({ length: run[1] - run[0] + 1 }, (_, nth) => run[0] + nth)
  const changes = indexes.filter((index) => !isMatch(context, file, index))
  const isRejected = !changes.some((index) => isTicked(ticks, index))
  const draw = (index: number) => drawn(context, file, index, isRejected || isTicked(ticks, index))
  const passage = hunks ? passageOf(hunks, run, draw) : { ...file.hunks.at(run[0]), ...draw(run[0]) }
  const excerpt = excerptOf(hunks?.text ?? null, passage, unclipped)
  return { ...excerpt, added: changes.length > 0 ? excerpt.added : [], allRejected: isRejected && changes.length > 0 }
}

/** The part's nth hunk. `text` is null if its file has changed since. */
export function hunkRow(
  context: RowContext,
  part: HunkSubset,
  nth: number,
  text: FileText | null,
  withSurroundings: boolean
): HunkRow {
  const { state, folds, syntax, tags, conflicts, rules } = context
  const { file } = part
  const index = nthOf(part, nth)
  const target = { type: 'hunk', path: file.path, index } as const
  const hunk = hunkOf(state, file, index)
  const hunks = text && fileHunksOf(state, file, text)
  const run: TextRange = hunks ? runAround(hunks, index) : [index, index]
  const isFirstShown = nth === 0 || nthOf(part, nth - 1) < run[0]
  return {
    ...target,
    line: hunk.line,
    accepted: isTicked(ticksOf(state, file), index),
    edited: state.edits.get(file.path)?.has(index) ?? false,
    ruleId: rules[hunk.rule]?.id ?? '',
    isMatch: isMatch(context, file, index),
    place: syntax.placeOf(file, index),
    role: file.role ?? null,
    inUrl: tags.has('url', file, index),
    breaks: syntax.breakOf(file, index) ?? null,
    conflict: conflicts?.get(file.path)?.get(index),
    part: text && run[0] < run[1] ? partOf(text, hunk) : null,
    ...(isFirstShown
      ? linesOfRun(context, file, hunks, run, folds.unclipped.has(keyOf(target)))
      : { ...noLines, allRejected: false }),
    ...(hunks && withSurroundings ? surroundingsOf(context, part, nth, hunks) : noSurroundings)
  }
}
