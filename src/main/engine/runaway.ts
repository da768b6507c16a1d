import { inMegabytes, limits } from '@shared/model/limits'
import type { Skip } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { Runaway } from './workers/thread'

export function runawayMessage({ why, seconds }: Runaway): string {
  switch (why) {
    case 'time':
      return `The rule was stopped after ${count(seconds, 'second')}. Look for an endless loop or a repeat inside a repeat, or allow more time.`
    case 'memory':
      return `The rule ran out of memory (the limit is ${inMegabytes(limits.perlMemoryBytes)} MB). Look for text that keeps growing, or endless recursion.`
    case 'recursion':
      return 'The rule recursed too deeply and was stopped. Give the recursion an end.'
    case 'exit':
      return 'The rule ended Perl part way through. Remove its exit.'
  }
}

/** Keeps one preview going past the items on which its rules run away. */
export class RunawayGuard {
  private runaways = 0

  constructor(
    private readonly skipped: Skip[],
    private readonly carry: boolean
  ) {}

  /** Runs the batch, again and again without the item that ran away. Null if none is left. */
  async run<Item, Result>(
    batch: readonly Item[],
    pathOf: (item: Item) => string,
    work: (items: Item[]) => Promise<Result>
  ): Promise<Result | null> {
    const items = [...batch]
    // Carried state is lost with the interpreter.
    const most = this.carry ? 1 : limits.runaways
    while (items.length > 0 && this.runaways < most) {
      try {
        return await work(items)
      } catch (error) {
        if (!(error instanceof Runaway)) throw error
        this.runaways++
        const reason = error.why === 'time' ? 'timeout' : error.why === 'exit' ? 'rule-failed' : 'memory'
        for (const item of items.splice(error.item, 1))
          this.skipped.push({ path: pathOf(item), reason, message: runawayMessage(error) })
      }
    }
    const message = `It was not tried, because the rule ran away in ${count(most, 'other file')}. Mend the rule, or leave those out.`
    for (const item of items) this.skipped.push({ path: pathOf(item), reason: 'rule-failed', message })
    return null
  }
}
