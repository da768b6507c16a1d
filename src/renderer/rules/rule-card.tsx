import clsx from 'clsx'
import { ArrowDown, ArrowUp, Copy, Ellipsis, Trash2, WandSparkles } from 'lucide-react'
import { useEffect, useRef, useState, type DragEvent } from 'react'
import type { RuleError } from '@shared/model/plan'
import { isBlank, isSearch, summaryOf, type Rule } from '@shared/model/recipe'
import { kindOf } from '@shared/rules/kinds'
import { count } from '@shared/model/words'
import { Badge, IconButton, Menu, MenuItem, MenuSeparator, Notice, Switch } from '../ui'
import { changeRule, claimFocus, duplicateRule, hasTwoBoxes, isUntouched, moveRule, removeRule } from '../recipe/edits'
import { useFindings } from '../recipe/findings'
import { refineRule, useRecipe } from '../recipe/store'
import { formOf } from './forms'
import { RuleOptions } from './rule-options'
import './rules.css'

interface RuleCardProps {
  rule: Rule
  index: number
  total: number
}

const dragType = 'application/x-perlpie-rule'

/** Perl repeats the pattern to point at the place, which the underline does better. */
const briefly = ({ message, place }: RuleError): string =>
  place ? message.replace(/; marked by <-- HERE in [^]*/, '.') : message

export function RuleCard({ rule, index, total }: RuleCardProps) {
  const body = useRef<HTMLDivElement>(null)
  const [isTarget, setTarget] = useState(false)
  const error = useFindings(({ errors }) => errors.find(({ ruleId }) => ruleId === rule.id))
  const { Form } = formOf(rule)

  useEffect(() => {
    // A rename that starts from a word in the code has its old name already.
    const index = rule.kind === 'rename' && rule.from !== '' && rule.to === '' ? 1 : 0
    if (claimFocus(rule))
      setTimeout(() => body.current?.querySelectorAll<HTMLElement>('input, textarea, .cm-content')[index]?.focus())
  }, [rule])

  function dragOver(event: DragEvent) {
    if (!event.dataTransfer.types.includes(dragType)) return
    event.preventDefault()
    setTarget(true)
  }

  function drop(event: DragEvent) {
    const id = event.dataTransfer.getData(dragType)
    if (!id) return
    event.preventDefault()
    setTarget(false)
    moveRule(id, index)
  }

  return (
    <div
      role="group"
      aria-label={`Rule ${index + 1}`}
      className={clsx('card recipe-rule', isTarget && 'recipe-rule-target')}
      onDragOver={dragOver}
      onDragLeave={() => setTarget(false)}
      onDrop={drop}
    >
      <RuleHead rule={rule} index={index} total={total} />
      {rule.enabled && (
        <div ref={body} className="recipe-rule-body">
          <Form rule={rule} error={error} />
          {error && <Notice tone="danger">{briefly(error)}</Notice>}
          <RuleOptions rule={rule} />
        </div>
      )}
      {!rule.enabled && <p className="recipe-rule-off mono muted truncate">{summaryOf(rule)}</p>}
    </div>
  )
}

function RuleHead({ rule, index, total }: RuleCardProps) {
  const { title } = kindOf(rule)
  const Icon = formOf(rule).icon
  const hunks = useFindings(({ rules, errors }) => (errors.length > 0 ? undefined : rules[rule.id]?.hunks))
  const countsHunks = useRecipe(({ recipe }) => ['contents', 'both'].includes(rule.scope ?? recipe.scope))
  const [one, many] = isSearch(rule) ? ['match', 'matches'] : ['change', 'changes']
  const isFirstView = total === 1 && hasTwoBoxes(rule) && rule.enabled && isUntouched(rule)
  const name = `rule ${index + 1}`
  return (
    <div
      className="recipe-rule-head"
      draggable={total > 1}
      onDragStart={(event) => event.dataTransfer.setData(dragType, rule.id)}
    >
      {total > 1 ? (
        <span className="muted" title="Drag to reorder">
          {index + 1}.
        </span>
      ) : (
        <Icon aria-hidden />
      )}
      <h3 className="grow truncate">{title}</h3>
      {countsHunks && rule.enabled && !isBlank(rule) && hunks !== undefined && (
        <Badge tone={hunks > 0 ? 'info' : undefined} title={count(hunks, one, many)}>
          {hunks.toLocaleString('en')}
          <span className="visually-hidden"> {hunks === 1 ? one : many}</span>
        </Badge>
      )}
      {!isFirstView && (
        <>
          <Switch
            aria-label={`Use ${name}`}
            isSelected={rule.enabled}
            onChange={(enabled) => changeRule(rule, { enabled })}
          />
          <Menu placement="bottom end" trigger={<IconButton size="small" icon={Ellipsis} label={`Menu of ${name}`} />}>
            <MenuItem icon={ArrowUp} isDisabled={index === 0} onAction={() => moveRule(rule.id, index - 1)}>
              Move up
            </MenuItem>
            <MenuItem icon={ArrowDown} isDisabled={index === total - 1} onAction={() => moveRule(rule.id, index + 1)}>
              Move down
            </MenuItem>
            <MenuItem icon={Copy} onAction={() => duplicateRule(rule)}>
              Duplicate
            </MenuItem>
            {hasTwoBoxes(rule) && !isBlank(rule) && !isSearch(rule) && (
              <MenuItem icon={WandSparkles} onAction={() => refineRule(rule.id)}>
                Refine with an example…
              </MenuItem>
            )}
            <MenuSeparator />
            <MenuItem icon={Trash2} onAction={() => removeRule(rule)}>
              Remove
            </MenuItem>
          </Menu>
        </>
      )}
    </div>
  )
}
