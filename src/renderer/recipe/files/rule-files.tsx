/** A rule's own files and scope. Most rules have the recipe's, so this is one small button until it is wanted. */
import { Plus } from 'lucide-react'
import { useState } from 'react'
import { allFiles, type Filters } from '@shared/model/filters'
import type { Rule, Scope } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { Button, Select } from '../../ui'
import { changeRule } from '../edits'
import { included } from '../glob-list'
import { useRecipe } from '../store'
import {
  ExcludedField,
  FilterSwitches,
  filtersSummary,
  IncludedField,
  PathsField,
  TextTestFields
} from './filter-fields'
import { ScopeDetails, scopeSummary } from './scope-fields'

const scopeOptions: ReadonlyArray<{ value: Scope | 'recipe'; label: string }> = [
  { value: 'recipe', label: 'The same as the other rules' },
  { value: 'contents', label: 'Contents' },
  { value: 'names', label: 'Names' },
  { value: 'both', label: 'Contents and names' },
  { value: 'paths', label: 'Paths, to move files' }
]

export function ruleFilesSummary({ files, scope }: Rule): string {
  const own = files && (filtersSummary(files).join(' ') || 'all files')
  const scopeWords =
    scope === 'both' ? 'contents and names' : scope && (scopeSummary(scope, files ?? allFiles) || 'contents')
  return [own, scopeWords].filter(Boolean).join(', ')
}

export function RuleFiles({ rule }: { rule: Rule }) {
  const shared = useRecipe(({ recipe }) => recipe.filters)
  const sharedScope = useRecipe(({ recipe }) => recipe.scope)
  const [asked, setAsked] = useState(false)
  if (!asked && !rule.files && !rule.scope)
    return (
      <Button size="small" variant="link" icon={Plus} className="files-more" onPress={() => setAsked(true)}>
        Give this rule its own files, or move files
      </Button>
    )

  // Until one of them is changed, these show the part of the recipe's choice that a rule's own would replace.
  const { globs, paths, exact, renames } = shared
  const filters = rule.files ?? { ...allFiles, globs: included(globs), paths, exact, renames }
  const onChange = (change: Partial<Filters>) => {
    setAsked(true)
    changeRule(rule, { files: { ...filters, ...change } })
  }
  const fields = { filters, onChange }
  const backToShared = () => {
    setAsked(false)
    changeRule(rule, { files: undefined, scope: undefined })
  }
  return (
    <div className="files-of-rule" role="group" aria-label="This rule’s own files">
      <Select
        label="This rule changes"
        value={rule.scope ?? 'recipe'}
        options={scopeOptions}
        onChange={(scope) => changeRule(rule, { scope: scope === 'recipe' ? undefined : scope })}
      />
      <ScopeDetails scope={rule.scope ?? sharedScope} {...fields} />
      <IncludedField {...fields} />
      <ExcludedField {...fields} />
      <PathsField {...fields} />
      <FilterSwitches {...fields} />
      <TextTestFields {...fields} />
      {Boolean(filters.rulesBack) && (
        <p className="field-note">
          They are chosen from the project as it was {count(filters.rulesBack ?? 0, 'rule')} earlier.
        </p>
      )}
      <Button size="small" variant="link" className="files-more" onPress={backToShared}>
        Use the recipe’s files again
      </Button>
    </div>
  )
}
