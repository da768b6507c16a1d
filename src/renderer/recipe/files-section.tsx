import { useCallback, useEffect, useState, type ComponentProps } from 'react'
import type { Filters, Scope } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api, onEvent } from '../connection/api'
import { useProject } from '../project/store'
import { Checkbox, Notice, Segmented, Toggle } from '../ui'
import { Disclosure } from './disclosure'
import { combine, excluded, included, joinGlobs, splitGlobs } from './glob-list'
import { GrowingField } from './growing-field'
import { changeRecipe, useRecipe } from './store'
import { useAnswer } from '../connection/use-answer'

const scopeOptions: ReadonlyArray<{ value: Scope; label: string }> = [
  { value: 'contents', label: 'Contents' },
  { value: 'names', label: 'Names' },
  { value: 'both', label: 'Both' }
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
  const summary = [
    value && count(value.total, 'file'),
    { contents: '', paths: 'paths', names: 'names only', both: 'and their names' }[scope],
    ...filters.globs,
    filters.paths.length > 0 && count(filters.paths.length, 'path')
  ]
  return (
    <Disclosure
      title="Files"
      summary={summary.filter(Boolean).join(' · ')}
      calling={Boolean(error) || value?.total === 0}
    >
      <ListField
        label="Only these files"
        placeholder="*.php, src/**"
        list={included(filters.globs)}
        onChange={(globs) => changeFilters({ globs: combine(globs, excluded(filters.globs)) })}
      />
      <FileTypes filters={filters} types={value?.types ?? []} />
      <ListField
        label="Leave out"
        placeholder="*.min.js, vendor/**"
        list={excluded(filters.globs)}
        onChange={(globs) => changeFilters({ globs: combine(included(filters.globs), globs) })}
      />
      <ListField
        label="Look only in these files and folders"
        placeholder="One path on each line"
        rows={2}
        list={filters.paths}
        onChange={(paths) => changeFilters({ paths })}
        split={splitLines}
        join={(paths) => paths.join('\n')}
      />
      <Checkbox isSelected={filters.ignored} onChange={(ignored) => changeFilters({ ignored })}>
        Include ignored files, such as node_modules
      </Checkbox>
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
    </Disclosure>
  )
}

const splitLines = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)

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

interface ListFieldProps extends Omit<ComponentProps<typeof GrowingField>, 'value' | 'onChange'> {
  list: readonly string[]
  onChange: (list: string[]) => void
  split?: (text: string) => string[]
  join?: (list: readonly string[]) => string
}

/** A list in a text box. While the user types, their own spacing and half-written items stay as typed. */
function ListField({ list, onChange, split = splitGlobs, join = joinGlobs, ...rest }: ListFieldProps) {
  const [typed, setTyped] = useState<string | null>(null)
  return (
    <GrowingField
      {...rest}
      value={typed ?? join(list)}
      onBlur={() => setTyped(null)}
      onChange={(text) => {
        setTyped(text)
        onChange(split(text))
      }}
    />
  )
}
