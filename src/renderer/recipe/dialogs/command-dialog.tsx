import { useState } from 'react'
import { activeRules, summaryOf, type Filters, type Recipe } from '@shared/model/recipe'
import type { ParsedCommand } from '@shared/shell/parse'
import { Button, Dialog, Notice } from '../../ui'
import { takeCommand, textOf, useReading } from '../command'
import { withRules } from '../edits'
import { GrowingField } from '../growing-field'
import { closeDialog, revise, useRecipe } from '../store'
import './dialogs.css'

/** The command's rules and variables after those of the recipe, whose file filters stay. */
function append(recipe: Recipe, { recipe: { rules, variables } }: ParsedCommand): void {
  const fresh = variables.filter(({ name }) => !recipe.variables.some((known) => known.name === name))
  revise({
    recipe: { ...recipe, rules: withRules(recipe, rules), variables: [...recipe.variables, ...fresh] },
    view: 'rules'
  })
}

/** `firstLine` is a command that stands in one of the rules' boxes, or else empty. */
export function CommandDialog({ firstLine }: { firstLine: string }) {
  // Steps are known by their place in the text, so a new text starts with none left out.
  const [{ line, leftOut }, setScript] = useState({ line: firstLine, leftOut: [] as string[] })
  const recipe = useRecipe((state) => state.recipe)
  const rest = { ...recipe, rules: recipe.rules.filter((rule) => firstLine === '' || textOf(rule) !== firstLine) }
  const hasRules = activeRules(rest).length > 0
  const { reading, pending } = useReading(line, leftOut)
  const command = reading && 'recipe' in reading && !pending ? reading : null
  const step = reading && 'refusal' in reading ? reading.step : undefined

  const finish = (take: (command: ParsedCommand) => void) => () => {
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
        A perl or sed one-liner, or a script of several steps and moves. It is never run: it becomes rules that you can
        preview and edit.
      </p>
      <GrowingField
        autoFocus
        label="Command"
        placeholder="perl -pi -e 's/old/new/g' *.txt"
        rows={3}
        value={line}
        onChange={(text) => setScript({ line: text, leftOut: [] })}
      />
      {pending && line.trim() !== '' && (
        <p className="muted" role="status">
          Reading it…
        </p>
      )}
      {!pending && reading && 'refusal' in reading && (
        <Notice
          tone="danger"
          actions={
            step && (
              <Button size="small" onPress={() => setScript({ line, leftOut: [...leftOut, step] })}>
                Go on without this step
              </Button>
            )
          }
        >
          {reading.refusal}
        </Notice>
      )}
      {command && <Understood {...command} />}
    </Dialog>
  )
}

function filesInWords({ paths, globs, tracked, contentTests = [], pathTests = [] }: Filters): string {
  const parts = [
    [...paths, ...globs].join('  '),
    tracked ? 'tracked by git' : '',
    ...contentTests.map(({ text, absent }) => `${absent ? 'lacking' : 'holding'} ${text}`),
    ...pathTests.map(({ text, absent }) => `path ${absent ? 'not ' : ''}matching ${text}`)
  ]
  return parts.filter((part) => part !== '').join(', ') || 'all'
}

function Understood({ recipe: { rules, variables, filters }, notices }: ParsedCommand) {
  const entries = [
    ...rules.flatMap((rule, index) => {
      if (rule.scope === 'paths' && rule.kind === 'find') return [['Move', `${rule.find} → ${rule.replace}`]]
      const own = rule.files ? [['Its files', filesInWords(rule.files)]] : []
      return [[rules.length > 1 ? `Rule ${index + 1}` : 'Rule', summaryOf(rule)], ...own]
    }),
    ...variables.map(({ name, value }) => ['Variable', `${name} = ${value ?? '(you fill it in)'}`]),
    ...(rules.some((rule) => rule.files) ? [] : [['Files', filesInWords(filters)]])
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
