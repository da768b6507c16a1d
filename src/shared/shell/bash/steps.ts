/** Which step of the script is being read, so that a refusal can name it and the user can leave it out. */
import { UserError } from '../../model/errors'
import type { Draft } from '../draft'
import { checkLimit, PastLimit } from '../limits'
import { lineLabel } from './source'

/** One step cannot be taken. The script can be read again without it, by its `step`. */
export class StepRefusal extends UserError {
  constructor(
    message: string,
    readonly step: string
  ) {
    super(message)
  }
}

/** The step's text is at fault wherever it is run, and not only with the values or the files that it has this time. */
export class NeverTaken extends UserError {}

interface Span {
  readonly pos: number
  readonly end: number
}

export class Steps {
  private readonly open: Array<{ readonly span: Span; readonly key: string }> = []
  private readonly turns = new Map<number, number>()
  private count = 0
  private depth = 0
  /** Above 0 inside `$(…)`, a pipe or `bash -c`, whose commands are parts of the step around them. */
  private inside = 0

  constructor(
    private readonly text: string,
    private readonly draft: Draft,
    private readonly leftOut: readonly string[]
  ) {}

  /** The words that start a message about the current step. In a function they name the call too. */
  private get label(): string {
    const [outer, inner] = [this.open[0]?.span, this.open.at(-1)?.span]
    if (!outer || !inner) return ''
    const [label, called] = [lineLabel(this.text, inner.pos), lineLabel(this.text, outer.pos)]
    return inner.pos < outer.pos && label !== called
      ? `${label.slice(0, -2)}, called from ${called.toLowerCase()}`
      : label
  }

  /** A refusal of the current step, for later. */
  refusal(message: string): StepRefusal {
    return new StepRefusal(this.label + message, this.open.at(-1)?.key ?? '')
  }

  /** Counts a command against the limits while it is read. */
  counted<Result>(read: () => Result): Result {
    checkLimit('commands', ++this.count)
    checkLimit('depth', ++this.depth)
    try {
      return read()
    } finally {
      this.depth--
    }
  }

  /** Reads commands that count as parts of the current step. */
  asParts<Result>(read: () => Result): Result {
    this.inside++
    try {
      return read()
    } finally {
      this.inside--
    }
  }

  /** Undefined if the user has left the step out. */
  step<Result>(span: Span, read: () => Result): Result | undefined {
    if (this.inside > 0) return read()
    const turn = (this.turns.get(span.pos) ?? 0) + 1
    this.turns.set(span.pos, turn)
    const key = `${span.pos}#${turn}`
    const outerLabel = this.draft.where
    this.open.push({ span, key })
    this.draft.where = this.label
    try {
      if (!this.leftOut.includes(key) && !this.leftOut.includes(`${span.pos}`)) return read()
      const [first = '', more] = this.text.slice(span.pos, span.end).split('\n')
      this.draft.notice('step-left-out', `“${first.slice(0, 80)}${more || first.length > 80 ? '…' : ''}” is left out.`)
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof StepRefusal) throw error
      const step = error instanceof PastLimit ? '' : error instanceof NeverTaken ? `${span.pos}` : key
      throw new StepRefusal(this.label + error.message, step)
    } finally {
      this.open.pop()
      this.draft.where = outerLabel
    }
  }
}
