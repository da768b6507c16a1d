import { useState } from 'react'
import { activeRules, type Recipe } from '@shared/model/recipe'
import { Button, Dialog, Notice } from '../../ui'
import { summaryOf } from '@shared/model/recipe'
import { readCommand, takeCommand, textOf, type Command } from '../command'
import { withRules } from '../edits'
import { GrowingField } from '../growing-field'
import { closeDialog, revise, useRecipe } from '../store'
import './dialogs.css'

/** The command's rules and variables after those of the recipe, whose file filters stay. */
function append(recipe: Recipe, { recipe: { rules, variables } }: Command): void {
  const fresh = variables.filter(({ name }) => !recipe.variables.some((known) => known.name === name))
  revise({
    recipe: { ...recipe, rules: withRules(recipe, rules), variables: [...recipe.variables, ...fresh] },
    view: 'rules'
  })
}

/** `firstLine` is a command that stands in one of the rules' boxes, or else empty. */
export function CommandDialog({ firstLine }: { firstLine: string }) {
  const [line, setLine] = useState(firstLine)
  const recipe = useRecipe((state) => state.recipe)
  const rest = { ...recipe, rules: recipe.rules.filter((rule) => firstLine === '' || textOf(rule) !== firstLine) }
  const hasRules = activeRules(rest).length > 0
  const reading = line.trim() === '' ? null : readCommand(line)
  const command = reading && 'recipe' in reading ? reading : null

  const finish = (take: (command: Command) => void) => () => {
    if (command) take(command)
    closeDialog()
  }
  const actions = (
    <>
      <Button onPress={closeDialog}>Cancel</Button>
      {hasRules && (
        <Button isDisabled={!command} onPress={finish((read) => append(rest, read))}>
          Add only its rules
        </Button>
      )}
      <Button variant="primary" isDisabled={!command} onPress={finish(takeCommand)}>
        {hasRules ? 'Use as a new recipe' : 'Use this command'}
      </Button>
    </>
  )
  return (
    <Dialog title="Paste a command" onClose={closeDialog} actions={actions}>
      <p className="muted">
        A perl or sed one-liner, with any find or xargs around it. It is never run: it becomes rules that you can
        preview and edit.
      </p>
      <GrowingField
        autoFocus
        label="Command"
        placeholder="perl -pi -e 's/old/new/g' *.txt"
        rows={3}
        value={line}
        onChange={setLine}
      />
      {reading && 'refusal' in reading && <Notice tone="danger">{reading.refusal}</Notice>}
      {command && <Understood {...command} />}
    </Dialog>
  )
}

function Understood({ recipe: { rules, variables, filters }, notices }: Command) {
  const files = [...filters.paths, ...filters.globs]
  const entries = [
    ...rules.map((rule, index) => [rules.length > 1 ? `Rule ${index + 1}` : 'Rule', summaryOf(rule)]),
    ...variables.map(({ name, value }) => ['Variable', `${name} = ${value ?? '(you fill it in)'}`]),
    ['Files', files.length > 0 ? files.join('  ') : 'all']
  ]
  return (
    <>
      <dl className="recipe-understood">
        {entries.map(([term, text], index) => (
          <div key={index}>
            <dt className="field-label">{term}</dt>
            <dd className="mono">{text}</dd>
          </div>
        ))}
      </dl>
      {notices.map(({ message }) => (
        <Notice key={message}>{message}</Notice>
      ))}
    </>
  )
}
