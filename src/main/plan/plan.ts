import type { Filters, Role } from '@shared/model/filters'
import type { Findings, Hunk, Rename, Skip } from '@shared/model/plan'
import type { Recipe } from '@shared/model/recipe'

export interface PreviewRequest {
  /** The project's folder: absolute, with links resolved. */
  readonly root: string
  readonly recipe: Recipe
  /** Narrows the files of every rule, also of one that has its own. */
  readonly within?: Filters
  /** The part of the real environment that the rules may see. */
  readonly env?: Readonly<Record<string, string>>
  /** Absolute paths of the run's own inputs and outputs, files or folders. */
  readonly ownFiles?: readonly string[]
  /** Paths from the root of backups that are not named `*.bak`. */
  readonly backups?: readonly string[]
  /** By path, the encoding that the user chose for that file. */
  readonly encodings?: Readonly<Record<string, string>>
  /** For each file. */
  readonly timeoutSeconds?: number
  /** False shows Perl every byte. It is slower, and the result is the same. */
  readonly shortcuts?: boolean
  /** A patch of every hunk will be wanted, so the workers make each file's part while they hold its text. */
  readonly diffs?: boolean
  /** Trust the project's index without looking at each file. Ask `Engine.changedSince` before writing such a plan. */
  readonly trustsIndex?: boolean
}

/** A file's hunks in order. They are stored packed, and each is built when asked for. */
export interface Hunks {
  readonly length: number
  at(index: number): Hunk
}

export interface PlanFile {
  readonly path: string
  /** `hashOf` the file's bytes as they were read. */
  readonly hash: string
  /** `decode(bytes, encoding)` gives the text that the hunks' offsets refer to. */
  readonly encoding: string
  readonly guessed: boolean
  /** The hunks together would leave nothing in the file. */
  readonly emptied: boolean
  readonly role?: Role
  readonly hunks: Hunks
  /** With `diffs`: all its hunks, as in a unified diff. */
  readonly diff?: Uint8Array
}

/** Every hunk of one preview. */
export interface Plan extends Findings {
  readonly root: string
  readonly recipe: Recipe
  /** The files that have hunks, in path order. */
  readonly files: readonly PlanFile[]
  /** In path order. */
  readonly renames: readonly Rename[]
  readonly skipped: readonly Skip[]
  /** Every file that the filters chose, changed or not, binary ones too. */
  readonly selected: readonly string[]
}

/** What the user made of a plan. It lives beside the plan, which never changes. */
export interface Decisions {
  accepts(file: PlanFile, hunk: number): boolean
  /** The user's own text in place of the hunk's `after`. */
  edited(file: PlanFile, hunk: number): string | undefined
  acceptsRename(rename: Rename): boolean
}

export const acceptAll: Decisions = { accepts: () => true, edited: () => undefined, acceptsRename: () => true }
