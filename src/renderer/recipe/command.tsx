/** Pasted commands, on their way into the recipe. */
import { SquareTerminal } from 'lucide-react'
import { parseCommand } from '@shared/shell/parse'
import { looksLikeCommand } from '@shared/shell/recognize'
import { messageOf } from '@shared/model/errors'
import type { Hint } from '@shared/model/plan'
import { activeRules, type Recipe, type Rule } from '@shared/model/recipe'
import { setBackup } from '../project/store'
import { Button, Notice } from '../ui'
import { changeRecipe, restorePrevious, showDialog, startRecipe, useRecipe } from './store'

export type Command = ReturnType<typeof parseCommand>

export function readCommand(line: string): Command | { readonly refusal: string } {
  try {
    return parseCommand(line)
  } catch (error) {
    return { refusal: messageOf(error) }
  }
}

export function takeCommand({ recipe, notices, backup }: Command): void {
  startRecipe(recipe, { recipe, notices })
  if (backup) setBackup(backup)
}

/** What stands in the box of a rule that a command may be pasted into. */
export const textOf = (rule: Rule): string =>
  rule.kind === 'find' ? rule.find : rule.kind === 'perl' ? rule.program : ''

/** A command pasted into an empty box becomes the recipe at once, unless that would put other rules out. */
export function takePastedCommand(rule: Rule, text: string): void {
  if (textOf(rule) !== '' || !looksLikeCommand(text)) return
  if (activeRules(useRecipe.getState().recipe).some(({ id }) => id !== rule.id)) return
  const command = readCommand(text)
  if (!('refusal' in command)) takeCommand(command)
}

/** Under a box that holds a command: the offer to read it, or the reason that it cannot be read. */
export function CommandOffer({ rule }: { rule: Rule }) {
  const line = textOf(rule)
  if (!looksLikeCommand(line)) return null
  const command = readCommand(line)
  if ('refusal' in command) return <Notice tone="warning">{command.refusal}</Notice>
  return (
    <Notice
      icon={SquareTerminal}
      actions={
        <Button size="small" onPress={() => showDialog({ kind: 'command', line })}>
          Turn it into rules…
        </Button>
      }
    >
      This looks like a command.
    </Notice>
  )
}

/** What `fixed` sets that `original` does not, so that a fix keeps whatever the user has changed since the paste. */
const difference = (original: Recipe, fixed: Recipe): Partial<Recipe> =>
  Object.fromEntries(
    Object.entries(fixed).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(original[key as keyof Recipe])
    )
  )

export function CommandNotices() {
  const pasted = useRecipe((state) => state.pasted)
  const canGoBack = useRecipe(({ previous }) => previous !== null)
  if (!pasted) return null

  const fix = (notice: Hint, fixed: Recipe) => {
    changeRecipe(() => difference(pasted.recipe, fixed))
    useRecipe.setState({ pasted: { ...pasted, notices: pasted.notices.filter((other) => other !== notice) } })
  }
  const actions = (
    <>
      <Button size="small" onPress={() => useRecipe.setState({ pasted: null })}>
        Got it
      </Button>
      {canGoBack && (
        <Button size="small" variant="quiet" onPress={restorePrevious}>
          Go back
        </Button>
      )}
    </>
  )
  return (
    <Notice icon={SquareTerminal} title="The command was read, not run." actions={actions}>
      {pasted.notices.map((notice) => {
        const { message, fix: offered } = notice
        return (
          <p key={message} className="recipe-remark">
            {message}{' '}
            {offered && (
              <Button variant="link" onPress={() => fix(notice, offered.recipe)}>
                {offered.label}
              </Button>
            )}
          </p>
        )
      })}
    </Notice>
  )
}
