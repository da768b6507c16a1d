import { Plus, SquareTerminal, WandSparkles } from 'lucide-react'
import { newRule, type Rule } from '@shared/model/recipe'
import { kindNames, ruleKinds, type KindName } from '@shared/rules/kinds'
import { newRename } from '@shared/rules/rename/new-rename'
import { Button, Menu, MenuItem } from '../ui'
import { addRule } from '../recipe/edits'
import { showDialog } from '../recipe/store'
import { formOf } from './forms'

/** The window starts some kinds with other settings than flags and recipe files do. */
function blankRule(kind: KindName): Rule {
  if (kind === 'rename') return newRename()
  return kind === 'find' || kind === 'wildcards' ? newRule(kind, { awaitsReplacement: true }) : newRule(kind)
}

const ofKind = (kind: KindName) => ({ ...ruleKinds[kind], ...formOf({ kind }), start: () => addRule(blankRule(kind)) })

const fromExample = {
  title: 'Rule from an example',
  description: 'Show a line before and after',
  icon: WandSparkles,
  start: () => showDialog({ kind: 'example' })
}

const fromCommand = {
  title: 'Paste a command',
  description: 'A perl or sed one-liner',
  icon: SquareTerminal,
  start: () => showDialog({ kind: 'command', line: '' })
}

const otherWays = [...kindNames.filter((kind) => kind !== 'find' && kind !== 'wildcards').map(ofKind), fromCommand]

export function AddRule() {
  return (
    <div className="recipe-add">
      <Menu
        trigger={
          <Button size="small" icon={Plus}>
            Add rule
          </Button>
        }
      >
        {[ofKind('find'), ofKind('wildcards'), ...otherWays].map(({ title, description, icon, start }) => (
          <MenuItem key={title} icon={icon} description={description} onAction={start}>
            {title}
          </MenuItem>
        ))}
      </Menu>
      <Button size="small" icon={fromExample.icon} onPress={fromExample.start}>
        {fromExample.title}
      </Button>
    </div>
  )
}

/** Stands in for `AddRule` until something is typed, so that a newcomer sees what else there is. */
export function OtherWays() {
  return (
    <div className="recipe-ways">
      <h3 className="section-title">Other ways to start</h3>
      {[fromExample, ...otherWays].map(({ title, description, icon, start }) => (
        <Button key={title} variant="quiet" icon={icon} onPress={start}>
          <span title={description}>{title}</span>
        </Button>
      ))}
    </div>
  )
}
