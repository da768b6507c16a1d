import { ArrowRight } from 'lucide-react'
import type { RenameRule } from '@shared/rules/rename'
import { pluralsOf, spellingsOf, switchSpelling, type Spelling } from '@shared/rules/rename/rule-spellings'
import { isName } from '@shared/rules/rename/words'
import { Badge, Checkbox, Notice, Select, Switch, TextField } from '../ui'
import { changeRule } from '../recipe/edits'
import { useTally } from '../recipe/findings'
import { changeRecipe, useRecipe } from '../recipe/store'
import './rename-form.css'

// What was chosen for one name says nothing about the next. Which names stay does not depend on the new name.
const forNewName = { choices: {}, newNames: undefined, pluralTo: undefined }
const forOldName = { ...forNewName, skip: [], skipNames: undefined, addNames: undefined, pluralFrom: undefined }

export function RenameForm({ rule }: { rule: RenameRule }) {
  const counts = new Map(useTally(rule.id))
  const recipeScope = useRecipe(({ recipe }) => recipe.scope)
  const found = spellingsOf(rule, [...counts.keys()]).filter(({ spelling }) => counts.has(spelling))
  const spaced = found.find(
    ({ spelling, becomes, enabled }) => enabled && becomes.includes(' ') && !spelling.includes(' ')
  )
  const noName = [rule.from.trim(), rule.to.trim()].find((text) => text !== '' && !isName(text))
  const renameFiles = (on: boolean) => {
    const scope = on ? 'both' : 'contents'
    return rule.scope ? changeRule(rule, { scope }) : changeRecipe(() => ({ scope }))
  }
  return (
    <>
      <TextField
        mono
        label="Old name"
        value={rule.from}
        onChange={(from) => changeRule(rule, { ...forOldName, from })}
      />
      <TextField mono label="New name" value={rule.to} onChange={(to) => changeRule(rule, { ...forNewName, to })} />
      {noName !== undefined && <Notice>“{noName}” is not a name, so it is taken as plain text.</Notice>}
      {noName === undefined && <Plurals rule={rule} />}
      <Checkbox isSelected={(rule.scope ?? recipeScope) !== 'contents'} onChange={renameFiles}>
        Rename files and folders too
      </Checkbox>
      {found.length > 0 && (
        <ul className="rename-spellings" aria-label="Spellings">
          {found.map((entry) => (
            <SpellingRow key={entry.spelling} rule={rule} entry={entry} times={counts.get(entry.spelling) ?? 0} />
          ))}
        </ul>
      )}
      {spaced && noName === undefined && (
        <Notice tone="warning">
          “{spaced.becomes}” has a space, which breaks a name in code. Unless this is prose, choose another spelling
          above.
        </Notice>
      )}
    </>
  )
}

function Plurals({ rule }: { rule: RenameRule }) {
  const usual = pluralsOf({ ...rule, pluralFrom: undefined, pluralTo: undefined })
  const field = (label: string, name: 'pluralFrom' | 'pluralTo', otherwise = '') => (
    <TextField
      mono
      hideLabel
      className="grow"
      label={label}
      placeholder={otherwise || 'no plural'}
      value={rule[name] ?? otherwise}
      onChange={(text) => changeRule(rule, { [name]: text === otherwise ? undefined : text })}
    />
  )
  return (
    <>
      <Checkbox isSelected={rule.plurals ?? false} onChange={(plurals) => changeRule(rule, { plurals })}>
        Rename the plural too
      </Checkbox>
      {rule.plurals && rule.from !== '' && rule.to !== '' && (
        <div className="rename-plurals">
          {field('Old plural', 'pluralFrom', usual?.from)}
          <ArrowRight aria-hidden />
          {field('New plural', 'pluralTo', (usual ?? pluralsOf({ ...rule, pluralTo: undefined }))?.to)}
        </div>
      )}
    </>
  )
}

function SpellingRow({ rule, entry, times }: { rule: RenameRule; entry: Spelling; times: number }) {
  const { spelling, becomes, choices, enabled, irregular } = entry
  const choose = (choice: string) => changeRule(rule, { choices: { ...rule.choices, [spelling]: choice } })
  return (
    <li className="row">
      <Switch
        aria-label={`Rename ${spelling}`}
        isSelected={enabled}
        onChange={(on) => changeRule(rule, switchSpelling(rule, spelling, on))}
      />
      <div className="grow rename-spelling mono">
        <span>{spelling}</span>
        <ArrowRight role="img" aria-label="becomes" />
        {enabled && irregular ? (
          <TextField mono hideLabel className="grow" label={`${spelling} becomes`} value={becomes} onChange={choose} />
        ) : enabled && choices.length > 1 ? (
          <Select
            hideLabel
            label={`On its own, ${spelling} becomes`}
            value={becomes}
            options={[...new Set([...choices, becomes])].map((value) => ({ value, label: value }))}
            onChange={choose}
          />
        ) : (
          <span className={enabled ? undefined : 'muted'}>{enabled ? becomes : 'stays'}</span>
        )}
      </div>
      <Badge>{times.toLocaleString('en')}</Badge>
    </li>
  )
}
