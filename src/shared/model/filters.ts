/** Which files a recipe, or one of its rules, works on. */
import { addedIn2, choice, flag, listOf, requiredText, section, usualValues, type Fields } from './fields'

export const roles = ['generated', 'minified', 'vendored', 'lockfile', 'changelog', 'translation', 'snapshot'] as const
/** Why people do not usually edit a file by hand. */
export type Role = (typeof roles)[number]

export const roleLabels: Readonly<Record<Role, string>> = {
  generated: 'Generated files',
  minified: 'Minified files',
  vendored: 'Vendored files',
  lockfile: 'Lock files',
  changelog: 'Changelogs',
  translation: 'Translations',
  snapshot: 'Test snapshots'
}

export const renameTargets = ['files', 'folders', 'both'] as const

/** Something that a file's text or path must hold, or must lack. A pattern is tried on each line. */
export interface TextTest {
  readonly text: string
  /** The text is a Perl pattern. */
  readonly regex: boolean
  readonly word: boolean
  readonly ignoreCase: boolean
  /** The test passes if the text is not there. */
  readonly absent: boolean
}

export interface Filters {
  /** A leading `!` excludes. One without a `/` matches at any depth. */
  readonly globs: readonly string[]
  /** Files and folders named outright, from the project's root. None means the whole project. */
  readonly paths: readonly string[]
  /** Also take what git and the defaults ignore. */
  readonly ignored: boolean
  /** As a pasted command chose them: nothing is left out by default, and a glob is only a pattern for files. */
  readonly exact?: boolean
  /** Only files that git tracks, ignored or not. */
  readonly tracked?: boolean
  readonly skipRoles?: readonly Role[]
  /** A file's text must pass all of these. */
  readonly contentTests?: readonly TextTest[]
  /** A file's whole path must pass all of these. */
  readonly pathTests?: readonly TextTest[]
  /** For a rule's own files: choose them from the project as it was this many rules earlier. */
  readonly rulesBack?: number
  /** What a rule on names may rename. Left out, it is both, but see docs/files.md for folders. */
  readonly renames?: (typeof renameTargets)[number]
}

const textTestFields: Fields<TextTest> = { text: requiredText, regex: flag, word: flag, ignoreCase: flag, absent: flag }

export const textTest = (text: string, more: Partial<TextTest> = {}): TextTest => ({
  ...usualValues(textTestFields),
  text,
  ...more
})

export const filterFields: Fields<Filters> = {
  globs: listOf({ type: 'path' }),
  paths: listOf({ type: 'path' }),
  ignored: flag,
  exact: addedIn2(flag),
  tracked: addedIn2(flag),
  skipRoles: addedIn2(listOf(choice(roles))),
  contentTests: addedIn2(listOf(section(textTestFields))),
  pathTests: addedIn2(listOf(section(textTestFields))),
  rulesBack: addedIn2({ type: 'count' }),
  renames: addedIn2(choice(renameTargets))
}

export const allFiles: Filters = usualValues(filterFields)

export const isExclusion = (glob: string): boolean => glob.startsWith('!')

/** A rule's own files, with the recipe's switches, roles and tests. The recipe's excluding globs are tried apart. */
export function filtersOfRule(recipe: Filters, own: Filters | undefined): Filters {
  if (!own) return recipe
  return {
    ...own,
    ignored: own.ignored || recipe.ignored,
    tracked: own.tracked || recipe.tracked,
    skipRoles: [...(recipe.skipRoles ?? []), ...(own.skipRoles ?? [])],
    contentTests: [...(recipe.contentTests ?? []), ...(own.contentTests ?? [])],
    pathTests: [...(recipe.pathTests ?? []), ...(own.pathTests ?? [])],
    renames: own.renames ?? recipe.renames
  }
}

/** A recipe's filters, and those of each rule that has its own. */
export const allFilters = (recipe: { filters: Filters; rules: ReadonlyArray<{ files?: Filters }> }): Filters[] => [
  recipe.filters,
  ...recipe.rules.flatMap(({ files }) => files ?? [])
]
