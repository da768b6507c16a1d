import type { Target } from '@shared/model/review'
import { merge, type DecisionState, type Exceptions } from './decisions'

/** Steps are forgotten, oldest first, once together they hold this many exceptions. */
const mostExceptions = 500_000
const mostSteps = 1000

/** The decisions as they are, and the way back from them. */
export class DecisionHistory {
  /** How often the user has changed it. */
  count = 0
  #earlier: Array<{ readonly state: DecisionState; readonly target: Target }> = []

  constructor(public state: DecisionState) {}

  get canTakeBack(): boolean {
    return this.#earlier.length > 0
  }

  take(next: DecisionState, target: Target): void {
    const room = Math.floor(mostExceptions / (next.files.size + next.renames.size + 1))
    this.#earlier = [...this.#earlier, { state: this.state, target }].slice(-Math.min(mostSteps, room + 1))
    this.state = next
    this.count++
  }

  /** Answers with what the decision was about. */
  takeBack(): Target | null {
    const step = this.#earlier.pop()
    if (!step) return null
    this.state = step.state
    this.count++
    return step.target
  }

  /** Decisions from earlier previews were made before every step, so no step takes them back. */
  inherit(more: Exceptions): void {
    if (more.files.size + more.renames.size === 0) return
    this.state = merge(this.state, more)
    this.#earlier = this.#earlier.map((step) => ({ ...step, state: merge(step.state, more) }))
  }
}
