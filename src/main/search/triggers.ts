/**
 * Proves which text a program leaves alone. The proof is a set of triggers: where none of them holds, the program
 * prints each record as it came. For single lines it must also keep no trace of having seen them.
 */
import type { Tokens } from '@shared/perl/analysis'
import { effectsOf, hasOnly, type Effect } from '@shared/perl/effects'
import type { LoopBody } from '@shared/perl/loop-body'
import type { Quote } from '@shared/perl/scan'
import { statementsOf, type Statement } from '@shared/perl/statements'
import { areWeak, shortestOf, type Needles } from './needles'

/** How to find the text in which a pattern may match. At least one of the two is there. */
export interface PatternClues {
  readonly needles: Needles | null
  readonly lineTest: RegExp | null
}

export type Trigger =
  | ({ readonly kind: 'pattern' } & PatternClues)
  | { readonly kind: 'first-lines'; readonly count: number }
  | { readonly kind: 'last-line' }

/** Null if there is no proof. */
type Proof = readonly Trigger[] | null

/**
 * What a statement must be shown to do where no trigger holds. It has no effect, and besides: `false` and `true` give
 * that value; `next` goes on to the next record; `print` prints the record once.
 */
type Goal = 'nothing' | 'false' | 'true' | 'next' | 'print'

/** Roughly, how much text a trigger lets through. */
function costOf(trigger: Trigger): number {
  if (trigger.kind !== 'pattern') return 20
  const { needles } = trigger
  return !needles ? 100 : areWeak(needles) ? 50 : 9 - Math.min(8, shortestOf(needles.texts))
}

const all = (...proofs: Proof[]): Proof =>
  proofs.includes(null) ? null : [...new Set(proofs.flatMap((proof) => proof ?? []))]

function best(...proofs: Proof[]): Proof {
  const cost = (proof: Proof): number => proof?.reduce((sum, trigger) => sum + costOf(trigger), 0) ?? Infinity
  return proofs.reduce((least, proof) => (cost(proof) < cost(least) ? proof : least), null)
}

export interface Question {
  readonly source: string
  readonly body: LoopBody
  readonly autoPrint: boolean
  /** What is to be skipped. */
  readonly unit: 'lines' | 'files'
  readonly cluesOf: (pattern: Quote) => PatternClues | null
}

class Prover {
  private readonly harmless: Effect[]
  private readonly known = new Map<Statement, Map<string, Proof>>()

  constructor(private readonly question: Question) {
    this.harmless = ['line-number', 'eof', 'captures']
    // A skipped file takes its state with it. A match on a skipped line could be what a later `$1` reads.
    if (question.unit === 'files') this.harmless.push('state', 'matches')
    else if (!question.body.effects.has('captures')) this.harmless.push('matches')
  }

  /** `mayLeave` allows `next` on the way to `nothing`. */
  prove(statement: Statement, goal: Goal, mayLeave: boolean): Proof {
    const proofs = this.known.get(statement) ?? new Map<string, Proof>()
    const key = `${goal} ${mayLeave}`
    if (!proofs.has(key)) this.known.set(statement, proofs.set(key, this.find(statement, goal, mayLeave)))
    return proofs.get(key) ?? null
  }

  private isHarmless = (tokens: Tokens): boolean => hasOnly(effectsOf(this.question.source, tokens), ...this.harmless)

  /** Where a test of `$_`, `$.` or `eof` is false. */
  private falseUnless(tokens: Tokens): Proof {
    const { unit, cluesOf } = this.question
    const [first] = tokens
    if (first?.kind === 'quote' && tokens.length === 1) {
      const isTest = first.operator === 'm' || (first.operator === 's' && !first.flags.includes('r'))
      const clues = isTest ? cluesOf(first) : null
      return clues && (unit === 'lines' || clues.needles) ? [{ kind: 'pattern', ...clues }] : null
    }
    if (unit === 'files') return null
    const text = tokens.map((token) => token.text).join(' ')
    const count = /^\$\. (?:==|<=?) ([1-9]\d*)$/.exec(text)?.[1]
    if (count) return [{ kind: 'first-lines', count: Number(count) }]
    return /^eof(?: ARGV| \( (?:ARGV )?\))?$/.test(text) ? [{ kind: 'last-line' }] : null
  }

  private ofTokens(tokens: Tokens, goal: Goal, mayLeave: boolean): Proof {
    const text = tokens.map((token) => token.text).join(' ')
    if (goal === 'print') return /^print(?: \$_| \( (?:\$_ )?\))?$/.test(text) ? [] : null
    if (/^next(?: LINE)?$/.test(text)) return mayLeave && (goal === 'next' || goal === 'nothing') ? [] : null
    if (goal === 'nothing' && this.isHarmless(tokens)) return []
    return goal === 'nothing' || goal === 'false' ? this.falseUnless(tokens) : null
  }

  private ofSequence(items: readonly Statement[], goal: Goal, mayLeave: boolean): Proof {
    // The value of a block is not worked out.
    if (goal === 'false' || goal === 'true') return null
    const quiet = (some: readonly Statement[], leaving: boolean): Proof =>
      all(...some.map((item) => this.prove(item, 'nothing', leaving)))
    const ways = items.map((item, index) => {
      const [before, after] = [items.slice(0, index), items.slice(index + 1)]
      // What follows may leave only if this is the whole program, and nothing here tells that.
      if (goal === 'print') return all(quiet(before, false), this.prove(item, 'print', false), quiet(after, false))
      const leaves = this.prove(item, 'next', mayLeave)
      return leaves && all(quiet(before, mayLeave), leaves)
    })
    return best(...ways, goal === 'nothing' ? quiet(items, mayLeave) : null)
  }

  private ofRange(left: Statement, right: Statement, goal: Goal): Proof {
    const never = (end: Statement): Proof => {
      const [only, ...more] = end.kind === 'tokens' ? end.tokens : []
      // A number stands for that line.
      if (only?.kind !== 'number' || more.length > 0) return this.prove(end, 'false', false)
      return this.question.unit === 'lines' && /^[1-9]\d*$/.test(only.text)
        ? [{ kind: 'first-lines', count: Number(only.text) }]
        : null
    }
    // A line that neither opens nor closes the range leaves it as it is, open or not.
    if (this.question.unit === 'lines') return goal === 'nothing' ? all(never(left), never(right)) : null
    if (goal === 'false') return never(left)
    return goal === 'nothing' ? all(this.prove(left, goal, false), this.prove(right, goal, false)) : null
  }

  private find(statement: Statement, goal: Goal, mayLeave: boolean): Proof {
    const value = (of: Statement, wanted: Goal): Proof => this.prove(of, wanted, false)
    const same = (of: Statement): Proof => this.prove(of, goal, mayLeave)
    switch (statement.kind) {
      case 'tokens':
        return this.ofTokens(statement.tokens, goal, mayLeave)
      case 'my':
        return goal === 'nothing' && this.isHarmless(statement.value) ? [] : null
      case 'sequence':
        return this.ofSequence(statement.items, goal, mayLeave)
      case 'range':
        return this.ofRange(statement.left, statement.right, goal)
      case 'while':
        return goal === 'nothing' ? value(statement.test, 'false') : null
      case 'not':
        return goal === 'false' || goal === 'true'
          ? value(statement.body, goal === 'true' ? 'false' : 'true')
          : same(statement.body)
      case 'if': {
        const { test, then, otherwise } = statement
        const either = all(value(test, 'nothing'), same(then), same(otherwise))
        return best(all(value(test, 'true'), same(then)), all(value(test, 'false'), same(otherwise)), either)
      }
      default: {
        const [stops, goesOn] = statement.kind === 'and' ? (['false', 'true'] as const) : (['true', 'false'] as const)
        const { left, right } = statement
        // Where the left side decides, the right one does not run.
        const leftMayDecide = goal === 'nothing' || goal === stops
        return leftMayDecide
          ? best(value(left, stops), all(value(left, 'nothing'), same(right)))
          : all(value(left, goesOn), same(right))
      }
    }
  }
}

/** Past this many tokens a proof could take longer than it saves. */
const mostTokens = 4000

export function triggersOf(question: Question): Proof {
  const { body, autoPrint } = question
  if (body.tokens.length > mostTokens) return null
  return new Prover(question).prove(statementsOf(body.tokens), autoPrint ? 'nothing' : 'print', autoPrint)
}
