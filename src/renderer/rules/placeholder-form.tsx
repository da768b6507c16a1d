import { useState } from 'react'
import { escapes, type Escape, type PlaceholderRule } from '@shared/rules/placeholder'
import { Select, TextField } from '../ui'
import { changeRule } from '../recipe/edits'
import { useFindings, usePreviewRunning, useTally } from '../recipe/findings'
import { useRecipe } from '../recipe/store'
import { AddVariable, ReadValues, ValueFields } from '../recipe/variables'

const bare = 'NAME'
const shapes = ['{{NAME}}', '${NAME}', '@NAME@', '%NAME%', '__NAME__', bare]
const other = 'other'

const escapeLabels: Record<Escape, string> = {
  none: 'As they are',
  xml: 'Escaped for XML or HTML',
  json: 'Escaped for JSON',
  shell: 'Quoted for a shell',
  url: 'Escaped for a URL'
}

export function PlaceholderForm({ rule }: { rule: PlaceholderRule }) {
  return (
    <>
      <ShapeField rule={rule} />
      <Placeholders rule={rule} />
      <div className="recipe-add">
        {rule.shape === bare && <AddVariable />}
        <ReadValues />
      </div>
      <Select
        label="Write the values"
        value={rule.escape}
        options={escapes.map((value) => ({ value, label: escapeLabels[value] }))}
        onChange={(escape) => changeRule(rule, { escape })}
      />
    </>
  )
}

function ShapeField({ rule }: { rule: PlaceholderRule }) {
  const [choseOther, setChoseOther] = useState(false)
  const isOther = choseOther || !shapes.includes(rule.shape)
  return (
    <>
      <Select
        label="Placeholders look like"
        value={isOther ? other : rule.shape}
        options={[...shapes.map((value) => ({ value, label: value })), { value: other, label: 'Something else…' }]}
        onChange={(shape) => {
          setChoseOther(shape === other)
          if (shape !== other) changeRule(rule, { shape })
        }}
      />
      {isOther && (
        <TextField
          mono
          label="Shape"
          description="Write NAME where the name goes."
          value={rule.shape}
          onChange={(shape) => changeRule(rule, { shape })}
        />
      )}
    </>
  )
}

/** The placeholders that the project holds, as a form to fill. */
function Placeholders({ rule }: { rule: PlaceholderRule }) {
  const counts = new Map(useTally(rule.id))
  const variables = useRecipe(({ recipe }) => recipe.variables)
  const searched = useFindings(({ rules }) => rule.id in rules)
  const running = usePreviewRunning()
  const names = rule.shape === bare ? variables.map(({ name }) => name) : [...counts.keys()].sort()
  if (names.length > 0) return <ValueFields names={names} counts={counts} />
  if (rule.shape === bare) return <p className="field-note">Add a variable for each word that is a placeholder.</p>
  return (
    <p className="field-note">
      {running && !searched ? 'Looking…' : 'No placeholder of this shape is in these files.'}
    </p>
  )
}
