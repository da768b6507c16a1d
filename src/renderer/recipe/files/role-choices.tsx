import { useCallback } from 'react'
import { roleLabels, roles, type Role } from '@shared/model/filters'
import { count } from '@shared/model/words'
import { api } from '../../connection/api'
import { useAnswer } from '../../connection/use-answer'
import { Checkbox } from '../../ui'
import type { FiltersProps } from './filter-fields'

/** The roles that the chosen files have, each with one click to leave it out. `state` changes when the files may have. */
export function RoleChoices({ filters, onChange, state }: FiltersProps & { state: object }) {
  const { skipRoles = [] } = filters
  const counts = useAnswer(
    useCallback(() => state && api.countRoles({ filters }), [filters, state]),
    200
  ).value
  const countOf = (role: Role) => counts?.find((each) => each.role === role)
  const shown = roles.filter((role) => skipRoles.includes(role) || countOf(role))
  if (shown.length === 0) return null

  function leaveOut(changed: Role, on: boolean): void {
    const next = roles.filter((role) => (role === changed ? on : skipRoles.includes(role)))
    onChange({ skipRoles: next.length > 0 ? next : undefined })
  }

  return (
    <div className="files-roles" role="group" aria-label="Files that are not usually edited by hand">
      {shown.map((role) => (
        <div key={role} className="row" title={countOf(role)?.examples.join('\n')}>
          <Checkbox className="grow" isSelected={skipRoles.includes(role)} onChange={(on) => leaveOut(role, on)}>
            Leave out {roleLabels[role].toLowerCase()}
          </Checkbox>
          <span className="field-note">{countOf(role) && count(countOf(role)?.files ?? 0, 'file')}</span>
        </div>
      ))}
    </div>
  )
}
