import clsx from 'clsx'
import { useCallback } from 'react'
import { maxSampleChars } from '@shared/api/recipe'
import type { Trial } from '@shared/model/plan'
import { activeRules, isSearch } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { Disclosure } from './disclosure'
import { captureClass } from './editor/colours'
import { GrowingField } from './growing-field'
import { matchSegments, resultSegments, type Segment } from './segments'
import { useRecipe } from './store'
import { useAnswer } from '../connection/use-answer'

export const ScratchSection = () => (
  <Disclosure title="Try it out">
    <Scratch />
  </Disclosure>
)

function Scratch() {
  const { recipe, allowedEnv, sample: text } = useRecipe()
  const isReady = text !== '' && activeRules(recipe).length > 0
  const { value, error } = useAnswer(
    useCallback(
      () => (isReady ? api.tryRecipe({ recipe, allowedEnv, text }).then((trial) => ({ text, trial })) : undefined),
      [isReady, recipe, allowedEnv, text]
    ),
    120
  )
  return (
    <>
      <GrowingField
        label="Sample text"
        placeholder="Type or paste a few lines. No file is touched."
        rows={2}
        maxLength={maxSampleChars}
        value={text}
        onChange={(sample) => useRecipe.setState({ sample })}
      />
      {error && <p className="field-note field-error">{error}</p>}
      {isReady && value && <TrialResult {...value} searches={activeRules(recipe).some(isSearch)} />}
    </>
  )
}

function TrialResult({ text, trial, searches }: { text: string; trial: Trial; searches: boolean }) {
  if (!trial.ok && trial.errors.length > 0) return <p className="field-note">Put the rule right to see its result.</p>
  if (!trial.ok) return <p className="field-note field-error">{trial.message}</p>
  const { edits } = trial
  // Only a substitution reports its matches. What a search would delete is what it found.
  const matches =
    searches && trial.matches.length === 0 ? edits.map((edit) => ({ ...edit, captures: [] })) : trial.matches
  return (
    <>
      {matches.length > 0 && (
        <Marked
          title={count(matches.length, 'match', 'matches')}
          kind="match"
          segments={matchSegments(text, matches)}
        />
      )}
      {edits.length > 0 && !searches && <Marked title="Result" kind="added" segments={resultSegments(text, edits)} />}
      {edits.length === 0 && <p className="field-note">The rules leave this text as it is.</p>}
    </>
  )
}

function Marked({ title, kind, segments }: { title: string; kind: 'match' | 'added'; segments: readonly Segment[] }) {
  return (
    <figure className="field recipe-figure">
      <figcaption className="field-label">{title}</figcaption>
      <pre className="recipe-output">
        {segments.map(({ text, marked, capture, starts }, index) =>
          marked || capture ? (
            <mark
              key={index}
              className={clsx(marked && `recipe-${kind}`, capture && captureClass(capture))}
              title={capture ? `Captured part ${capture}` : undefined}
              data-starts={starts.join(' ') || undefined}
            >
              {text}
            </mark>
          ) : (
            text
          )
        )}
      </pre>
    </figure>
  )
}
