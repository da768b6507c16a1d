/** What crosses between the pool and a worker. */
import type { NearMiss, RuleError, Skip, UnsetVariable } from '@shared/model/plan'
import type { Program } from '@shared/rules/program'
import type { Stamp } from '../../disk/stamp'
import type { Context } from '../../perl/runner'
import type { RuleEdit } from '../../plan/edits'
import type { PlanFile } from '../../plan/plan'

/** Something that a file's text or path must hold, or must lack. */
export interface FileTest {
  readonly of: 'text' | 'path'
  /** As the user wrote it. */
  readonly text: string
  readonly absent: boolean
  /** It matches where the text is. */
  readonly program: Program
  /** If it is for one rule: that rule, and the rule before which the test is tried. Both index `recipe.rules`. */
  readonly own?: { readonly rule: number; readonly asOfRule: number }
}

/** The programs that see a file, as indexes into `setup.programs`, each with the path under which it does. */
export type SeenAs = ReadonlyMap<number, string>

export interface RoutedFile {
  readonly path: string
  /** Left out, every program sees it under `path`. */
  readonly seenAs?: SeenAs
}

export const pathOf = (item: string | RoutedFile): string => (typeof item === 'string' ? item : item.path)

/** What all the tasks of one preview share. A worker is sent it once. */
export interface Setup {
  readonly root: string
  readonly programs: readonly Program[]
  readonly tests: readonly FileTest[]
  readonly context: Context
  readonly encoding?: string
  readonly encodings: ReadonlyMap<string, string>
  readonly timeoutSeconds?: number
  readonly diffs?: boolean
  /** Asks the files task for `unmatched`. */
  readonly listsUnmatched?: boolean
}

export const allPrograms = ({ programs, tests }: Setup): Program[] => [
  ...programs,
  ...tests.map(({ program }) => program)
]

/** What the rules did besides editing. `rule` is an index into `recipe.rules`. */
export interface Notes {
  readonly skipped: Skip[]
  readonly changes: Map<number, number>
  readonly tallies: Map<number, Map<string, number>>
  /** As written, by rule. */
  readonly unset: Map<number, Set<UnsetVariable['written']>>
  readonly printed: Array<{ readonly path: string; readonly text: string }>
}

export interface PackedFile extends Omit<PlanFile, 'hunks'> {
  readonly packed: Uint8Array
  /** The same for all the hard links to one file; missing if it has no other. */
  readonly identity?: string
}

export interface Compiled {
  readonly error?: Pick<RuleError, 'message'> & { readonly from: number; readonly to: number }
  readonly unset: readonly string[]
}

/** What the index keeps of a file. */
export interface IndexEntry {
  readonly stamp: Stamp
  /** Null for a binary file. */
  readonly summary: Int32Array | null
  readonly ascii: boolean
  /** The needles, as JSON, of the latest search that the summary let through and that then found none of them. */
  lacks?: string
}

/** Each task works through a list of items, so that one that runs away can be dropped and the rest tried again. */
export interface Tasks {
  /** The items are indexes into `setup.programs`, followed by the programs of `setup.tests`. */
  compile: { item: number; result: Compiled[] }
  /** `unmatched` are files that hold no needle of any program. */
  files: { item: string | RoutedFile; result: { files: PackedFile[]; unmatched: string[]; notes: Notes } }
  /** Names, or a text to try the rules on. Gives those that changed. */
  texts: {
    item: RoutedFile & { text: string }
    result: { changed: Array<{ path: string; text: string; edits: readonly RuleEdit[] }>; notes: Notes }
  }
  /** Tries `tests`, which index `setup.tests` and are the same for all items, on `text` or else on the file's
   * text after the programs of `seenAs`, if any. */
  tests: {
    item: RoutedFile & { tests: readonly number[]; text?: string }
    result: { passed: string[]; unchanged: string[]; notes: Notes }
  }
  /** `changed` holds the start and the end of each hunk. */
  nearMisses: { item: { path: string; changed?: Uint32Array }; result: NearMiss[] }
  stamps: { item: string; result: Float64Array }
  /** Null for a file that must be read each time. */
  entries: { item: string; result: Array<IndexEntry | null> }
}

export interface Request<Kind extends keyof Tasks = keyof Tasks> {
  readonly kind: Kind
  readonly items: ReadonlyArray<Tasks[Kind]['item']>
  /** Missing if it is the last request's. */
  readonly setup?: Setup
}

export type RunawayCause = 'time' | 'memory' | 'recursion' | 'exit'

export type Response =
  | { readonly kind: 'done'; readonly result: unknown; readonly spent: boolean }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'runaway'; readonly cause: RunawayCause }

/** Slots of the memory that a worker shares with the pool, which can read it while Perl runs. */
export const slot = { cancelled: 0, item: 1, deadline: 2, seconds: 3 } as const

export interface WorkerData {
  readonly runtimeDir: string
  readonly shared: Float64Array
  readonly scanner: WebAssembly.Module
}

/** Seconds on a clock that all threads share. */
export const now = (): number => Number(process.hrtime.bigint() / 1000n) / 1e6

/** What a worker loads at once, so that its first task does not wait for it. */
export type WarmUp = 'perl' | 'grammars'
