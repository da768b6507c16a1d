import { roles } from '@shared/model/filters'
import type { Place } from '@shared/model/places'
import { isFailure, type Rename, type Skip } from '@shared/model/plan'
import {
  isFiltering,
  searchesIn,
  type Outline,
  type RowPosition,
  type Tag,
  type Tally,
  type Target,
  type View
} from '@shared/model/review'
import type { HunkRow, HunkTexts } from '@shared/model/review-rows'
import { refusedRenames } from '../commit/apply'
import { byPath } from '../disk/paths'
import type { Decisions, Plan, PlanFile, PreviewRequest } from '../plan/plan'
import { DecisionHistory } from './decision-history'
import * as states from './decisions'
import type { FileTexts } from './file-text'
import { firstDecisions } from './first-decisions'
import { hunkRow } from './hunk-row'
import { sizeOf, type HunkSubset } from './hunk-subset'
import { HunkTags } from './hunk-tags'
import type { KeptDecisions } from './kept-decisions'
import { hunkOf } from './layout'
import { Listing } from './listing'
import { membersOf } from './members'
import type { NearMissList } from './near-misses/list'
import type { Conflicts } from './rows'
import { Staleness } from './stale'
import { SyntaxMarks } from './syntax-marks'
import { TimeSlicer } from './time-slicer'
import { hunksInUrls } from './urls'

export interface ReviewOptions {
  readonly previewId: string
  readonly request: PreviewRequest
  readonly startedAt: number
  /** The data folder. */
  readonly home: string
  readonly view: View
  readonly texts: FileTexts
  /** Left out for an undo or a search: decisions go neither to it nor from it. */
  readonly kept?: KeptDecisions
  readonly conflicts?: Conflicts
  /** By `from`, the renames of an undo that start rejected. */
  readonly renamedSince?: ReadonlySet<string>
}

type HunkTarget = Target & { type: 'hunk' }

/** The tags that are known before a preview is shown, and so can be left out of the previews that follow. */
const lastingTags: readonly Tag[] = [...roles, 'url']

/**
 * One preview under review: its files as they come in, and the decisions on them.
 * Its owner runs the methods that change it one at a time; reading is safe at any moment.
 */
export class Review {
  plan: Plan | null = null
  nearMisses: NearMissList | null = null
  /** Failures first. */
  skipped: readonly Skip[] = []
  checksSyntax = false
  readonly searches: Outline['searches']
  readonly staleness: Staleness
  readonly listing: Listing
  readonly tags = new HunkTags()
  readonly syntax = new SyntaxMarks(this.tags)

  readonly #steps: DecisionHistory
  readonly #searchedForUrls = new Set<string>()
  #files: readonly PlanFile[] = []
  #renames: readonly Rename[] = []
  #failures = 0
  #problems: ReadonlyMap<string, string> = new Map()

  constructor(readonly options: ReviewOptions) {
    const { request, texts, kept, conflicts } = options
    this.searches = searchesIn(request.recipe)
    this.staleness = new Staleness(texts, options.startedAt)
    this.#steps = new DecisionHistory({
      ...states.everything(!request.recipe.printOnly),
      leftOut: kept?.leftOut ?? []
    })
    const fixed = { rules: request.recipe.rules, tags: this.tags, syntax: this.syntax, stale: this.staleness.paths }
    const known = () => ({ ...fixed, conflicts, searches: this.searches, state: this.state, problems: this.#problems })
    this.listing = new Listing(options.view, texts, known)
  }

  get files(): readonly PlanFile[] {
    return this.#files
  }

  get renames(): readonly Rename[] {
    return this.#renames
  }

  get state(): states.DecisionState {
    return this.#steps.state
  }

  get decisions(): Decisions {
    return states.decisionsOf(this.state)
  }

  /** How often the user has decided something. */
  get decisionCount(): number {
    return this.#steps.count
  }

  /** Takes in files that the engine has just found. */
  async add(files: readonly PlanFile[]): Promise<void> {
    await this.#takeIn([...this.#files, ...files].sort(byPath), files, [])
  }

  async finish(plan: Plan): Promise<void> {
    const known = new Set(this.#files.map((file) => file.path))
    const fresh = plan.files.filter((file) => !known.has(file.path))
    await this.#takeIn(plan.files, fresh, plan.renames)
    const failures = plan.skipped.filter(isFailure)
    this.skipped = [...failures, ...plan.skipped.filter((skip) => !isFailure(skip))]
    this.#failures = failures.length
    this.plan = plan
    this.checkRenames()
  }

  /** The tags that were rejected as a whole, and still are. */
  get leftOut(): Tag[] {
    const tags = new Set([...this.state.leftOut, ...(this.options.kept?.restoredLeftOut ?? [])])
    return [...tags].filter((tag) => this.tally({ parts: this.tags.parts(tag) }).accepted === 0)
  }

  async decide(target: Target, accept: boolean): Promise<void> {
    // The search for URLs may still be under way, and the tick stands for all of them.
    const slicer = new TimeSlicer()
    if (target.type === 'tag' && target.id === 'url') for (const file of this.#files) await this.findUrls(file, slicer)
    const isAll = target.type === 'shown' && !isFiltering(this.listing.filter)
    const members = this.#membersOf(target)
    let next = isAll ? states.everything(accept, this.state.edits) : states.decide(this.state, members, accept)
    if (target.type === 'tag' && lastingTags.includes(target.id)) {
      const others = next.leftOut.filter((tag) => tag !== target.id)
      next = { ...next, leftOut: accept ? others : [...others, target.id] }
    }
    if (accept && target.type !== 'hunk') next = this.#withConflictsAsTheyAre(next)
    this.#take(next, target)
    if (members.renames.length > 0) this.checkRenames()
  }

  /** For a group that no target names. */
  decideMembers(members: states.Members, accept: boolean): void {
    this.#take(states.decide(this.state, members, accept), { type: 'shown' })
    if (members.renames.length > 0) this.checkRenames()
  }

  /** An edited hunk is also accepted. Null goes back to the rule's own replacement. */
  edit(target: HunkTarget, text: string | null): void {
    const members = this.#membersOf(target)
    const own = members.parts[0]?.file.hunks.at(target.index).after
    if (own === undefined) return
    const state = states.withEdit(this.state, target.path, target.index, text === own ? null : text)
    this.#take(text === null ? state : states.decide(state, members, true), target)
    this.listing.layOut()
  }

  async textsOf(target: HunkTarget): Promise<HunkTexts | null> {
    const file = this.#membersOf(target).parts[0]?.file
    if (!file) return null
    const { start, end, before, after } = hunkOf(this.state, file, target.index)
    const text = await this.options.texts.of(file)
    return { before, after, lines: (text ? text.upTo(start).text + before + text.onFrom(end).text : before).trim() }
  }

  /** Answers with where the decision was made. */
  takeBack(): RowPosition | null {
    const target = this.#steps.takeBack()
    this.checkRenames()
    this.listing.layOut()
    return target && this.listing.layout.positionOf(target)
  }

  checkRenames(): void {
    const isWritable = this.plan?.renames.length && this.searches === 'none'
    const refused = this.plan && isWritable ? refusedRenames(this.plan, this.decisions, this.options) : []
    this.#problems = new Map(refused.map(({ from, message }) => [from, message]))
  }

  async findUrls(file: PlanFile, slicer: TimeSlicer): Promise<void> {
    if (this.#searchedForUrls.has(file.path)) return
    const data = await this.options.texts.dataOf(file)
    this.tags.set('url', file, data && (await hunksInUrls(file, data, slicer)))
    this.#searchedForUrls.add(file.path)
  }

  tally(members: Partial<states.Members>): Tally {
    return states.tally(this.state, members)
  }

  /** Null until the syntax check has been there. */
  placesOf(file: PlanFile): readonly Place[] | null {
    return this.syntax.placesOf(file)
  }

  /** Some of the rows that these hunks make, with no lines around them. */
  async rowsOf(parts: readonly HunkSubset[], from: number, count: number): Promise<HunkRow[]> {
    const { context } = this.listing
    const rows: HunkRow[] = []
    for (const part of parts) {
      const end = Math.min(sizeOf(part), from + count - rows.length)
      const text = from < end ? await this.options.texts.of(part.file) : null
      for (let nth = from; nth < end; nth++) rows.push(hunkRow(context, part, nth, text, false))
      from = Math.max(0, from - sizeOf(part))
    }
    return rows
  }

  outline(revision: number): Outline {
    const { state, count, canTakeBack } = this.#steps
    return {
      previewId: this.options.previewId,
      revision,
      decisions: count,
      ...states.tallyFiles(state, this.#files),
      renames: this.tally({ renames: this.#renames }),
      shown: this.tally(this.listing.shown),
      rows: this.listing.layout.size,
      treeRows: this.listing.treeSize,
      skipped: this.skipped.length,
      failures: this.#failures,
      nearMisses: this.nearMisses?.misses.length ?? null,
      nearMissRows: this.nearMisses?.size ?? null,
      staleFiles: this.staleness.paths.size,
      renameProblems: this.#problems.size,
      canTakeBack,
      tags: this.tags.tallies(state),
      syntax: this.checksSyntax ? this.syntax.progress(this.#files, state) : null,
      searches: this.searches,
      restored: this.options.kept?.restored ?? { kept: 0, lost: 0, problem: null }
    }
  }

  /** A conflict overwrites later work, so only its own tick accepts it. */
  #withConflictsAsTheyAre(next: states.DecisionState): states.DecisionState {
    const { decisions } = this
    const parts = [...this.tags.parts('conflict')].map(({ file }) => {
      const indexes = [...(this.options.conflicts?.get(file.path)?.keys() ?? [])]
      return { file, hunks: indexes.filter((index) => !decisions.accepts(file, index)) }
    })
    return parts.length > 0 ? states.decide(next, { parts, renames: [] }, false) : next
  }

  /** A search has nothing to decide, and must not disturb the decisions that wait for its replacement. */
  #take(next: states.DecisionState, target: Target): void {
    if (this.searches !== 'all') this.#steps.take(next, target)
  }

  /** A hunk can be decided wherever it is shown, so the filter has no say in it. */
  #membersOf(target: Target): states.Members {
    if (target.type !== 'hunk') return membersOf(target, this.listing.shown, this.tags)
    const file = this.#files.find(({ path }) => path === target.path)
    return { renames: [], parts: file && target.index < file.hunks.length ? [{ file, hunks: [target.index] }] : [] }
  }

  async #takeIn(files: readonly PlanFile[], fresh: readonly PlanFile[], renames: readonly Rename[]): Promise<void> {
    const slicer = new TimeSlicer()
    this.#steps.inherit(await firstDecisions(this, fresh, renames, slicer))
    this.#files = files
    this.#renames = renames
    await this.listing.setContents(files, renames, slicer)
  }
}
