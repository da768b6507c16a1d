/** Builds the few rows that are on screen. */
import type { Conflict } from '@shared/model/batch'
import type { Rename } from '@shared/model/plan'
import type { Rule } from '@shared/model/recipe'
import { keyOf, type Outline } from '@shared/model/review'
import type { RenameRow, Row } from '@shared/model/review-rows'
import type { Branch } from './branches'
import { acceptsRename, tally, type DecisionState } from './decisions'
import type { FileText } from './file-text'
import { hunkRow } from './hunk-row'
import type { HunkTags } from './hunk-tags'
import { linesInRow, type Block, type Folds, type Shown } from './layout'
import { areMoves, originOf } from './moves'
import type { SyntaxMarks } from './syntax-marks'

/** By path and index, the hunks of an undo that later work has touched. */
export type Conflicts = ReadonlyMap<string, ReadonlyMap<number, Conflict>>

/** A review at one moment. */
export interface RowContext {
  readonly shown: Shown
  readonly state: DecisionState
  readonly folds: Folds
  readonly rules: readonly Rule[]
  readonly searches: Outline['searches']
  readonly tags: HunkTags
  readonly syntax: SyntaxMarks
  readonly conflicts: Conflicts | undefined
  readonly stale: ReadonlySet<string>
  /** By the path that would be renamed. */
  readonly problems: ReadonlyMap<string, string>
}

function renameRow({ state, problems }: RowContext, rename: Rename | undefined, branch: RenameRow['branch']) {
  if (!rename) return null
  const { from: path, to, kind } = rename
  const problem = problems.get(path) ?? null
  return { type: 'rename', path, to, kind, accepted: acceptsRename(state, rename), problem, branch } as const
}

function moveRow(context: RowContext, moves: readonly Rename[], branch: Branch): Row | null {
  const { path, name, depth, from, to } = branch
  if (!branch.isFolder) return renameRow(context, moves[from], { name, depth })
  const target = { type: 'destination', path } as const
  const folded = context.folds.folded.has(keyOf(target))
  const amounts = tally(context.state, { renames: moves.slice(from, to) })
  return { ...target, ...amounts, name, depth, folded, from: originOf(moves, branch) }
}

/** The block's nth row. `source` is the text of the block's file, if it is a block of hunks. */
export function rowOf(context: RowContext, block: Block, nth: number, source: FileText | null): Row | null {
  const { state, folds } = context
  switch (block.type) {
    case 'hunk':
      return hunkRow(context, block.part, block.first + nth, source, block.context)
    case 'file': {
      const { path, encoding, guessed, emptied, role = null } = block.part.file
      const target = { type: 'file', path } as const
      const looks = {
        stale: context.stale.has(path),
        folded: folds.folded.has(keyOf(target)),
        whole: folds.whole.has(path)
      }
      return { ...target, ...tally(state, { parts: [block.part] }), ...looks, encoding, guessed, emptied, role }
    }
    case 'kind': {
      const { id, shape, parts } = block.kind
      const target = { type: 'kind', id } as const
      const folded = folds.folded.has(keyOf(target))
      return { ...target, ...tally(state, { parts }), shape, files: parts.length, folded }
    }
    case 'renames': {
      const folded = folds.folded.has(keyOf({ type: 'renames' }))
      const { renames } = context.shown
      return { type: 'renames', ...tally(state, { renames }), folded, areMoves: areMoves(renames) }
    }
    case 'rename':
      return renameRow(context, block.renames[nth], null)
    case 'move': {
      const branch = block.branches[nth]
      return branch ? moveRow(context, block.moves, branch) : null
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
