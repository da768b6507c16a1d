import { CircleCheck } from 'lucide-react'
import { useCallback } from 'react'
import type { Recipe } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { Notice } from '../ui'
import { useAnswer } from '../connection/use-answer'

/** Runs a recipe on its own examples, and says whether it still does what they show. */
export function ExampleCheck({ recipe }: { recipe: Recipe }) {
  const total = recipe.examples.length
  const {
    value: failures,
    error,
    pending
  } = useAnswer(
    useCallback(() => (recipe.examples.length > 0 ? api.checkExamples({ recipe }) : undefined), [recipe]),
    150
  )
  if (total === 0) return null
  if (error)
    return (
      <Notice tone="warning" title="The examples could not be checked.">
        {error}
      </Notice>
    )
  if (!failures || (pending && failures.length === 0)) return <p className="field-note">Checking the examples…</p>
  if (failures.length === 0)
    return (
      <p className="field-note recipe-passed" role="status">
        <CircleCheck aria-hidden />
        {total === 1 ? 'The example works.' : `The ${total} examples work.`}
      </p>
    )
  return (
    <Notice tone="warning" title={`${failures.length} of ${count(total, 'example')} did not work.`}>
      {failures.map((message, index) => (
        <p key={index} className="recipe-remark">
          {message}
        </p>
      ))}
    </Notice>
  )
}
