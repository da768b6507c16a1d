/** What every rule has, whatever its kind. */
import { addedIn2, choice, flag, listOf, section, type Fields } from '../model/fields'
import { filterFields, type Filters } from '../model/filters'
import { places, type Place } from '../model/places'

export const modes = ['line', 'paragraph', 'file'] as const
/** The record that a rule sees in `$_`: Perl's `-p`, `-00` or `-0777`. */
export type Mode = (typeof modes)[number]

export const scopes = ['contents', 'names', 'both', 'paths'] as const
/** `names` are the last parts of paths. With `paths` a rule sees a file's whole path, and can move it. */
export type Scope = (typeof scopes)[number]

export interface RuleBase {
  /** Unique within its recipe. It follows the rule through edits and reordering, and is not saved in recipe files. */
  readonly id: string
  readonly enabled: boolean
  readonly mode: Mode
  /** See and write line endings as they are. Left out, it is on only for a rule that is about CR. */
  readonly rawEndings?: boolean
  /** Takes the place of the recipe's choice of files. What the recipe excludes stays excluded. */
  readonly files?: Filters
  /** Takes the place of the recipe's scope. */
  readonly scope?: Scope
  /** Only changes that start in these places. Left out or empty, the kind decides. */
  readonly places?: readonly Place[]
  /** The user has not said that an empty replacement deletes, so while it is empty the rule only searches. */
  readonly awaitsReplacement?: boolean
}

export const baseFields: Fields<Omit<RuleBase, 'id'>> = {
  mode: choice(modes, 'line'),
  rawEndings: { type: 'flag' },
  enabled: { ...flag, usual: true },
  files: addedIn2(section(filterFields)),
  scope: addedIn2(choice(scopes)),
  places: addedIn2(listOf(choice(places))),
  awaitsReplacement: { type: 'flag', key: null }
}
