import type { Rename } from '@shared/model/plan'
import { filterOf, keyOf, type Filter, type Target, type View } from '@shared/model/review'
import type { Row, TreeRow } from '@shared/model/review-rows'
import type { PlanFile } from '../plan/plan'
import { branchesOf, type Branch } from './branches'
import type { FileTexts } from './file-text'
import { HunkFilter } from './hunk-filter'
import { Kinds } from './kinds'
import { Folds, Layout, type Shown } from './layout'
import { inShownOrder } from './moves'
import { rowOf, type RowContext } from './rows'
import { TimeSlicer } from './time-slicer'
import { renamesTreeRow, treeRowOf } from './tree'

const toggle = (set: Set<string>, key: string, on: boolean) => void (on ? set.add(key) : set.delete(key))

/** The rows of a review, in its list and in its tree: what the filter lets through, grouped and folded. */
export class Listing {
  shown: Shown = { parts: [], renames: [], kinds: null }
  layout: Layout

  readonly #folds = new Folds()
  readonly #kinds = new Kinds()
  #files: readonly PlanFile[] = []
  #renames: readonly Rename[] = []
  #hunkFilter: HunkFilter
  #branches: ReadonlyArray<Branch | 'renames'> = []

  constructor(
    private view: View,
    private readonly texts: FileTexts,
    /** The review as it is now. */
    private readonly known: () => Omit<RowContext, 'shown' | 'folds'>
  ) {
    this.#hunkFilter = this.#filterFor(filterOf(view))
    this.layout = new Layout(this.shown, this.#folds, known().state)
  }

  get context(): RowContext {
    return { ...this.known(), shown: this.shown, folds: this.#folds }
  }

  get filter(): Filter {
    return this.#hunkFilter.filter
  }

  get treeSize(): number {
    return this.#branches.length
  }

  async setContents(files: readonly PlanFile[], renames: readonly Rename[], slicer: TimeSlicer): Promise<void> {
    ;[this.#files, this.#renames] = [files, inShownOrder(renames)]
    await this.#show(this.view, this.#hunkFilter, slicer)
  }

  /** If it is aborted, the view stays as it was. */
  async setView(view: View, signal: AbortSignal): Promise<void> {
    const filter = filterOf(view)
    const isSame = JSON.stringify(filter) === JSON.stringify(this.filter)
    await this.#show(view, isSame ? this.#hunkFilter : this.#filterFor(filter), new TimeSlicer(signal))
  }

  /** Takes in the hunks that have been tagged since, if the filter asks for a tag. */
  async followTags(): Promise<void> {
    if (this.filter.tag !== '') await this.#show(this.view, this.#hunkFilter, new TimeSlicer())
  }

  fold(target: Target, folded: boolean, where: 'list' | 'tree'): void {
    toggle(where === 'list' ? this.#folds.folded : this.#folds.foldedInTree, keyOf(target), folded)
    this.layOut()
  }

  /** Shows all of a file, all of a kind's hunks, or all of a large hunk. */
  async showAll(target: Target, on: boolean): Promise<void> {
    const file = target.type === 'file' && this.#fileAt(target.path)
    if (file) {
      const text = on && (await this.texts.of(file))
      if (text) this.#folds.whole.set(file.path, text)
      else this.#folds.whole.delete(file.path)
    } else toggle(this.#folds.unclipped, keyOf(target), on)
    this.fold(target, false, 'list')
  }

  /** Shows more of the lines above a hunk, or of those after its file's last one. */
  widen(target: Target & { type: 'hunk' }, side: 'above' | 'below'): void {
    const end = this.#fileAt(target.path)?.hunks.length ?? 0
    const key = keyOf(side === 'above' ? target : { ...target, index: end })
    this.#folds.widened.set(key, (this.#folds.widened.get(key) ?? 0) + 1)
  }

  async rows(from: number, count: number): Promise<Row[]> {
    const { context, layout } = this
    const rows: Row[] = []
    for (let at; rows.length < count && (at = layout.at(from + rows.length));) {
      const text = at.block.type === 'hunk' ? await this.texts.of(at.block.part.file) : null
      const row = rowOf(context, at.block, at.nth, text)
      if (!row) break
      rows.push(row)
    }
    return rows
  }

  treeRows(from: number, count: number): TreeRow[] {
    const { context } = this
    return this.#branches
      .slice(from, from + count)
      .map((branch) => (branch === 'renames' ? renamesTreeRow(context) : treeRowOf(context, branch)))
  }

  layOut(): void {
    const { parts, renames } = this.shown
    this.layout = new Layout(this.shown, this.#folds, this.known().state)
    const paths = parts.map(({ file }) => file.path)
    const branches = branchesOf(paths, (path) => this.#folds.foldedInTree.has(keyOf({ type: 'folder', path })))
    this.#branches = renames.length > 0 ? ['renames', ...branches] : branches
  }

  #fileAt(path: string): PlanFile | undefined {
    return this.#files.find((file) => file.path === path)
  }

  #filterFor(filter: Filter): HunkFilter {
    const { rules, tags } = this.known()
    const ruleIds = rules.map((rule) => rule.id)
    return new HunkFilter(filter, ruleIds, this.texts, tags)
  }

  async #show(view: View, hunkFilter: HunkFilter, slicer: TimeSlicer): Promise<void> {
    const { state, searches } = this.known()
    const isOnlySearch = searches === 'all'
    const parts = await hunkFilter.parts(this.#files, state, slicer)
    const kinds = view.groupBy === 'kind' && !isOnlySearch ? await this.#kinds.group(parts, slicer) : null
    this.shown = { parts, kinds, renames: hunkFilter.renames(this.#renames, state) }
    ;[this.view, this.#hunkFilter] = [view, hunkFilter]
    this.layOut()
  }
}
