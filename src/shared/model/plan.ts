/** What a preview finds, in the terms that the window and the CLI both show. Paths run from the root, with `/`. */
import type { Recipe } from './recipe'

const deliberate = ['ignored', 'binary', 'backup', 'own-file', 'symlink', 'special', 'same-file', 'filtered'] as const

export type SkipReason =
  | (typeof deliberate)[number]
  | 'unreadable'
  | 'missing'
  | 'outside'
  | 'bad-name'
  | 'too-large'
  | 'encoding'
  | 'read-only'
  | 'stale'
  | 'timeout'
  | 'memory'
  | 'rule-failed'
  | 'write-failed'

/** A file or folder that was left as it is. */
export interface Skip {
  readonly path: string
  readonly reason: SkipReason
  /** The cause and the way out, as a sentence that does not repeat the path. */
  readonly message: string
}

/** Something went wrong with this file, as opposed to its being left out on purpose. */
export const isFailure = (skip: Skip): boolean => !(deliberate as readonly SkipReason[]).includes(skip.reason)

/** An edit as the user reviews it. */
export interface Hunk {
  /** Byte offsets in the file's decoded text (`Text.data`). */
  readonly start: number
  readonly end: number
  /** Counts from 1. */
  readonly line: number
  /** As the rule saw them: every line ending is `\n` unless `raw`. */
  readonly before: string
  readonly after: string
  readonly raw: boolean
  /** The rule that made it, as an index into `recipe.rules`; the first one, where edits overlapped. */
  readonly rule: number
  /** For a rename: the whole name around it, as it is in the file. */
  readonly name?: string
}

/** A new path for one file or folder. `plan/renames.ts` says where a path ends up after several. */
export interface Rename {
  readonly from: string
  /** Where this rename alone puts it, exactly as the rules gave it. It may be unusable, and is checked before Apply. */
  readonly to: string
  /**
   * A `file` or a `folder` gets a new name and stays in its folder, whose own rename is another entry.
   * A `move` takes a file to any path. A plan that has moves renames no folder.
   */
  readonly kind: 'file' | 'folder' | 'move'
}

/** A rule that does not compile. */
export interface RuleError {
  readonly ruleId: string
  readonly message: string
  /** Where, as UTF-16 offsets into that field of the rule. */
  readonly place?: { readonly field: 'program' | 'find' | 'replace'; readonly from: number; readonly to: number }
}

/** A variable that a rule reads and nothing sets. A plan that has one cannot be applied. */
export interface UnsetVariable {
  readonly ruleId: string
  readonly name: string
  /** As the rule spells it: `$name`, `@name` or `$ENV{name}`. */
  readonly written: string
}

export interface Hint {
  /** Which mistake this is, in kebab case. */
  readonly code: string
  /** Plain words that suit every host, so it names no flag. The command line works out its flags from `fix`. */
  readonly message: string
  readonly ruleId?: string
  /** The variable that lacks a value. Each host offers its own way to give one. */
  readonly variable?: string
  readonly fix?: {
    readonly label: string
    /** One click puts this recipe in place of the current one. */
    readonly recipe: Recipe
    /** By path, the encodings to read some files in. */
    readonly encodings?: Readonly<Record<string, string>>
    /** Only for the command line, where the fix is to a flag that no recipe holds. */
    readonly flags?: string
  }
}

/** What one rule did across the project. */
export interface RuleReport {
  readonly hunks: number
  /** For a rule with its own files: how many its globs and paths chose. */
  readonly files?: number
  /** What it counted with `Perlpie::tally(KEY)`: spellings of a name, or the placeholders found. */
  readonly tally: ReadonlyArray<readonly [key: string, count: number]>
}

/** Everything about a preview but its hunks, renames and skipped files. */
export interface Findings {
  readonly errors: readonly RuleError[]
  readonly unset: readonly UnsetVariable[]
  /** By rule id. */
  readonly rules: Readonly<Record<string, RuleReport>>
  /** What the rules printed outside any file: from BEGIN and END, to STDOUT, and warnings. */
  readonly printed: ReadonlyArray<{ readonly path: string; readonly text: string }>
}

export interface Progress {
  readonly done: number
  readonly total: number
}

/** A line that holds a rule's fixed text and was not changed. */
export interface NearMiss {
  readonly path: string
  readonly line: number
  /** The line, clipped around the fixed text if it is long. */
  readonly text: string
  /** The fixed text, as UTF-16 offsets into `text`. */
  readonly from: number
  readonly to: number
  /** Where the fixed text starts in the file, counted as `Hunk.start` is. */
  readonly offset: number
  /** The rule whose text it is, as an index into `recipe.rules`. */
  readonly rule: number
}

/** A recipe tried on a piece of text. Offsets are UTF-16 offsets into that text. */
export type Trial =
  | { readonly ok: false; readonly message: string; readonly errors: readonly RuleError[] }
  | {
      readonly ok: true
      readonly output: string
      readonly edits: ReadonlyArray<{ readonly from: number; readonly to: number; readonly after: string }>
      /** Matches of the first rule, if it is a substitution. `captures[0]` is `$1`; null took no part. */
      readonly matches: ReadonlyArray<{
        readonly from: number
        readonly to: number
        readonly captures: ReadonlyArray<{ readonly from: number; readonly to: number } | null>
      }>
      readonly unset: readonly UnsetVariable[]
    }
