import { Ellipsis, Eraser, FileText, FileUp, Plus, Trash2 } from 'lucide-react'
import { useEffect, useRef, useState } from 'react'
import type { TextFile } from '@shared/api/project'
import { encodingLabel } from '@shared/model/encodings'
import type { Variable } from '@shared/model/recipe'
import { choicesOf } from '@shared/inputs/value-checks'
import { variableProblems, withValues } from '@shared/inputs/variables'
import { parseVariables } from '@shared/inputs/variables-file'
import { count } from '@shared/model/words'
import { Button, IconButton, Menu, MenuItem, Select, TextField, toast } from '../ui'
import { Disclosure } from './disclosure'
import { removeVariable, setVariables } from './edits'
import { useFindings } from './findings'
import { GrowingField } from './growing-field'
import { chooseInput } from './recipe-files'
import { changeRecipe, useRecipe } from './store'

/** The recipe's variables, then those that a rule reads and nothing sets. An array cannot be filled in. */
export function useVariableNames(): string[] {
  const variables = useRecipe(({ recipe }) => recipe.variables)
  const unset = useFindings((findings) => findings.unset).filter(({ written }) => written.startsWith('$'))
  return [...new Set([...variables, ...unset].map(({ name }) => name))]
}

export function VariablesSection() {
  const names = useVariableNames()
  const lacksValue = useFindings(({ unset }) => unset.some(({ written }) => written.startsWith('$')))
  const wanted = useRecipe((state) => state.wantedVariable)
  const hasTemplate = useRecipe(({ recipe }) => recipe.rules.some(({ kind }) => kind === 'placeholder'))
  return (
    <Disclosure
      title="Variables"
      summary={names.length > 0 && names.join(', ')}
      calling={wanted ?? (lacksValue || (names.length > 0 && !hasTemplate))}
    >
      {names.length > 0 ? (
        <ValueFields names={names} removable />
      ) : (
        <p className="field-note">
          Values that Perl and regex rules read as <code>$name</code>. A recipe asks its reader for them.
        </p>
      )}
      <div className="recipe-add">
        <AddVariable />
        <ReadValues />
      </div>
    </Disclosure>
  )
}

interface ValueFieldsProps {
  names: readonly string[]
  /** How often each placeholder occurs. */
  counts?: ReadonlyMap<string, number>
  removable?: boolean
}

const page = 50

/** A box for each name. A name becomes one of the recipe's variables when it gets a value. */
export function ValueFields({ names, counts, removable = false }: ValueFieldsProps) {
  const recipe = useRecipe((state) => state.recipe)
  const [shown, setShown] = useState(page)
  const problems = variableProblems(recipe)
  return (
    <>
      {names.slice(0, shown).map((name) => {
        const known = recipe.variables.find((variable) => variable.name === name)
        return (
          <ValueField
            key={name}
            variable={known ?? { name, value: null }}
            times={counts?.get(name)}
            problem={problems.find((problem) => problem.name === name)?.message}
            removable={removable && known !== undefined}
          />
        )
      })}
      {names.length > shown && (
        <Button size="small" onPress={() => setShown(shown + page)}>
          Show more ({(names.length - shown).toLocaleString('en')} left)
        </Button>
      )}
    </>
  )
}

interface ValueFieldProps {
  variable: Variable
  times?: number
  problem?: string
  removable: boolean
}

/** A wrong guess at the encoding would be written into the project, so a guess is never silent. */
const chooseValues = (take: (file: TextFile) => void): void =>
  chooseInput('', (file) => {
    take(file)
    if (!file.guess) return
    const read = `${file.name} is read as ${encodingLabel(file.guess.encoding)}`
    toast(`${read}, and so holds “${file.guess.sample}”. If that guess is wrong, save it as UTF-8.`, 'warning')
  })

/** Longer than this, a value is described and not shown. */
const longestShown = 2000

function ValueField({
  variable: { name, label, value, pattern, external },
  times,
  problem,
  removable
}: ValueFieldProps) {
  const box = useRef<HTMLInputElement & HTMLTextAreaElement>(null)
  const isWanted = useRecipe(({ wantedVariable }) => wantedVariable === name)
  useEffect(() => {
    if (!isWanted) return
    box.current?.focus()
    useRecipe.setState({ wantedVariable: null })
  }, [isWanted])

  const title = label || name
  // A text box would turn its CRs into line feeds at the first keystroke.
  const described = value !== null && (value.length > longestShown || value.includes('\r'))
  const set = (next: string | null, fromFile = false) => setVariables({ name, value: next, external: fromFile })
  const choices = choicesOf(pattern)
  if (choices.length > 0 && !removable && !problem)
    return (
      <Select
        label={title}
        value={value ?? ''}
        options={[...(value === null ? [''] : []), ...choices].map((each) => ({
          value: each,
          label: each || 'Choose…'
        }))}
        onChange={(chosen) => set(chosen)}
      />
    )

  const menu = (
    <Menu
      placement="bottom end"
      trigger={<IconButton size="small" icon={Ellipsis} label={`Other values for ${title}`} />}
    >
      <MenuItem icon={FileText} onAction={() => chooseValues(({ text }) => set(text, true))}>
        Use a file’s text…
      </MenuItem>
      <MenuItem icon={Eraser} onAction={() => set('')}>
        Use empty text
      </MenuItem>
      <MenuItem
        icon={Trash2}
        isDisabled={!removable && value === null}
        onAction={() => (removable ? removeVariable(name) : set(null))}
      >
        {removable ? 'Remove' : 'Clear'}
      </MenuItem>
    </Menu>
  )
  return (
    <div className="recipe-value">
      <GrowingField
        inputRef={box}
        label={title}
        placeholder={value === '' ? 'Empty text' : 'No value yet'}
        value={described ? `(${count(value.length, 'character')})` : (value ?? '')}
        isReadOnly={described}
        error={problem}
        // An emptied box means "no value", which can erase nothing. An edited secret is still a secret.
        onChange={(text) => (text === '' ? set(null) : set(text, external))}
        trailing={menu}
      />
      {times !== undefined && <span className="recipe-value-count field-note">{count(times, 'place')}</span>}
    </div>
  )
}

export function AddVariable() {
  const [name, setName] = useState<string | null>(null)
  const recipe = useRecipe((state) => state.recipe)
  if (name === null)
    return (
      <Button size="small" icon={Plus} onPress={() => setName('')}>
        Add variable
      </Button>
    )

  const variable = { name: name.trim().replace(/^\$/, ''), value: null }
  const problem = variableProblems({ ...recipe, variables: [...recipe.variables, variable] }).find(
    (each) => each.name === variable.name
  )
  return (
    <form
      className="recipe-new-variable"
      onSubmit={(event) => {
        event.preventDefault()
        if (variable.name !== '' && problem) return
        if (variable.name !== '') setVariables(variable)
        setName(null)
      }}
    >
      <TextField
        mono
        autoFocus
        label="Name of the variable"
        value={name}
        error={variable.name === '' ? undefined : problem?.message}
        onChange={setName}
        onKeyDown={(event) => (event.key === 'Escape' ? setName(null) : event.continuePropagation())}
        trailing={
          <Button size="small" variant="quiet" type="submit">
            {variable.name === '' ? 'Cancel' : 'Add'}
          </Button>
        }
      />
    </form>
  )
}

export function ReadValues() {
  const read = () =>
    chooseValues(({ name, text }) => {
      const values = parseVariables(text)
      changeRecipe((recipe) => withValues(recipe, values))
      toast(`Read ${count(values.length, 'value')} from ${name}.`)
    })
  return (
    <Button size="small" icon={FileUp} onPress={read}>
      Read .env or JSON…
    </Button>
  )
}
