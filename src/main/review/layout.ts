/** Numbers the rows of the list of changes. A block stands for a run of rows, so this costs by the file, not by the hunk. */
import type { Hunk, Rename } from '@shared/model/plan'
import type { TextRange } from '@shared/model/diff'
import { keyOf, type RowPosition, type Target } from '@shared/model/review'
import type { PlanFile } from '../plan/plan'
import { branchesOf, type Branch } from './branches'
import { linesOf } from './excerpt'
import { areMoves } from './moves'
import { linesAround, type FileHunks } from './shared-lines'
import type { Kind } from './kinds'
import { lastAtMost, nthOf, sizeOf, type HunkSubset } from './hunk-subset'
import type { Members, DecisionState } from './decisions'
import type { FileText } from './file-text'

/** What passes the filter. */
export interface Shown extends Members {
  /** Null when grouping by file. */
  readonly kinds: readonly Kind[] | null
}

/** What the user has opened and closed. Keys are `keyOf` a target. */
export class Folds {
  readonly folded = new Set<string>()
  readonly foldedInTree = new Set<string>()
  /** Kinds that show all their hunks, and large hunks that show all their text. */
  readonly unclipped = new Set<string>()
  /** Files that are shown whole, by path. */
  readonly whole = new Map<string, FileText>()
  /** How often the gap above a hunk has been opened. The gap after a file's last hunk has the index of none. */
  readonly widened = new Map<string, number>()
}

export type Block = { readonly size: number } & (
  | { readonly type: 'renames' }
  | { readonly type: 'rename'; readonly renames: readonly Rename[] }
  | { readonly type: 'move'; readonly moves: readonly Rename[]; readonly branches: readonly Branch[] }
  | { readonly type: 'file'; readonly part: HunkSubset }
  | { readonly type: 'kind'; readonly kind: Kind }
  /** From the part's `first` hunk on. */
  | { readonly type: 'hunk'; readonly part: HunkSubset; readonly first: number; readonly context: boolean }
  | { readonly type: 'lines'; readonly path: string; readonly source: FileText; readonly lines: TextRange }
  | { readonly type: 'more'; readonly id: number; readonly count: number }
)

export const linesInRow = 16
const samples = 3

/** A hunk with the user's own replacement, if there is one. */
export function hunkOf(state: DecisionState, file: PlanFile, index: number): Hunk {
  const hunk = file.hunks.at(index)
  const after = state.edits.get(file.path)?.get(index)
  return after === undefined ? hunk : { ...hunk, after }
}

/** Each hunk is built once, since neighbours are compared again and again. */
export function fileHunksOf(state: DecisionState, file: PlanFile, text: FileText): FileHunks {
  const built: Hunk[] = []
  return { text, length: file.hunks.length, at: (index) => (built[index] ??= hunkOf(state, file, index)) }
}

function* wholeFile(part: HunkSubset, source: FileText, state: DecisionState): Generator<Block> {
  const hunks = fileHunksOf(state, part.file, source)
  let line = 0
  function* upTo(to: number): Generator<Block> {
    const size = Math.ceil((to - line) / linesInRow)
    if (size > 0) yield { type: 'lines', path: part.file.path, source, lines: [line, to], size }
  }
  for (let nth = 0; nth < sizeOf(part); nth++) {
    // A hunk that the filter hides is still drawn with those that share its line.
    const [from, to] = part.hunks ? linesAround(hunks, nthOf(part, nth)) : linesOf(source, hunks.at(nth))
    yield* upTo(from)
    yield { type: 'hunk', part, first: nth, context: false, size: 1 }
    line = to
  }
  yield* upTo(source.lineCount)
}

function* ofKind(kind: Kind, folds: Folds): Generator<Block> {
  const key = keyOf({ type: 'kind', id: kind.id })
  yield { type: 'kind', kind, size: 1 }
  if (folds.folded.has(key)) return
  const listed = folds.unclipped.has(key) || kind.size <= samples + 2 ? kind.size : samples
  let room = listed
  for (const part of kind.parts) {
    if (room === 0) break
    const size = Math.min(room, sizeOf(part))
    yield { type: 'hunk', part, first: 0, context: false, size }
    room -= size
  }
  if (listed < kind.size) yield { type: 'more', id: kind.id, count: kind.size - listed, size: 1 }
}

function* ofRenames(renames: readonly Rename[], { folded }: Folds): Generator<Block> {
  yield { type: 'renames', size: 1 }
  if (folded.has(keyOf({ type: 'renames' }))) return
  if (!areMoves(renames)) {
    yield { type: 'rename', renames, size: renames.length }
    return
  }
  const paths = renames.map(({ to }) => to)
  const branches = branchesOf(paths, (path) => folded.has(keyOf({ type: 'destination', path })))
  yield { type: 'move', moves: renames, branches, size: branches.length }
}

function* blocksOf({ parts, renames, kinds }: Shown, folds: Folds, state: DecisionState): Generator<Block> {
  if (renames.length > 0) yield* ofRenames(renames, folds)
  for (const kind of kinds ?? []) yield* ofKind(kind, folds)
  for (const part of kinds ? [] : parts) {
    const { path } = part.file
    yield { type: 'file', part, size: 1 }
    if (folds.folded.size > 0 && folds.folded.has(keyOf({ type: 'file', path }))) continue
    const source = folds.whole.get(path)
    if (source) yield* wholeFile(part, source, state)
    else yield { type: 'hunk', part, first: 0, context: true, size: sizeOf(part) }
  }
}

function targetIn(block: Block, nth: number): Target | null {
  switch (block.type) {
    case 'renames':
      return { type: 'renames' }
    case 'rename':
      return { type: 'rename', path: block.renames[nth]?.from ?? '' }
    case 'move': {
      const branch = block.branches[nth]
      if (branch?.isFolder) return { type: 'destination', path: branch.path }
      return { type: 'rename', path: block.moves[branch?.from ?? 0]?.from ?? '' }
    }
    case 'file':
      return { type: 'file', path: block.part.file.path }
    case 'kind':
      return { type: 'kind', id: block.kind.id }
    case 'hunk':
      return { type: 'hunk', path: block.part.file.path, index: nthOf(block.part, block.first + nth) }
    default:
      return null
  }
}

/** Where in the block the target would be, if it is there at all. */
function guessIn(block: Block, target: Target): number {
  if (block.type === 'rename' && target.type === 'rename')
    return block.renames.findIndex((it) => it.from === target.path)
  if (block.type === 'move' && (target.type === 'rename' || target.type === 'destination'))
    return block.branches.findIndex(({ isFolder, path, from }) =>
      target.type === 'rename' ? !isFolder && block.moves[from]?.from === target.path : isFolder && path === target.path
    )
  if (block.type === 'hunk' && target.type === 'hunk' && block.part.file.path === target.path)
    return (block.part.hunks ? lastAtMost(block.part.hunks, target.index) : target.index) - block.first
  return block.type === target.type && block.type !== 'hunk' ? 0 : -1
}

const stops = { hunk: ['hunk', 'rename', 'move'], group: ['file', 'kind', 'renames'] }

export class Layout {
  readonly size: number = 0
  readonly #blocks: Block[] = []
  readonly #starts: number[] = []

  constructor(shown: Shown, folds: Folds, state: DecisionState) {
    for (const block of blocksOf(shown, folds, state)) {
      this.#blocks.push(block)
      this.#starts.push(this.size)
      this.size += block.size
    }
  }

  at(row: number): { block: Block; nth: number } | null {
    const index = lastAtMost(this.#starts, row)
    const block = this.#blocks[index]
    return block && row >= 0 && row < this.size ? { block, nth: row - (this.#starts[index] ?? 0) } : null
  }

  positionOf(target: Target): RowPosition | null {
    const key = keyOf(target)
    for (const [index, block] of this.#blocks.entries()) {
      const nth = guessIn(block, target)
      const found = nth >= 0 && nth < block.size && targetIn(block, nth)
      if (found && keyOf(found) === key) return { row: (this.#starts[index] ?? 0) + nth, target }
    }
    return null
  }

  /** The next hunk or heading after `row`, or before it. */
  step(row: number, by: keyof typeof stops, direction: 1 | -1): RowPosition | null {
    row = Math.min(row, this.size) + direction
    for (let here; (here = this.at(row));) {
      const { block, nth } = here
      const target = stops[by].includes(block.type) && targetIn(block, nth)
      if (target) return { row, target }
      row += direction > 0 ? block.size - nth : -nth - 1
    }
    return null
  }
}
