/** The recipe: rules in order, their variables and their file filters. Its schema is in recipe-schema.ts. */

export const modes = ['line', 'paragraph', 'file'] as const
/** The record that a rule sees in `$_`: Perl's `-p`, `-00` or `-0777`. */
export type Mode = (typeof modes)[number]

export const scopes = ['contents', 'names', 'both'] as const
export type Scope = (typeof scopes)[number]

export const escapes = ['none', 'xml', 'json', 'shell', 'url'] as const
export type Escape = (typeof escapes)[number]

export const picks = ['all', 'first', 'last'] as const

interface RuleBase {
  /** Unique within its recipe. It follows the rule through edits and reordering, and is not saved in recipe files. */
  readonly id: string
  readonly enabled: boolean
  readonly mode: Mode
  /** See and write line endings as they are. Left out, it is on only for a rule that is about CR. */
  readonly rawEndings?: boolean
}

/** The form's conditions. All are plain text, and an empty one does not apply. */
export interface Conditions {
  readonly containing: string
  readonly lacking: string
  /** Only from a line holding `from` to the next one holding `to`, both included. */
  readonly from: string
  readonly to: string
  /** Which matches of each file to change. */
  readonly pick: (typeof picks)[number]
}

export interface FindRule extends RuleBase {
  readonly kind: 'find'
  readonly find: string
  readonly replace: string
  /** Both sides are Perl: a pattern and its replacement. */
  readonly regex: boolean
  readonly word: boolean
  readonly ignoreCase: boolean
  readonly only: Conditions
}

export interface PerlRule extends RuleBase {
  readonly kind: 'perl'
  readonly program: string
  /** True is `perl -p`; false is `perl -n`, which keeps only what the program prints. */
  readonly autoPrint: boolean
  /** In paragraph mode, squeeze runs of blank lines as `perl -00` does. */
  readonly squeeze: boolean
}

/** An identifier in all its spellings. */
export interface RenameRule extends RuleBase {
  readonly kind: 'rename'
  readonly from: string
  readonly to: string
  /** Spellings of `from` to leave alone. */
  readonly skip: readonly string[]
  /** For a spelling of `from` that could become several of `to`, the one to write. */
  readonly choices: Readonly<Record<string, string>>
}

export type Pair = readonly [old: string, replacement: string]

export interface TableRule extends RuleBase {
  readonly kind: 'table'
  readonly pairs: readonly Pair[]
  readonly word: boolean
  readonly ignoreCase: boolean
  readonly keepCase: boolean
}

export interface PlaceholderRule extends RuleBase {
  readonly kind: 'placeholder'
  /** Any text around the word `NAME`, such as `{{NAME}}`. */
  readonly shape: string
  readonly escape: Escape
}

export type Rule = FindRule | PerlRule | RenameRule | TableRule | PlaceholderRule
export type RuleOf<Kind extends Rule['kind']> = Extract<Rule, { kind: Kind }>

export interface Variable {
  readonly name: string
  /** Null until someone fills it in. */
  readonly value: string | null
  readonly label?: string
  /** A regular expression that the whole value must match. */
  readonly pattern?: string
  /** The value came from a file or the environment, and so is never saved. */
  readonly external?: boolean
}

export interface Filters {
  /** A leading `!` excludes. One without a `/` matches at any depth. */
  readonly globs: readonly string[]
  /** Files and folders named outright, from the project's root. None means the whole project. */
  readonly paths: readonly string[]
  /** Also take what .gitignore files and the defaults leave out. */
  readonly ignored: boolean
}

export interface Example {
  readonly before: string
  readonly after: string
}

export interface Recipe {
  readonly title: string
  readonly description: string
  readonly rules: readonly Rule[]
  readonly variables: readonly Variable[]
  readonly filters: Filters
  readonly scope: Scope
  /** Read every file in this encoding instead of detecting it. */
  readonly encoding?: string
  /** Rules see bytes, not characters. */
  readonly bytes: boolean
  /** Rules keep their state from file to file, in path order. */
  readonly carry: boolean
  /** It came from a command without `-i`, which only printed: its hunks start rejected. */
  readonly printOnly: boolean
  readonly examples: readonly Example[]
}

export const noConditions: Conditions = { containing: '', lacking: '', from: '', to: '', pick: 'all' }

const ruleDefaults: { [Kind in Rule['kind']]: Omit<RuleOf<Kind>, keyof RuleBase | 'kind'> } = {
  find: { find: '', replace: '', regex: false, word: false, ignoreCase: false, only: noConditions },
  perl: { program: '', autoPrint: true, squeeze: false },
  rename: { from: '', to: '', skip: [], choices: {} },
  table: { pairs: [], word: false, ignoreCase: false, keepCase: false },
  placeholder: { shape: '{{NAME}}', escape: 'none' }
}

export function newRule<Kind extends Rule['kind']>(kind: Kind, fields: Partial<RuleOf<Kind>> = {}): RuleOf<Kind> {
  const id = Math.random().toString(36).slice(2, 12)
  const base: RuleBase = { id, enabled: true, mode: 'line' }
  return { kind, ...base, ...(ruleDefaults[kind] as object), ...fields } as RuleOf<Kind>
}

export function newRecipe(fields: Partial<Recipe> = {}): Recipe {
  return {
    title: '',
    description: '',
    rules: [],
    variables: [],
    filters: { globs: [], paths: [], ignored: false },
    scope: 'contents',
    bytes: false,
    carry: false,
    printOnly: false,
    examples: [],
    ...fields
  }
}

/** A form that has not been filled in yet. It does nothing, and is no error. */
export function isBlank(rule: Rule): boolean {
  switch (rule.kind) {
    case 'find':
      return rule.find === ''
    case 'perl':
      return rule.program.trim() === '' && rule.autoPrint && !rule.squeeze
    case 'rename':
      return rule.from === '' || rule.to === ''
    case 'table':
      return rule.pairs.length === 0
    case 'placeholder':
      return rule.shape === ''
  }
}

/** The rules that a preview runs. */
export const activeRules = (recipe: Recipe): Rule[] => recipe.rules.filter((rule) => rule.enabled && !isBlank(rule))
