import { useMemo } from 'react'
import { isBlank, type Recipe, type Rule } from '@shared/model/recipe'
import { modes, type Mode } from '@shared/rules/base'
import { picks, type Conditions, type FindRule } from '@shared/rules/find'
import { ruleCodeOf, modeOf } from '@shared/rules/compile'
import { count } from '@shared/model/words'
import { Select, Switch, TextField } from '../ui'
import { Disclosure } from '../recipe/disclosure'
import { changeRule } from '../recipe/edits'
import { RuleFiles, ruleFilesSummary } from '../recipe/files/rule-files'
import { useRecipe } from '../recipe/store'
import { PlaceFields, placesSummary } from './place-fields'

const modeLabels: Record<Mode, string> = {
  line: 'One line at a time',
  paragraph: 'One paragraph at a time',
  file: 'The whole file at once'
}

const pickLabels: Record<Conditions['pick'], string> = {
  all: 'Every match',
  first: 'Only the first',
  last: 'Only the last'
}

/** Where the switch stands until the user moves it. */
function startsRaw(rule: Rule, recipe: Recipe): boolean {
  if (isBlank(rule) || (rule.kind !== 'find' && rule.kind !== 'perl')) return false
  try {
    return ruleCodeOf(rule, recipe).aboutCr ?? false
  } catch {
    // The preview reports a bad rule.
    return false
  }
}

/** What is set that is not the default, so that nothing acts unseen while the options are closed. */
function summaryOf(rule: Rule, rawEndings: boolean): string {
  const { pick = 'all', ...texts } = rule.kind === 'find' ? rule.only : {}
  const conditions = Object.values(texts).filter(Boolean).length
  return [
    ruleFilesSummary(rule),
    placesSummary(rule),
    conditions > 0 && count(conditions, 'condition'),
    pick !== 'all' && `${pick} match`,
    { line: '', paragraph: 'paragraphs', file: 'whole file' }[modeOf(rule)],
    rawEndings && 'real line endings',
    rule.kind === 'perl' && !rule.autoPrint && '-n',
    rule.kind === 'perl' && rule.mode === 'paragraph' && rule.squeeze && 'squeezed'
  ]
    .filter(Boolean)
    .join(', ')
}

export function RuleOptions({ rule }: { rule: Rule }) {
  const rawEndings = useMemo(() => rule.rawEndings ?? startsRaw(rule, useRecipe.getState().recipe), [rule])
  const squeezes = rule.kind === 'perl' && rule.squeeze
  return (
    <Disclosure variant="inline" title="Options" summary={summaryOf(rule, rawEndings)} calling={rawEndings || squeezes}>
      <PlaceFields rule={rule} />
      {rule.kind === 'find' && <ConditionFields rule={rule} />}
      {rule.kind !== 'wildcards' && <RecordFields rule={rule} rawEndings={rawEndings} />}
      <RuleFiles rule={rule} />
    </Disclosure>
  )
}

/** How Perl is given the text. */
function RecordFields({ rule, rawEndings }: { rule: Rule; rawEndings: boolean }) {
  return (
    <>
      <Select
        label="Look at"
        value={modeOf(rule)}
        options={modes.map((value) => ({ value, label: modeLabels[value] }))}
        onChange={(mode) => changeRule(rule, { mode })}
      />
      {rule.kind === 'perl' && rule.mode === 'paragraph' && (
        <Switch isSelected={rule.squeeze} onChange={(squeeze) => changeRule(rule, { squeeze })}>
          Squeeze runs of blank lines, as perl -00 does
        </Switch>
      )}
      {rule.kind === 'perl' && (
        <Switch isSelected={!rule.autoPrint} onChange={(quiet) => changeRule(rule, { autoPrint: !quiet })}>
          Keep only what it prints, as perl -n does
        </Switch>
      )}
      <Switch isSelected={rawEndings} onChange={(raw) => changeRule(rule, { rawEndings: raw })}>
        See and write line endings as they are (CR and LF)
      </Switch>
    </>
  )
}

function ConditionFields({ rule }: { rule: FindRule }) {
  const change = (only: Partial<Conditions>) => changeRule(rule, { only: { ...rule.only, ...only } })
  const field = (name: Exclude<keyof Conditions, 'pick'>, label: string) => (
    <TextField mono label={label} value={rule.only[name]} onChange={(text) => change({ [name]: text })} />
  )
  return (
    <>
      {field('containing', 'Only lines that contain')}
      {field('lacking', 'Only lines that lack')}
      <div className="recipe-pair">
        {field('from', 'Only from marker')}
        {field('to', 'To marker')}
      </div>
      <Select
        label="In each file, change"
        value={rule.only.pick}
        options={picks.map((value) => ({ value, label: pickLabels[value] }))}
        onChange={(pick) => change({ pick })}
      />
    </>
  )
}
