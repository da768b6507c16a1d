/** A worker's state for one preview, and the running of its rules over texts. */
import { isAscii } from 'node:buffer'
import { limits } from '@shared/model/limits'
import { count } from '@shared/model/words'
import type { Program } from '@shared/rules/program'
import { byPath } from '../../disk/paths'
import { Roles } from '../../files/roles'
import { explain } from '../../perl/messages'
import { lineNumbersIn, prefilterOf, showEverything, type Prefilter } from '../../search/prefilter'
import type { Scanner } from '../../search/scanner'
import { type Edit, type Input, type Runner, type TextResult } from '../../perl/runner'
import type { GrammarRules } from '../syntax/grammar-rules'
import type { Draft } from './draft'
import { addCount, addPrinted, addTally, addUnset } from './notes'
import { joinRanges, perlEdits } from './perl-edits'
import { now, slot, type FileTest, type Notes, type Setup } from './protocol'

export class Cancelled extends Error {}

/** `take` puts the result's edits into the draft, and gives their number. */
type OnResult = (result: TextResult, take: () => number) => void

const tooManyChanges = `The rule changes it in more than ${count(limits.changes, 'place')}, which is the limit for one file. Split the file, or narrow the rule.`

export interface Tools {
  readonly shared: Float64Array
  readonly scanner: Scanner
  /** Perl starts when it is first needed. */
  readonly perl: () => Runner
  /** Set once a rule has needed them. */
  grammars?: GrammarRules
}

/** Texts, by their place in the task. */
export type Drafts = ReadonlyMap<number, Draft>

export class WorkerJob {
  private readonly prefilters = new Map<Program, Prefilter>()
  private knownRoles: Roles | undefined

  constructor(
    readonly setup: Setup,
    readonly tools: Tools
  ) {}

  get roles(): Roles {
    return (this.knownRoles ??= new Roles(this.setup.root))
  }

  prefilterOf(program: Program): Prefilter {
    let prefilter = this.prefilters.get(program)
    if (prefilter) return prefilter
    prefilter = this.setup.context.shortcuts
      ? prefilterOf(program, this.setup.context, this.tools.scanner)
      : showEverything
    this.prefilters.set(program, prefilter)
    return prefilter
  }

  /** Tells the pool which item is at hand, and stops here if the task is no longer wanted. */
  reach(item: number): void {
    if (this.tools.shared[slot.cancelled]) throw new Cancelled()
    this.tools.shared[slot.item] = item
  }

  /** From now until `stopClock`, the pool ends this worker if it takes longer than a text of this size may. */
  startClock(size: number, moreSeconds = 0): void {
    const seconds =
      this.setup.timeoutSeconds ?? moreSeconds + limits.seconds + Math.floor(size / 2 ** 20) * limits.secondsPerMegabyte
    this.tools.shared[slot.seconds] = seconds
    this.tools.shared[slot.deadline] = now() + seconds
  }

  stopClock(): void {
    this.tools.shared[slot.deadline] = Infinity
  }

  encodingOf(path: string): string | undefined {
    const { context, encodings, encoding } = this.setup
    return context.bytes ? 'bytes' : (encodings.size > 0 && encodings.get(path)) || encoding
  }

  /** Null if the program cannot match in the draft. */
  private inputFor(program: Program, item: number, draft: Draft, path: string, onResult: OnResult): Input | null {
    this.reach(item)
    if (draft.failure) return null
    const prefilter = this.prefilterOf(program)
    const view = draft.viewFor(program)
    const ranges = prefilter.lines?.(view.data) ?? null
    if (ranges ? ranges.length === 0 : !this.mayMatch(prefilter, view.data)) return null
    return {
      path: path.normalize(),
      open: () => {
        this.reach(item)
        this.startClock(view.data.length)
        return ranges ? joinRanges(view.data, ranges) : view.data
      },
      lineNumbers: ranges && prefilter.numbered ? () => lineNumbersIn(view.data, ranges) : undefined,
      onResult: (result, harness) => {
        this.stopClock()
        if (result.overflowed) return draft.fail('too-large', tooManyChanges)
        onResult(result, () => {
          const edits = perlEdits(view.data, ranges, result, harness, !this.setup.context.bytes)
          if (!edits) draft.fail('too-large', tooManyChanges)
          return draft.take(program, view, this.counted(program, draft, path, view.data, edits ?? []))
        })
      }
    }
  }

  /** Of a Perl rule's edits, those in its places, and of these the first or the last if it picks one. */
  private counted(program: Program, draft: Draft, path: string, data: Buffer, all: readonly Edit[]): readonly Edit[] {
    const { grammars } = this.tools
    const edits =
      grammars && program.places
        ? draft.unlessRefused(grammars.editsInPlaces(program, draft.seen(path, data), all))
        : all
    const pick = program.substitution?.pick ?? 'all'
    return pick === 'all' ? edits : pick === 'first' ? edits.slice(0, 1) : edits.slice(-1)
  }

  private runWildcards(program: Program, item: number, draft: Draft, path: string): number {
    this.reach(item)
    const { grammars } = this.tools
    if (draft.failure || !grammars) return 0
    const view = draft.viewFor(program)
    // Parsing has a limit of its own, which comes with a better message.
    this.startClock(view.data.length, limits.parseSeconds)
    const edits = draft.unlessRefused(grammars.wildcardEdits(program, draft.seen(path, view.data)))
    this.stopClock()
    return draft.take(program, view, edits)
  }

  private mayMatch(prefilter: Prefilter, text: Buffer): boolean {
    if (prefilter === showEverything) return true
    this.tools.scanner.load(text)
    return prefilter.mayMatch(text.length, isAscii(text))
  }

  /** The drafts that do not pass the test. */
  failing({ program, absent }: FileTest, drafts: Drafts): Draft[] {
    const holding = new Set<Draft>()
    const inputs = [...drafts].flatMap(
      ([item, draft]) =>
        this.inputFor(program, item, draft, draft.path, ({ error, matches }) => {
          if (error) draft.fail('rule-failed', `The test of its text stopped: ${explain(error)}`)
          else if (matches.length > 0) holding.add(draft)
        }) ?? []
    )
    if (inputs.length > 0) this.tools.perl().run(program, this.setup.context, inputs)
    return [...drafts.values()].filter((draft) => holding.has(draft) === absent)
  }

  private runProgram(program: Program, index: number, drafts: Drafts, notes: Notes): void {
    const { context } = this.setup
    const seen = [...drafts].map(([item, draft]) => ({ item, draft, path: draft.pathFor(index) ?? draft.path }))
    if (program.wildcards) {
      for (const { item, draft, path } of seen)
        addCount(notes.changes, program.rule, this.runWildcards(program, item, draft, path))
      return
    }
    // State is carried in the order of the paths as they now are.
    if (context.carry) seen.sort(byPath)
    const inputs = seen.flatMap(
      ({ item, draft, path }) =>
        this.inputFor(program, item, draft, path, (result, take) => {
          addPrinted(notes, draft.path, result.printed)
          if (result.error) return draft.fail('rule-failed', `The rule stopped: ${explain(result.error)}`)
          addTally(notes, program.rule, result.tally)
          addUnset(notes, program.rule, result.unset)
          addCount(notes.changes, program.rule, take())
        }) ?? []
    )
    if (inputs.length === 0) return
    const sound = seen.map(({ draft }) => draft).filter(({ failure }) => !failure)
    this.tools.perl().run(program, context, inputs)
    if (context.carry) failAfterFirst(sound)
  }

  /**
   * Runs each rule in turn over the drafts that it sees. `tests` are those of the rules' own files. It stops before
   * the rule at `end`, an index into `recipe.rules`.
   */
  run(drafts: Drafts, notes: Notes, tests: readonly FileTest[] = [], end = Infinity): void {
    const { programs } = this.setup
    const leftOut = new Map<number | undefined, Set<Draft>>()
    const seenBy = (index: number): Drafts => {
      const out = leftOut.get(programs[index]?.rule)
      return new Map([...drafts].filter(([, draft]) => draft.pathFor(index) !== undefined && !out?.has(draft)))
    }
    let untried = tests
    for (const [index, program] of programs.entries()) {
      if (program.rule >= end) break
      const isDue = ({ own }: FileTest): boolean => (own?.asOfRule ?? 0) <= program.rule
      for (const test of untried.filter(isDue)) {
        const failing = this.failing(test, seenBy(programs.findIndex(({ rule }) => rule === test.own?.rule)))
        leftOut.set(test.own?.rule, new Set([...(leftOut.get(test.own?.rule) ?? []), ...failing]))
      }
      untried = untried.filter((test) => !isDue(test))
      this.runProgram(program, index, seenBy(index), notes)
    }
    for (const { failure } of drafts.values()) if (failure) notes.skipped.push(failure)
  }
}

/** With carried state there is no going on after a `die`: what the later files would get is not known. */
function failAfterFirst(drafts: readonly Draft[]): void {
  const first = drafts.findIndex(({ failure }) => failure?.reason === 'rule-failed')
  if (first >= 0)
    for (const draft of drafts.slice(first + 1))
      draft.fail('rule-failed', 'The rule carries its state, and stopped in an earlier file.')
}
