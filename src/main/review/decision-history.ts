import type { Target } from '@shared/model/review'
import { merge, type Selection } from './decisions'

/** DecisionHistory are forgotten, oldest first, once together they hold this many exceptions. */
const mostExceptions = 500_000
const mostSteps = 1000

/** The current selection, and the way back from it. */
export class DecisionHistory {
  /** How often the user has changed it. */
  count = 0
  #earlier: Array<{ readonly selection: Selection; readonly target: Target }> = []

  constructor(public selection: Selection) {}

  get canTakeBack(): boolean {
    return this.#earlier.length > 0
  }

  take(next: Selection, target: Target): void {
    const room = Math.floor(mostExceptions / (next.files.size + next.renames.size + 1))
    this.#earlier = [...this.#earlier, { selection: this.selection, target }].slice(-Math.min(mostSteps, room + 1))
    this.selection = next
    this.count++
  }

  /** Answers with what the decision was about. */
  takeBack(): Target | null {
    const step = this.#earlier.pop()
    if (!step) return null
    this.selection = step.selection
    this.count++
    return step.target
  }

  /** Decisions from earlier previews were made before every step, so no step takes them back. */
  inherit(more: Omit<Selection, 'byDefault'>): void {
    if (more.files.size + more.renames.size === 0) return
    this.selection = merge(this.selection, more)
    this.#earlier = this.#earlier.map((step) => ({ ...step, selection: merge(step.selection, more) }))
  }
}
