/**
 * What reading a script may learn of the project. Which files a step gets depends on the steps before it, which only
 * the engine can work out. So the reader notes its questions and goes on, and reads the script again with the answers.
 */
import type { Filters, Recipe } from '../model/recipe'

export type EntryKind = 'file' | 'folder' | 'link'

export interface ProjectView {
  /** Absolute. */
  readonly root: string
  /** Whether the project is the top of a git repository, lies inside one, or neither. */
  readonly repository: 'top' | 'inside' | 'none'
  /** What a folder holds on disk. */
  entriesOf(folder: string): ReadonlyArray<readonly [name: string, kind: EntryKind]>
}

export const emptyProject: ProjectView = { root: '', repository: 'top', entriesOf: () => [] }

/** Which paths do these filters choose, once the first `at` rules have run? */
export interface FilesQuestion {
  readonly key: string
  readonly at: number
  readonly files: Filters
}

/** What does this recipe make of this text? */
export interface TextQuestion {
  readonly key: string
  readonly recipe: Recipe
  readonly text: string
}

/** Kept from one reading of a script to the next. An answer is null if the engine could not give it. */
export class Answers {
  readonly paths = new Map<string, readonly string[] | null>()
  readonly texts = new Map<string, string | null>()
  /** The answer to the same question after other rules, to go on with until the real one is known. */
  readonly guesses = new Map<string, readonly string[]>()
  private readonly ids = new Map<string, number>()

  /** A short stand-in for a long key. */
  idOf(key: string): number {
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size + 1)
    return this.ids.get(key) ?? 0
  }
}

/** Ends a reading that cannot go on without an answer. */
export class Unanswered extends Error {}
