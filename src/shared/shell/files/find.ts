/** Reads the arguments of `find`: which files reach its action, and what that action runs. */
import type { Values } from '../variables'
import { refuse, type Word } from '../word'
import { globsOf, type Case, type Test } from './find-globs'
import { selectOperands, type Selection } from './operands'

export interface Found {
  readonly selection: Selection
  /** The commands of its `-exec`s. */
  readonly commands: ReadonlyArray<{ readonly words: readonly Word[]; readonly oneByOne: boolean }>
}

/** The cases in which an expression is true, is false, reaches an action, and reaches `-prune`. */
type Outcome = Record<'yes' | 'no' | 'acts' | 'prunes', readonly Case[]>

const always: readonly Case[] = [[]]
const passes: Outcome = { yes: always, no: [], acts: [], prunes: [] }
const maxCases = 500
/** Also bounds how deep the reader recurses. */
const maxWords = 1000
const tooMany = 'The tests of this find command are too many to turn into file filters.'

function both(left: readonly Case[], right: readonly Case[]): Case[] {
  if (left.length * right.length > maxCases) refuse(tooMany)
  return left.flatMap((a) => right.map((b) => [...a, ...b]))
}

const not = (outcome: Outcome): Outcome => ({ ...outcome, yes: outcome.no, no: outcome.yes })

const and = (left: Outcome, right: Outcome): Outcome => ({
  yes: both(left.yes, right.yes),
  no: [...left.no, ...both(left.yes, right.no)],
  acts: [...left.acts, ...both(left.yes, right.acts)],
  prunes: [...left.prunes, ...both(left.yes, right.prunes)]
})

const or = (left: Outcome, right: Outcome): Outcome => not(and(not(left), not(right)))

const tested = (test: Omit<Test, 'holds'>): Outcome => ({
  ...passes,
  yes: [[{ ...test, holds: true }]],
  no: [[{ ...test, holds: false }]]
})

class Reader {
  readonly commands: Array<Found['commands'][number]> = []
  readonly depth = { min: 1, max: Infinity }
  hasAction = false

  constructor(
    readonly rest: Word[],
    private readonly resolve: (text: string) => string
  ) {}

  private take(what: RegExp): boolean {
    return what.test(this.rest[0]?.text ?? '') && this.rest.shift() !== undefined
  }

  private value(name: string): string {
    return this.resolve(this.rest.shift()?.text ?? refuse(`find’s ${name} needs a value after it.`))
  }

  expression(): Outcome {
    let outcome = this.conjunction()
    while (this.take(/^-or?$/)) outcome = or(outcome, this.conjunction())
    return outcome
  }

  private conjunction(): Outcome {
    let outcome = passes
    while (this.rest[0] && !/^(?:-or?|\))$/.test(this.rest[0].text))
      if (!this.take(/^-a(?:nd)?$/)) outcome = and(outcome, this.primary())
    return outcome
  }

  private primary(): Outcome {
    const name = this.rest.shift()?.text ?? ''
    if (name === '!' || name === '-not') return not(this.primary())
    if (name === '(') {
      const inner = this.expression()
      return this.take(/^\)$/) ? inner : refuse('find has a ( that is never closed.')
    }
    const [, caseless, what] = /^-(i?)(name|path|wholename)$/.exec(name) ?? []
    if (what)
      return tested({ on: what === 'name' ? 'name' : 'path', glob: this.value(name), ignoreCase: caseless === 'i' })
    if (name === '-type') {
      const type = this.value(name)
      if (type !== 'f' && type !== 'd') refuse(`find’s -type ${type} cannot be taken: only files are changed.`)
      const isFile = tested({ on: 'file', glob: '', ignoreCase: false })
      return type === 'f' ? isFile : not(isFile)
    }
    if (name === '-maxdepth' || name === '-mindepth') {
      const levels = this.value(name)
      if (!/^\d\d?$/.test(levels)) refuse(`find’s ${name} needs a small number after it.`)
      this.depth[name === '-maxdepth' ? 'max' : 'min'] = Number(levels)
      return passes
    }
    if (name === '-prune') return { ...passes, prunes: always }
    if (name === '-exec' || name === '-execdir') return this.exec(name)
    if (name === '-print' || name === '-print0') return this.action()
    return refuse(`find’s ${name} cannot be taken: file filters go by name and path alone. Leave it out.`)
  }

  private action(): Outcome {
    this.hasAction = true
    return { ...passes, acts: always }
  }

  private exec(name: string): Outcome {
    const end = this.rest.findIndex(
      ({ text }, index) => text === ';' || (text === '+' && this.rest[index - 1]?.text === '{}')
    )
    if (end < 0) refuse(`find’s ${name} must end with \\; or with {} +.`)
    const words = this.rest.splice(0, end)
    const oneByOne = this.rest.shift()?.text === ';'
    // The usual way to leave out binary files, which Perlpie does anyway.
    if (/^grep (?:-Iq|-qI|-I -q) \.? \{\}$/.test(words.map((word) => word.text).join(' '))) return passes
    this.commands.push({ words, oneByOne })
    return this.action()
  }
}

export function readFind(words: readonly Word[], values: Values, resolve: (text: string) => string): Found {
  const split = words.findIndex((word) => /^(?:-.|[(!]$)/.test(word.text))
  const starts = split < 0 ? words : words.slice(0, split)
  if (words.length - starts.length > maxWords) refuse(tooMany)
  const reader = new Reader(words.slice(starts.length), resolve)
  const outcome = reader.expression()
  if (reader.rest.length > 0) refuse('find has a ) that closes nothing.')

  const { paths, globs: startGlobs } = selectOperands(starts, values, true)
  const globs = globsOf(reader.hasAction ? outcome.acts : outcome.yes, outcome.prunes, { ...reader.depth, paths })
  if (startGlobs.length > 0 && globs.length > 0)
    refuse('find with a wildcard among its folders, and tests as well, cannot be taken. Start it from “.”.')
  return { selection: { paths, globs: [...startGlobs, ...globs] }, commands: reader.commands }
}
