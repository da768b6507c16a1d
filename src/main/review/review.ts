import { isFailure, type NearMiss, type Rename, type Skip } from '@shared/model/plan'
import {
  isFiltering,
  keyOf,
  type Outline,
  type Place,
  type Row,
  type Target,
  type TreeRow,
  type View
} from '@shared/model/review'
import { refusedRenames } from '../commit/apply'
import { byPath } from '../disk/paths'
import type { Decisions, Plan, PlanFile, PreviewRequest } from '../plan/plan'
import { Kinds } from './kinds'
import { Folds, hunkOf, Layout, type Shown } from './layout'
import { membersOf } from './members'
import type { CarriedDecisions } from './carried-decisions'
import { TimeSlicer } from './time-slicer'
import { rowOf, type Scene } from './rows'
import * as selections from './decisions'
import { HunkFilter } from './hunk-filter'
import type { Sources } from './source'
import { Staleness } from './stale'
import { DecisionHistory } from './decision-history'
import { branchesOf, treeRowOf, type Branch } from './tree'

export interface ReviewOptions {
  readonly previewId: string
  readonly request: PreviewRequest
  readonly startedAt: number
  /** The data folder. */
  readonly home: string
  readonly view: View
  readonly sources: Sources
  readonly carried: CarriedDecisions
}

const toggle = (set: Set<string>, key: string, on: boolean) => void (on ? set.add(key) : set.delete(key))

/**
 * One preview under review: its files as they come in, the decisions on them, and the rows that show them.
 * Its owner runs the methods that change it one at a time; reading is safe at any moment.
 */
export class Review {
  plan: Plan | null = null
  nearMisses: readonly NearMiss[] | null = null
  /** Failures first. */
  skipped: readonly Skip[] = []
  readonly staleness: Staleness

  readonly #steps: DecisionHistory
  readonly #folds = new Folds()
  readonly #kinds = new Kinds()
  #files: readonly PlanFile[] = []
  #renames: readonly Rename[] = []
  #failures = 0
  #problems: ReadonlyMap<string, string> = new Map()
  #view: View
  #hunkFilter: HunkFilter
  #shown: Shown = { parts: [], renames: [], kinds: null }
  #layout: Layout
  #branches: readonly Branch[] = []

  constructor(readonly options: ReviewOptions) {
    this.staleness = new Staleness(options.sources, options.startedAt)
    this.#steps = new DecisionHistory(selections.everything(!options.request.recipe.printOnly))
    this.#view = options.view
    this.#hunkFilter = this.#filterFor(options.view)
    this.#layout = new Layout(this.#shown, this.#folds, this.#steps.selection)
  }

  get decisions(): Decisions {
    return selections.decisionsOf(this.#steps.selection)
  }

  /** Takes in files that the engine has just found. */
  async add(files: readonly PlanFile[]): Promise<void> {
    await this.#takeIn([...this.#files, ...files].sort(byPath), files, [])
  }

  async finish(plan: Plan): Promise<void> {
    const known = new Set(this.#files.map((file) => file.path))
    await this.#takeIn(
      plan.files,
      plan.files.filter((file) => !known.has(file.path)),
      plan.renames
    )
    const failures = plan.skipped.filter(isFailure)
    this.skipped = [...failures, ...plan.skipped.filter((skip) => !isFailure(skip))]
    this.#failures = failures.length
    this.plan = plan
    this.checkRenames()
  }

  /** Hands the user's decisions on to the previews that follow. */
  leave(): void {
    const { carried, request } = this.options
    if (this.#steps.count > 0)
      carried.remember(this.#files, this.#renames, this.#steps.selection, !request.recipe.printOnly)
  }

  /** If it is aborted, the view stays as it was. */
  async setView(view: View, signal: AbortSignal): Promise<void> {
    const sameFilter = JSON.stringify(view.filter) === JSON.stringify(this.#view.filter)
    const hunkFilter = sameFilter ? this.#hunkFilter : this.#filterFor(view)
    await this.#show(this.#files, this.#renames, view, hunkFilter, new TimeSlicer(signal))
  }

  decide(target: Target, accept: boolean): void {
    const { selection } = this.#steps
    const isAll = target.type === 'shown' && !isFiltering(this.#view.filter)
    const members = membersOf(target, this.#shown)
    const next = isAll ? selections.everything(accept, selection.edits) : selections.decide(selection, members, accept)
    this.#steps.take(next, target)
    if (members.renames.length > 0) this.checkRenames()
  }

  /** An edited hunk is also accepted. Null goes back to the rule's own replacement. */
  edit(target: Target & { type: 'hunk' }, text: string | null): void {
    const members = membersOf(target, this.#shown)
    const own = members.parts[0]?.file.hunks.at(target.index).after
    if (own === undefined) return
    const selection = selections.withEdit(this.#steps.selection, target.path, target.index, text === own ? null : text)
    this.#steps.take(text === null ? selection : selections.decide(selection, members, true), target)
    this.#layOut()
  }

  replacementOf(target: Target & { type: 'hunk' }): string | null {
    const file = membersOf(target, this.#shown).parts[0]?.file
    return file ? hunkOf(this.#steps.selection, file, target.index).after : null
  }

  /** Answers with where the decision was made. */
  takeBack(): Place | null {
    const target = this.#steps.takeBack()
    this.checkRenames()
    this.#layOut()
    return target && this.#layout.placeOf(target)
  }

  checkRenames(): void {
    const refused = this.plan?.renames.length ? refusedRenames(this.plan, this.decisions, this.options) : []
    this.#problems = new Map(refused.map(({ from, message }) => [from, message]))
  }

  fold(target: Target, folded: boolean, where: 'list' | 'tree'): void {
    toggle(where === 'list' ? this.#folds.folded : this.#folds.foldedInTree, keyOf(target), folded)
    this.#layOut()
  }

  /** Shows all of a file, all of a kind's hunks, or all of a large hunk. */
  async showAll(target: Target, on: boolean): Promise<void> {
    const file = target.type === 'file' && membersOf(target, this.#shown).parts[0]?.file
    if (file) {
      const source = on && (await this.options.sources.of(file))
      if (source) this.#folds.whole.set(file.path, source)
      else this.#folds.whole.delete(file.path)
    } else toggle(this.#folds.unclipped, keyOf(target), on)
    this.fold(target, false, 'list')
  }

  /** Shows more of the lines above a hunk, or of those after its file's last one. */
  widen(target: Target & { type: 'hunk' }, side: 'above' | 'below'): void {
    const end = membersOf(target, this.#shown).parts[0]?.file.hunks.length ?? 0
    const key = keyOf(side === 'above' ? target : { ...target, index: end })
    this.#folds.widened.set(key, (this.#folds.widened.get(key) ?? 0) + 1)
  }

  get layout(): Layout {
    return this.#layout
  }

  get files(): readonly PlanFile[] {
    return this.#files
  }

  async rows(from: number, count: number): Promise<Row[]> {
    const [scene, layout] = [this.#scene(), this.#layout]
    const rows: Row[] = []
    for (let at; rows.length < count && (at = layout.at(from + rows.length));) {
      const source = at.block.type === 'hunk' ? await this.options.sources.of(at.block.part.file) : null
      const row = rowOf(scene, at.block, at.nth, source)
      if (!row) break
      rows.push(row)
    }
    return rows
  }

  treeRows(from: number, count: number): TreeRow[] {
    const scene = this.#scene()
    return this.#branches.slice(from, from + count).map((branch) => treeRowOf(scene, branch))
  }

  outline(revision: number): Outline {
    const { selection, count, canTakeBack } = this.#steps
    return {
      previewId: this.options.previewId,
      revision,
      decisions: count,
      ...selections.tallyFiles(selection, this.#files),
      renames: selections.tally(selection, { renames: this.#renames }),
      shown: selections.tally(selection, this.#shown),
      rows: this.#layout.size,
      treeRows: this.#branches.length,
      skipped: this.skipped.length,
      failures: this.#failures,
      nearMisses: this.nearMisses?.length ?? null,
      staleFiles: this.staleness.paths.size,
      renameProblems: this.#problems.size,
      canTakeBack
    }
  }

  #scene(): Scene {
    const { selection } = this.#steps
    return { shown: this.#shown, selection, folds: this.#folds, stale: this.staleness.paths, problems: this.#problems }
  }

  #filterFor({ filter }: View): HunkFilter {
    const { request, sources } = this.options
    return new HunkFilter(
      filter,
      request.recipe.rules.map((rule) => rule.id),
      sources
    )
  }

  async #takeIn(files: readonly PlanFile[], fresh: readonly PlanFile[], renames: readonly Rename[]): Promise<void> {
    const slicer = new TimeSlicer()
    this.#steps.inherit(await this.options.carried.recall(fresh, renames, this.#steps.selection.byDefault, slicer))
    await this.#show(files, renames, this.#view, this.#hunkFilter, slicer)
  }

  async #show(
    files: readonly PlanFile[],
    renames: readonly Rename[],
    view: View,
    hunkFilter: HunkFilter,
    slicer: TimeSlicer
  ) {
    const { selection } = this.#steps
    const parts = await hunkFilter.parts(files, selection, slicer)
    const kinds = view.groupBy === 'kind' ? await this.#kinds.group(parts, slicer) : null
    this.#shown = { parts, kinds, renames: hunkFilter.renames(renames, selection) }
    ;[this.#files, this.#renames, this.#view, this.#hunkFilter] = [files, renames, view, hunkFilter]
    this.#layOut()
  }

  #layOut(): void {
    this.#layout = new Layout(this.#shown, this.#folds, this.#steps.selection)
    this.#branches = branchesOf(this.#shown, this.#folds)
  }
}
