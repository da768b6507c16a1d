import { places, type Place } from '@shared/model/places'
import type { Rule } from '@shared/model/recipe'
import { changeRule } from '../recipe/edits'
import { Checkbox, Select } from '../ui'

const placeLabels: Record<Place, string> = { code: 'Code', comment: 'Comments', string: 'Strings', text: 'Other text' }

export function placesSummary({ places: chosen = [] }: Rule): string {
  if (chosen.length === places.length) return 'also in comments and strings'
  return chosen.length > 0 ? `in ${chosen.map((place) => placeLabels[place].toLowerCase()).join(', ')}` : ''
}

/** Limits a rule to code, comments, strings or the text around them. */
export function PlaceFields({ rule }: { rule: Rule }) {
  const chosen = rule.places ?? []
  const choose = (place: Place, on: boolean) =>
    changeRule(rule, { places: places.filter((each) => (each === place ? on : chosen.includes(each))) })
  return (
    <>
      <Select
        label="Where in a file"
        value={chosen.length > 0 ? 'chosen' : 'usual'}
        options={[
          { value: 'usual', label: rule.kind === 'wildcards' ? 'In code, and in plain text files' : 'Anywhere' },
          { value: 'chosen', label: 'In the places that I choose' }
        ]}
        onChange={(how) => changeRule(rule, { places: how === 'chosen' ? ['code'] : undefined })}
      />
      {chosen.length > 0 && (
        <div className="recipe-pair" role="group" aria-label="Places">
          {places.map((place) => (
            <Checkbox
              key={place}
              isSelected={chosen.includes(place)}
              // With no place at all, the rule would go back to its usual ones.
              isDisabled={chosen.length === 1 && chosen.includes(place)}
              onChange={(on) => choose(place, on)}
            >
              {placeLabels[place]}
            </Checkbox>
          ))}
        </div>
      )}
    </>
  )
}
