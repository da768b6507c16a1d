import type { Filters, Scope } from '@shared/model/recipe'
import { Select } from '../../ui'
import type { FiltersProps } from './filter-fields'

type Target = NonNullable<Filters['renames']> | 'usual'

const targets: ReadonlyArray<{ value: Target; label: string }> = [
  { value: 'both', label: 'Files and folders' },
  { value: 'files', label: 'Files only' },
  { value: 'folders', label: 'Folders only' }
]

/** What a scope needs beside it: which names it changes, or what a path is. */
export function ScopeDetails({ scope, filters: { renames }, onChange }: FiltersProps & { scope: Scope }) {
  if (scope === 'contents') return null
  if (scope === 'paths')
    return (
      <p className="field-note">
        A rule sees each file’s whole path, such as <code>src/old/a.c</code>, and moves the file by changing it.
      </p>
    )
  // With the contents, the usual choice is the same as files and folders.
  const usual: Target = scope === 'names' ? 'usual' : 'both'
  const cautious = { value: 'usual', label: 'Files, and folders of chosen files only' } as const
  return (
    <Select<Target>
      label="Rename"
      value={renames ?? usual}
      options={scope === 'names' ? [cautious, ...targets] : targets}
      onChange={(chosen) => onChange({ renames: chosen === 'usual' || chosen === usual ? undefined : chosen })}
    />
  )
}

export function scopeSummary(scope: Scope, { renames }: Filters): string {
  const names = renames === 'files' ? 'file names' : renames === 'folders' ? 'folder names' : 'names'
  return { contents: '', paths: 'moves files', names: `${names} only`, both: `and their ${names}` }[scope]
}
