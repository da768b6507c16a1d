import { Pencil, X } from 'lucide-react'
import { Button, IconButton, Notice } from '../ui'
import { BeforeAfter } from './before-after'
import { startAfresh } from './edits'
import { useFindings } from './findings'
import { useRecipe } from './store'
import { ReadValues, useVariableNames, ValueFields } from './variables'

/** An opened recipe as its reader needs it: what it does, and what to fill in. */
export function TeammateView() {
  const recipe = useRecipe((state) => state.recipe)
  const { rules: reports, errors } = useFindings()
  const templates = recipe.rules.filter(({ kind }) => kind === 'placeholder')
  const counts = new Map(templates.flatMap(({ id }) => reports[id]?.tally ?? []))
  const declared = useVariableNames()
  // A template's boxes keep their places while they are filled in, which makes variables of them.
  const labelled = recipe.variables.filter(({ label }) => label).map(({ name }) => name)
  const names = [...new Set([...labelled, ...[...counts.keys()].sort(), ...declared])]
  const [example] = recipe.examples
  return (
    <div className="card recipe-opened">
      <div className="recipe-opened-head">
        <h3 className="grow">{recipe.title || 'Untitled recipe'}</h3>
        <IconButton size="small" icon={X} label="Put this recipe away" onPress={startAfresh} />
      </div>
      <p className="recipe-description">{recipe.description}</p>
      {example && <BeforeAfter {...example} />}
      {errors.map(({ ruleId, message }) => (
        <Notice key={ruleId} tone="danger" title="One of its rules has a mistake.">
          {message}
        </Notice>
      ))}
      <ValueFields names={names} counts={counts} />
      <div className="recipe-add">
        {templates.length > 0 && <ReadValues />}
        <Button size="small" icon={Pencil} onPress={() => useRecipe.setState({ view: 'rules' })}>
          Edit the rules
        </Button>
      </div>
    </div>
  )
}
