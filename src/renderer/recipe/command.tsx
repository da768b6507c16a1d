/** Pasted commands, on their way into the recipe. */
import { SquareTerminal } from 'lucide-react'
import { useCallback } from 'react'
import type { ScriptRefusal } from '@shared/api/script'
import type { Hint } from '@shared/model/plan'
import { activeRules, type Recipe, type Rule } from '@shared/model/recipe'
import type { ParsedCommand } from '@shared/shell/parse'
import { looksLikeCommand } from '@shared/shell/recognize'
import { api } from '../connection/api'
import { useAnswer } from '../connection/use-answer'
import { setBackup } from '../project/store'
import { Button, Notice } from '../ui'
import { changeRecipe, restorePrevious, showDialog, startRecipe, useRecipe } from './store'

const typingPauseMs = 200
const noSteps: string[] = []

/** What the text comes to in the open project. While `pending`, the reading is that of the text before. */
export function useReading(
  text: string,
  leftOut = noSteps
): { reading?: ParsedCommand | ScriptRefusal; pending: boolean } {
  const ask = useCallback(() => (text.trim() === '' ? undefined : api.readScript({ text, leftOut })), [text, leftOut])
  const { value, error, pending } = useAnswer(ask, typingPauseMs)
  return { reading: error === undefined ? value : { refusal: error }, pending }
}

export function takeCommand({ recipe, notices, backup }: ParsedCommand): void {
  startRecipe(recipe, { recipe, notices })
  if (backup) setBackup(backup)
}

/** What stands in the box of a rule that a command may be pasted into. */
export const textOf = (rule: Rule): string =>
  rule.kind === 'find' ? rule.find : rule.kind === 'perl' ? rule.program : ''

/** A command pasted into an empty box becomes the recipe, unless that would put other rules out. */
export function takePastedCommand(rule: Rule, text: string): void {
  const { recipe } = useRecipe.getState()
  if (textOf(rule) !== '' || !looksLikeCommand(text) || activeRules(recipe).some(({ id }) => id !== rule.id)) return
  const take = (reading: ParsedCommand | ScriptRefusal): void => {
    const [only, other] = activeRules(useRecipe.getState().recipe)
    // Reading takes a moment, in which the user may have gone on. A text box turns CR LF into LF.
    const isAsPasted = only?.id === rule.id && !other && textOf(only) === text.replaceAll('\r\n', '\n')
    if (isAsPasted && 'recipe' in reading) takeCommand(reading)
  }
  // The offer under the box shows whatever goes wrong.
  api.readScript({ text: text.replaceAll('\r\n', '\n'), leftOut: noSteps }).then(take, () => undefined)
}

function Offer({ line }: { line: string }) {
  const isInDialog = useRecipe(({ dialog }) => dialog?.kind === 'command')
  const { reading, pending } = useReading(isInDialog ? '' : line)
  const refusal = reading && 'refusal' in reading && !pending ? reading.refusal : null
  const actions = (
    <Button size="small" onPress={() => showDialog({ kind: 'command', line })}>
      {refusal ? 'Correct it, or leave steps out…' : 'Turn it into rules…'}
    </Button>
  )
  return (
    <Notice tone={refusal ? 'warning' : undefined} icon={SquareTerminal} actions={actions}>
      {refusal ?? 'This looks like a command.'}
    </Notice>
  )
}

/** Under a box that holds a command: the offer to read it, or the reason that it cannot be read. */
export function CommandOffer({ rule }: { rule: Rule }) {
  return looksLikeCommand(textOf(rule)) ? <Offer line={textOf(rule)} /> : null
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
