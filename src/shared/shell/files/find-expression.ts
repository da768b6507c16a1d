/** Reads the expression of `find`: in which cases a file reaches each action, and what that action runs. */
import { refuse, type Word } from '../word'

export interface Test {
  /** `file` is `-type f`. */
  readonly on: 'name' | 'path' | 'file'
  readonly glob: string
  readonly ignoreCase: boolean
  readonly holds: boolean
}

/** Tests that all come out as they say. */
export type Case = readonly Test[]

interface FindCommand {
  readonly words: readonly Word[]
  readonly oneByOne: boolean
  readonly inOwnFolder: boolean
}

export interface FindExpression {
  /** An action with no command prints. */
  readonly actions: ReadonlyArray<{ readonly cases: readonly Case[]; readonly command: FindCommand | null }>
  readonly prunes: readonly Case[]
  readonly depth: { readonly min: number; readonly max: number }
  readonly separator: '\n' | '\0'
}

/** The cases in which an expression is true, is false, reaches each of its actions, and reaches `-prune`. */
type Cases = Record<'yes' | 'no' | 'prunes', readonly Case[]> & { readonly acts: ReadonlyArray<readonly Case[]> }

const always: readonly Case[] = [[]]
const passes: Cases = { yes: always, no: [], acts: [], prunes: [] }
const maxCases = 500
/** Also bounds how deep the reader recurses. */
const maxWords = 1000
const tooMany = 'The tests of this find command are too many to turn into file filters.'

function both(left: readonly Case[], right: readonly Case[]): Case[] {
  if (left.length * right.length > maxCases) refuse(tooMany)
  return left.flatMap((a) => right.map((b) => [...a, ...b]))
}

const not = (cases: Cases): Cases => ({ ...cases, yes: cases.no, no: cases.yes })

const and = (left: Cases, right: Cases): Cases => ({
  yes: both(left.yes, right.yes),
  no: [...left.no, ...both(left.yes, right.no)],
  acts: [...left.acts, ...right.acts.map((cases) => both(left.yes, cases))],
  prunes: [...left.prunes, ...both(left.yes, right.prunes)]
})

const or = (left: Cases, right: Cases): Cases => not(and(not(left), not(right)))

const tested = (test: Omit<Test, 'holds'>): Cases => ({
  ...passes,
  yes: [[{ ...test, holds: true }]],
  no: [[{ ...test, holds: false }]]
})

class Reader {
  readonly actions: Array<FindCommand | null> = []
  readonly depth = { min: 0, max: Infinity }
  separator: '\n' | '\0' = '\n'

  constructor(
    readonly rest: Word[],
    private readonly resolve: (word: Word, test: string) => string
  ) {}

  private take(what: RegExp): boolean {
    return what.test(this.rest[0]?.text ?? '') && this.rest.shift() !== undefined
  }

  private value(name: string): string {
    return this.resolve(this.rest.shift() ?? refuse(`find’s ${name} needs a value after it.`), name)
  }

  expression(): Cases {
    let cases = this.conjunction()
    while (this.take(/^-or?$/)) cases = or(cases, this.conjunction())
    return cases
  }

  private conjunction(): Cases {
    let cases = passes
    while (this.rest[0] && !/^(?:-or?|\))$/.test(this.rest[0].text))
      if (!this.take(/^-a(?:nd)?$/)) cases = and(cases, this.primary())
    return cases
  }

  private primary(): Cases {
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
    if (name === '-print0') this.separator = '\0'
    if (name === '-print' || name === '-print0') return this.action(null)
    return refuse(`find’s ${name} cannot be taken. Choose the files with -name, -path, -type and -maxdepth.`)
  }

  private action(command: FindCommand | null): Cases {
    this.actions.push(command)
    return { ...passes, acts: [always] }
  }

  private exec(name: string): Cases {
    const end = this.rest.findIndex(
      ({ text }, index) => text === ';' || (text === '+' && this.rest[index - 1]?.text === '{}')
    )
    if (end < 0) refuse(`find’s ${name} must end with \\; or with {} +.`)
    const words = this.rest.splice(0, end)
    const oneByOne = this.rest.shift()?.text === ';'
    // The usual way to leave out binary files, which Perlpie does anyway.
    if (/^grep (?:-Iq|-qI|-I -q) \.? \{\}$/.test(words.map((word) => word.text).join(' '))) return passes
    return this.action({ words, oneByOne, inOwnFolder: name === '-execdir' })
  }
}

/** `resolve` gives the value that follows a test. */
export function readExpression(words: readonly Word[], resolve: (word: Word, test: string) => string): FindExpression {
  if (words.length > maxWords) refuse(tooMany)
  const reader = new Reader([...words], resolve)
  const { yes, acts, prunes } = reader.expression()
  if (reader.rest.length > 0) refuse('find has a ) that closes nothing.')
  const actions = (acts.length > 0 ? acts : [yes]).map((cases, index) => ({
    cases,
    command: reader.actions[index] ?? null
  }))
  return { actions, prunes, depth: reader.depth, separator: reader.separator }
}
