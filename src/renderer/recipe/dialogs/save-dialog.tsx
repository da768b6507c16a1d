import { Plus } from 'lucide-react'
import { useState } from 'react'
import { messageOf } from '@shared/model/errors'
import type { Recipe, Variable } from '@shared/model/recipe'
import { namedChecks } from '@shared/inputs/value-checks'
import { variableProblems } from '@shared/inputs/variables'
import { api } from '../../connection/api'
import { saveAs } from '../../project/transfer'
import { Button, Dialog, Notice, Select, TextField, toast } from '../../ui'
import { isUntouched, withVariables } from '../edits'
import { ExampleCheck } from '../example-check'
import { GrowingField } from '../growing-field'
import { changeRecipe, closeDialog, useRecipe } from '../store'
import { useVariableNames } from '../variables'
import { emptyExample, ExampleFields, isEmptyExample } from './example-fields'
import './dialogs.css'

function fileName(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['recipe']
  return `${words.join('-').slice(0, 60)}.perlpie`
}

/** The recipe as it is offered for saving: with the variables that only a rule names, and no value from a file. */
function draftOf(recipe: Recipe, names: readonly string[]): Recipe {
  const variables = names.map((name) => {
    const known = recipe.variables.find((variable) => variable.name === name)
    return known && !known.external ? known : { ...known, name, value: null, external: false }
  })
  return { ...recipe, variables, rules: recipe.rules.filter((rule) => !isUntouched(rule)) }
}

/** The window keeps what was written about the recipe, and its own values, which need not be the defaults. */
function keep({ title, description, examples, variables }: Recipe): void {
  changeRecipe((recipe) => {
    const described = variables.map(({ name, label, pattern }) => {
      const value = recipe.variables.find((variable) => variable.name === name)?.value ?? null
      return { name, label, pattern, value }
    })
    return { title, description, examples, variables: withVariables(recipe, described) }
  })
}

export function SaveDialog() {
  const names = useVariableNames()
  const [draft, setDraft] = useState(() => draftOf(useRecipe.getState().recipe, names))
  const [failure, setFailure] = useState('')
  const change = (fields: Partial<Recipe>) => setDraft({ ...draft, ...fields })
  const problems = variableProblems(draft)

  async function save() {
    const recipe = { ...draft, examples: draft.examples.filter((example) => !isEmptyExample(example)) }
    const path = await saveAs(fileName(recipe.title), await api.writeRecipe({ recipe }))
    if (path === null) return
    keep(recipe)
    closeDialog()
    toast(`Saved ${path}`)
  }

  const actions = (
    <>
      <Button onPress={closeDialog}>Cancel</Button>
      <Button
        variant="primary"
        isDisabled={problems.length > 0}
        onPress={() => void save().catch((error) => setFailure(messageOf(error)))}
      >
        Save…
      </Button>
    </>
  )
  return (
    <Dialog
      title="Save as a recipe"
      size={names.length > 0 ? 'large' : 'medium'}
      onClose={closeDialog}
      actions={actions}
    >
      <TextField autoFocus label="Title" value={draft.title} onChange={(title) => change({ title })} />
      <GrowingField
        mono={false}
        rows={2}
        label="Description"
        description="Whoever opens the recipe sees this and a form of its variables, in place of the rules."
        value={draft.description}
        onChange={(description) => change({ description })}
      />
      {draft.variables.length > 0 && <h3>Variables</h3>}
      {draft.variables.map((variable) => (
        <VariableFields
          key={variable.name}
          variable={variable}
          problem={problems.find(({ name }) => name === variable.name)?.message}
          onChange={(fields) => change({ variables: withVariables(draft, [{ ...variable, ...fields }]) })}
        />
      ))}
      <h3>
        Examples <span className="field-note recipe-aside">are checked each time the recipe is opened.</span>
      </h3>
      <ExampleFields examples={draft.examples} onChange={(examples) => change({ examples })} />
      <div className="row">
        <Button size="small" icon={Plus} onPress={() => change({ examples: [...draft.examples, emptyExample] })}>
          Add an example
        </Button>
      </div>
      <ExampleCheck recipe={draft} />
      {failure && <Notice tone="danger">{failure}</Notice>}
    </Dialog>
  )
}

const own = 'own'
const checks = [
  { value: '', label: 'anything' },
  ...namedChecks.map(({ pattern, name }) => ({ value: pattern, label: name }))
]

interface VariableFieldsProps {
  variable: Variable
  problem: string | undefined
  onChange: (fields: Partial<Variable>) => void
}

function VariableFields({
  variable: { name, label = '', value, pattern = '' },
  problem,
  onChange
}: VariableFieldsProps) {
  const [isOwn, setOwn] = useState(!checks.some((check) => check.value === pattern))
  return (
    <div role="group" aria-label={name} className="recipe-variable">
      <code className="truncate">{name}</code>
      <TextField
        label="Label"
        placeholder={name}
        value={label}
        onChange={(text) => onChange({ label: text || undefined })}
      />
      <GrowingField
        label="Default"
        placeholder="None"
        value={value ?? ''}
        onChange={(text) => onChange({ value: text || null })}
      />
      <div className="stack">
        <Select
          label="Must be"
          value={isOwn ? own : pattern}
          options={[...checks, { value: own, label: 'a match for a regex…' }]}
          onChange={(chosen) => {
            setOwn(chosen === own)
            if (chosen !== own) onChange({ pattern: chosen || undefined })
          }}
        />
        {isOwn && (
          <TextField
            mono
            hideLabel
            label="Regex"
            value={pattern}
            onChange={(text) => onChange({ pattern: text || undefined })}
          />
        )}
      </div>
      {problem && <p className="field-note field-error">{problem}</p>}
    </div>
  )
}
