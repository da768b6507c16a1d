/** Builds the few rows that are on screen. */
import { keyOf, type HunkRow, type Row } from '@shared/model/review'
import { excerptOf, linesOf } from './excerpt'
import { hunkOf, linesInRow, type Block, type Folds, type Shown } from './layout'
import { nthOf, sizeOf, type HunkSubset } from './hunk-subset'
import { acceptsRename, isTicked, tally, ticksOf, type Selection } from './decisions'
import type { Source } from './source'

/** A review at one moment. */
export interface Scene {
  readonly shown: Shown
  readonly selection: Selection
  readonly folds: Folds
  readonly stale: ReadonlySet<string>
  /** By the path that would be renamed. */
  readonly problems: ReadonlyMap<string, string>
}

const contextLines = 2
const linesPerWidening = 20

/** The unchanged lines above the part's nth hunk, shared out between it and the hunk before. */
function gapAbove({ selection, folds }: Scene, part: HunkSubset, nth: number, source: Source) {
  const { file } = part
  const linesAt = (at: number) => linesOf(source, hunkOf(selection, file, nthOf(part, at)))
  const [isFirst, isLast] = [nth === 0, nth === sizeOf(part)]
  const from = isFirst ? 0 : linesAt(nth - 1)[1]
  const to = Math.max(from, isLast ? source.lineCount : linesAt(nth)[0])
  const key = keyOf({ type: 'hunk', path: file.path, index: isLast ? file.hunks.length : nthOf(part, nth) })
  const reach = contextLines + linesPerWidening * (folds.widened.get(key) ?? 0)
  const hiddenFrom = isFirst ? from : Math.min(to, from + reach)
  const hiddenTo = isLast ? to : Math.max(hiddenFrom, to - reach)
  if (hiddenTo - hiddenFrom > 1) return { from, hiddenFrom, hiddenTo, to }
  // One line takes less room than the button that would show it.
  const meet = isFirst ? from : hiddenTo
  return { from, hiddenFrom: meet, hiddenTo: meet, to }
}

function contextOf(scene: Scene, part: HunkSubset, nth: number, source: Source) {
  const [above, below] = [gapAbove(scene, part, nth, source), gapAbove(scene, part, nth + 1, source)]
  return {
    hiddenAbove: above.hiddenTo - above.hiddenFrom,
    above: source.lines(above.hiddenTo, above.to),
    below: source.lines(below.from, below.hiddenFrom),
    hiddenBelow: nth + 1 === sizeOf(part) ? below.hiddenTo - below.hiddenFrom : 0
  }
}

const noContext = { above: [], below: [], hiddenAbove: 0, hiddenBelow: 0 }

function hunkRow(scene: Scene, block: Block & { type: 'hunk' }, nth: number, source: Source | null): HunkRow {
  const { selection, folds } = scene
  const { file } = block.part
  const index = nthOf(block.part, nth)
  const target = { type: 'hunk', path: file.path, index } as const
  const hunk = hunkOf(selection, file, index)
  return {
    ...target,
    line: hunk.line,
    accepted: isTicked(ticksOf(selection, file), index),
    edited: selection.edits.get(file.path)?.has(index) ?? false,
    ...excerptOf(source, hunk, folds.unclipped.has(keyOf(target))),
    ...(source && block.context ? contextOf(scene, block.part, nth, source) : noContext)
  }
}

/** The block's nth row. `source` is the text of the block's file, if it is a block of hunks. */
export function rowOf(scene: Scene, block: Block, nth: number, source: Source | null): Row | null {
  const { selection, folds } = scene
  switch (block.type) {
    case 'hunk':
      return hunkRow(scene, block, block.first + nth, source)
    case 'file': {
      const { path, encoding, guessed, emptied } = block.part.file
      const target = { type: 'file', path } as const
      const state = {
        stale: scene.stale.has(path),
        folded: folds.folded.has(keyOf(target)),
        whole: folds.whole.has(path)
      }
      return { ...target, ...tally(selection, { parts: [block.part] }), ...state, encoding, guessed, emptied }
    }
    case 'kind': {
      const { id, shape, parts } = block.kind
      const target = { type: 'kind', id } as const
      const folded = folds.folded.has(keyOf(target))
      return { ...target, ...tally(selection, { parts }), shape, files: parts.length, folded }
    }
    case 'renames': {
      const folded = folds.folded.has(keyOf({ type: 'renames' }))
      return { type: 'renames', ...tally(selection, { renames: scene.shown.renames }), folded }
    }
    case 'rename': {
      const rename = block.renames[nth]
      if (!rename) return null
      const { from: path, to, kind } = rename
      const problem = scene.problems.get(path) ?? null
      return { type: 'rename', path, to, kind, accepted: acceptsRename(selection, rename), problem }
    }
    case 'lines': {
      const from = block.lines[0] + nth * linesInRow
      const lines = block.source.lines(from, Math.min(block.lines[1], from + linesInRow))
      return { type: 'lines', path: block.path, lines }
    }
    case 'more':
      return { type: 'more', id: block.id, count: block.count }
  }
}
