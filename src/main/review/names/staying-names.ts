/** The whole names that hold a rename's old name, in any case, and that the plan leaves as they are. */
import type { Recipe } from '@shared/model/recipe'
import type { RenameRule } from '@shared/rules/rename'
import type { Plan } from '../../plan/plan'
import type { TimeSlicer } from '../time-slicer'
import { isChanged, nameFinder, OccurrencesByName, seenPart } from './occurrences'

/** A rule, and the plan of its `surveyRecipe`. */
export interface Survey {
  readonly rule: RenameRule
  readonly plan: Plan
}

/** Finds every place of the old name in the rule's files. No decision about a name or a spelling changes it. */
export function surveyRecipe(recipe: Recipe, rule: RenameRule): Recipe {
  const undecided = {
    skip: [],
    choices: {},
    skipNames: [],
    addNames: [],
    newNames: {},
    plurals: true,
    skipSpaced: false
  }
  const files = rule.files && { ...rule.files, rulesBack: undefined }
  return { ...recipe, rules: [{ ...rule, ...undecided, files, surveys: true }], carry: false }
}

/** Their hunks and renames are those of the surveys, and only say where they are. */
export async function stayingNames(plan: Plan, surveys: readonly Survey[], slicer: TimeSlicer) {
  const found = new OccurrencesByName()
  const changedFiles = new Map(plan.files.map((file) => [file.path, file]))
  const renames = new Map(plan.renames.map((rename) => [rename.from, rename]))
  for (const { rule, plan: survey } of surveys) {
    for (const file of survey.files) {
      const changed = changedFiles.get(file.path)
      await slicer.each(file.hunks.length, (index) => {
        const { start, end, before, name = before } = file.hunks.at(index)
        if (!changed || !isChanged(changed, start, end)) found.addHunk(rule, name, file, index)
      })
    }
    const namesIn = nameFinder(rule)
    for (const place of survey.renames) {
      const left = namesIn(seenPart(renames.get(place.from)?.to ?? place.from, place))
      for (const name of namesIn(seenPart(place.from, place)))
        if (left.includes(name)) found.addRename(rule, name, place)
    }
  }
  return found.all
}
