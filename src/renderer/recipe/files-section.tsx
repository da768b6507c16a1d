import { useCallback, useEffect, useState } from 'react'
import type { Filters, Scope } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api, onEvent } from '../connection/api'
import { useProject } from '../project/store'
import { Notice, Segmented, Toggle } from '../ui'
import { Disclosure } from './disclosure'
import {
  ExcludedField,
  FilterSwitches,
  filtersSummary,
  IncludedField,
  PathsField,
  TextTestFields
} from './files/filter-fields'
import { RoleChoices } from './files/role-choices'
import { ScopeDetails, scopeSummary } from './files/scope-fields'
import { combine, excluded, included } from './glob-list'
import { changeRecipe, useRecipe } from './store'
import { useAnswer } from '../connection/use-answer'

const scopeOptions: ReadonlyArray<{ value: Scope; label: string }> = [
  { value: 'contents', label: 'Contents' },
  { value: 'names', label: 'Names' },
  { value: 'both', label: 'Both' },
  { value: 'paths', label: 'Paths' }
]

const changeFilters = (change: Partial<Filters>) =>
  changeRecipe(({ filters }) => ({ filters: { ...filters, ...change } }))

/** A new object whenever the project's files may have changed. */
function useProjectState(): object {
  const project = useProject((state) => state.project)
  const [changed, setChanged] = useState({ project })
  useEffect(() => onEvent('filesChanged', () => setChanged({ project })), [project])
  if (changed.project !== project) setChanged({ project })
  return changed
}

export function FilesSection() {
  const filters = useRecipe(({ recipe }) => recipe.filters)
  const scope = useRecipe(({ recipe }) => recipe.scope)
  const state = useProjectState()
  const { value, error } = useAnswer(
    useCallback(() => state && api.countFiles({ filters }), [filters, state]),
    150
  )
  const summary = [value && count(value.total, 'file'), scopeSummary(scope, filters), ...filtersSummary(filters)]
  const fields = { filters, onChange: changeFilters }
  return (
    <Disclosure
      title="Files"
      summary={summary.filter(Boolean).join(' · ')}
      calling={Boolean(error) || value?.total === 0}
    >
      <IncludedField {...fields} />
      <FileTypes filters={filters} types={value?.types ?? []} />
      <ExcludedField {...fields} />
      <RoleChoices {...fields} state={state} />
      <PathsField {...fields} />
      <FilterSwitches {...fields} />
      <TextTestFields {...fields} />
      {error && <Notice tone="danger">{error}</Notice>}
      <div className="field">
        <span className="field-label" aria-hidden>
          What the rules change
        </span>
        <Segmented
          label="What the rules change"
          value={scope}
          options={scopeOptions}
          onChange={(chosen) => changeRecipe(() => ({ scope: chosen }))}
        />
      </div>
      <ScopeDetails scope={scope} {...fields} />
    </Disclosure>
  )
}

/** The project's commonest endings, for those who have never written a glob. */
function FileTypes({ filters: { globs }, types }: { filters: Filters; types: readonly string[] }) {
  if (types.length < 2) return null
  const choose = (glob: string, on: boolean) =>
    changeFilters({
      globs: combine(
        on ? [...included(globs), glob] : included(globs).filter((other) => other !== glob),
        excluded(globs)
      )
    })
  return (
    <div className="recipe-types" role="group" aria-label="Common file types">
      {types.map((type) => (
        <Toggle
          key={type}
          label={type}
          isSelected={globs.includes(`*${type}`)}
          onChange={(on) => choose(`*${type}`, on)}
        />
      ))}
    </div>
  )
}
