/** Tests paths against globs one name at a time, and so can also say which folders are worth entering. */
import { nameOf, parentOf } from '../../disk/paths'
import { comparable } from '../names'
import { anyName, type NameTest } from './name-test'

/** `**` stands for any number of folders. The last part is always a test of a name. */
export type GlobPart = NameTest | '**'

/** What is left of a glob once some folders have been matched. */
interface Rest {
  readonly part: GlobPart
  readonly next: Rest | undefined
}

interface FolderState {
  readonly rests: readonly Rest[]
  /** The tests of the globs that end in this folder. */
  readonly lastParts: readonly NameTest[]
}

function stateOf(reached: ReadonlyArray<Rest | undefined>): FolderState {
  const all = new Set(reached)
  for (const rest of all) if (rest?.part === '**') all.add(rest.next)
  const rests = [...all].filter((rest) => rest !== undefined)
  return { rests, lastParts: rests.flatMap(({ part, next }) => (part === '**' || next ? [] : [part])) }
}

export class GlobSet {
  private readonly states = new Map<string, FolderState>()
  readonly isEmpty: boolean

  constructor(
    globs: ReadonlyArray<readonly GlobPart[]>,
    private readonly ignoreCase: boolean
  ) {
    const linked = globs.map((parts) =>
      parts.reduceRight<Rest | undefined>((next, part) => ({ part, next }), undefined)
    )
    this.states.set('', stateOf(linked))
    this.isEmpty = globs.length === 0
  }

  private stateIn(folder: string): FolderState {
    let state = this.states.get(folder)
    if (state) return state
    const name = comparable(nameOf(folder), this.ignoreCase)
    const { rests } = this.stateIn(parentOf(folder))
    state = stateOf(rests.map((rest) => (rest.part === '**' ? rest : rest.part(name) ? rest.next : undefined)))
    this.states.set(folder, state)
    return state
  }

  matches(path: string): boolean {
    if (this.isEmpty) return false
    const name = comparable(nameOf(path), this.ignoreCase)
    return this.stateIn(parentOf(path)).lastParts.some((test) => test(name))
  }

  mayMatchIn(folder: string): boolean {
    return !this.isEmpty && this.stateIn(folder).rests.length > 0
  }

  matchesAllIn(folder: string): boolean {
    return (
      !this.isEmpty &&
      this.stateIn(folder).rests.some(({ part, next }) => part === '**' && next?.part === anyName && !next.next)
    )
  }
}
