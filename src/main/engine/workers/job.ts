/** A worker's state for one preview, and the running of its rules over texts. */
import { isAscii } from 'node:buffer'
import { limits } from '@shared/model/limits'
import type { Program } from '@shared/rules/program'
import { explain } from '../../perl/messages'
import { prefilterOf, showEverything, type Prefilter } from '../../search/prefilter'
import type { Scanner } from '../../search/scanner'
import type { Input, Runner } from '../../perl/runner'
import { joinRanges, type Draft } from './draft'
import { addCount, addPrinted, addTally, addUnset } from './notes'
import { now, slot, type Notes, type Setup } from './protocol'

export class Cancelled extends Error {}

export interface Tools {
  readonly shared: Float64Array
  readonly scanner: Scanner
  /** Perl starts when it is first needed. */
  readonly perl: () => Runner
}

export class WorkerJob {
  readonly prefilters: readonly Prefilter[]

  constructor(
    readonly setup: Setup,
    readonly tools: Tools
  ) {
    this.prefilters = setup.programs.map((program) =>
      setup.shortcuts ? prefilterOf(program, setup.context, tools.scanner) : showEverything
    )
  }

  /** Tells the pool which item is at hand, and stops here if the task is no longer wanted. */
  reach(item: number): void {
    if (this.tools.shared[slot.cancelled]) throw new Cancelled()
    this.tools.shared[slot.item] = item
  }

  /** From now until `stopClock`, the pool ends this worker if it takes longer than a text of this size may. */
  startClock(size: number): void {
    const seconds = this.setup.timeoutSeconds ?? limits.seconds + Math.floor(size / 2 ** 20) * limits.secondsPerMegabyte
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

  /** Null if the program cannot change the draft. */
  private inputFor(program: Program, prefilter: Prefilter, item: number, draft: Draft, notes: Notes): Input | null {
    this.reach(item)
    if (draft.failure) return null
    const view = draft.viewFor(program)
    const ranges = prefilter.lines?.(view.data) ?? null
    if (ranges ? ranges.length === 0 : !this.mayMatch(prefilter, view.data)) return null
    return {
      path: draft.path,
      open: () => {
        this.reach(item)
        this.startClock(view.data.length)
        return ranges ? joinRanges(view.data, ranges) : view.data
      },
      onOutcome: (outcome, harness) => {
        this.stopClock()
        addPrinted(notes, draft.path, outcome.printed)
        if (outcome.error) return draft.fail('rule-failed', `The rule stopped: ${explain(outcome.error)}`)
        addTally(notes, program.rule, outcome.tally)
        addUnset(notes, program.rule, outcome.unset)
        addCount(notes.changes, program.rule, draft.take(program, view, ranges, outcome, harness))
      }
    }
  }

  private mayMatch(prefilter: Prefilter, text: Buffer): boolean {
    if (prefilter === showEverything) return true
    this.tools.scanner.load(text)
    return prefilter.mayMatch(text.length, isAscii(text))
  }

  /** Runs each rule in turn over all the drafts, which are keyed by their place in the task. */
  run(drafts: ReadonlyMap<number, Draft>, notes: Notes): void {
    const { programs, context } = this.setup
    for (const [index, program] of programs.entries()) {
      const prefilter = this.prefilters[index] ?? showEverything
      const inputs = [...drafts].flatMap(([item, draft]) => this.inputFor(program, prefilter, item, draft, notes) ?? [])
      if (inputs.length === 0) continue
      const failedBefore = [...drafts.values()].filter(({ failure }) => failure)
      this.tools.perl().run(program, context, inputs)
      if (context.carry) failAfterFirst([...drafts.values()].filter((draft) => !failedBefore.includes(draft)))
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
