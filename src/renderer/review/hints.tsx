import { Lightbulb } from 'lucide-react'
import { useState } from 'react'
import type { Hint } from '@shared/model/plan'
import { count } from '@shared/model/words'
import { previewAgain } from './preview'
import { useReview } from './store'
import { Button, Notice } from '../ui'
import { revise, useRecipe } from '../recipe/store'

const shownAtFirst = 2

/** The form offers wildcards as soon as the dots are typed, and a name that is taken has a notice of its own. */
const saidElsewhere = ['wildcards', 'name-in-use']

/** What may be wrong with the rules, each with its fix where there is one. */
export function Hints() {
  const hints = useReview(({ summary }) => summary?.hints)?.filter(({ code }) => !saidElsewhere.includes(code)) ?? []
  // A fix is a whole recipe, made from the one that was previewed: an old one would undo what was typed since.
  const isCurrent = useReview(({ summary }) => summary?.status === 'done' && summary.advised)
  const [showsAll, setShowsAll] = useState(false)
  if (hints.length === 0) return null
  const hidden = hints.length - shownAtFirst
  return (
    <div className="recipe-hints" role="group" aria-label="Hints">
      {hints.slice(0, showsAll ? undefined : shownAtFirst).map((hint, index) => (
        <HintNotice key={index} hint={hint} isCurrent={isCurrent} />
      ))}
      {hidden > 0 && (
        <Button size="small" variant="link" onPress={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer hints' : `Show ${count(hidden, 'more hint')}`}
        </Button>
      )}
    </div>
  )
}

function takeFix({ recipe, encodings }: NonNullable<Hint['fix']>): void {
  if (!encodings) return revise({ recipe })
  useReview.setState((state) => ({ encodings: { ...state.encodings, ...encodings } }))
  previewAgain()
}

function HintNotice({ hint, isCurrent }: { hint: Hint; isCurrent: boolean }) {
  const { message, ruleId, variable, fix } = hint
  const number = useRecipe(({ recipe: { rules } }) =>
    rules.length > 1 ? rules.findIndex(({ id }) => id === ruleId) + 1 : 0
  )
  const actions = (variable || fix) && (
    <>
      {variable && (
        <Button size="small" onPress={() => useRecipe.setState({ wantedVariable: variable })}>
          Give it a value
        </Button>
      )}
      {fix && (
        <Button size="small" isDisabled={!isCurrent} onPress={() => takeFix(fix)}>
          {fix.label}
        </Button>
      )}
    </>
  )
  return (
    <Notice tone="warning" icon={Lightbulb} actions={actions}>
      {number > 0 && <strong>Rule {number}: </strong>}
      {message}
    </Notice>
  )
}
