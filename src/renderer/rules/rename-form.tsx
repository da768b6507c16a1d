import { ArrowRight } from 'lucide-react'
import type { RenameRule } from '@shared/rules/rename'
import { spellingsOf, switchSpelling, type Spelling } from '@shared/rules/rename/rule-spellings'
import { Badge, Checkbox, Notice, Select, Switch, TextField } from '../ui'
import { changeRule } from '../recipe/edits'
import { useTally } from '../recipe/findings'
import { changeRecipe, useRecipe } from '../recipe/store'

export function RenameForm({ rule }: { rule: RenameRule }) {
  const counts = new Map(useTally(rule.id))
  const scope = useRecipe(({ recipe }) => recipe.scope)
  const found = spellingsOf(rule).filter(({ spelling }) => counts.has(spelling))
  const spaced = found.find(
    ({ spelling, becomes, enabled }) => enabled && becomes.includes(' ') && !spelling.includes(' ')
  )
  // Switches and choices were made for the names as they stood.
  const change = (names: Partial<RenameRule>) => changeRule(rule, { ...names, choices: {} })
  return (
    <>
      <TextField mono label="Old name" value={rule.from} onChange={(from) => change({ from, skip: [] })} />
      <TextField mono label="New name" value={rule.to} onChange={(to) => change({ to })} />
      <Checkbox
        isSelected={scope !== 'contents'}
        onChange={(names) => changeRecipe(() => ({ scope: names ? 'both' : 'contents' }))}
      >
        Rename files and folders too
      </Checkbox>
      {found.length > 0 && (
        <ul className="recipe-spellings" aria-label="Spellings">
          {found.map((entry) => (
            <SpellingRow key={entry.spelling} rule={rule} entry={entry} times={counts.get(entry.spelling) ?? 0} />
          ))}
        </ul>
      )}
      {spaced && (
        <Notice tone="warning">
          “{spaced.becomes}” has a space, which breaks a name in code. Unless this is prose, choose another spelling
          above.
        </Notice>
      )}
    </>
  )
}

function SpellingRow({ rule, entry, times }: { rule: RenameRule; entry: Spelling; times: number }) {
  const { spelling, becomes, choices, enabled } = entry
  return (
    <li className="row">
      <Switch
        aria-label={`Rename ${spelling}`}
        isSelected={enabled}
        onChange={(on) => changeRule(rule, switchSpelling(rule, spelling, on))}
      />
      <div className="grow recipe-spelling mono">
        <span>{spelling}</span>
        <ArrowRight role="img" aria-label="becomes" />
        {enabled && choices.length > 1 ? (
          <Select
            hideLabel
            label={`On its own, ${spelling} becomes`}
            value={becomes}
            options={[...new Set([...choices, becomes])].map((value) => ({ value, label: value }))}
            onChange={(choice) => changeRule(rule, { choices: { ...rule.choices, [spelling]: choice } })}
          />
        ) : (
          <span className={enabled ? undefined : 'muted'}>{enabled ? becomes : 'stays'}</span>
        )}
      </div>
      <Badge>{times.toLocaleString('en')}</Badge>
    </li>
  )
}
