import { Plus, TextSearch } from 'lucide-react'
import { useCallback, useMemo, useState } from 'react'
import type { Proposal } from '@shared/api/recipe'
import type { Example } from '@shared/model/recipe'
import { count } from '@shared/model/words'
import { api } from '../../connection/api'
import { Badge, Button, Dialog, Notice, Spinner } from '../../ui'
import { addRule } from '../edits'
import { closeDialog, useRecipe } from '../store'
import { useAnswer, type Answer } from '../../connection/use-answer'
import { emptyExample, ExampleFields, isEmptyExample } from './example-fields'
import { LinePicker } from './line-picker'
import './dialogs.css'

const placeholder = { before: 'print "hello";', after: 'log("hello");' }

/** The narrowest rule that reaches beyond the examples themselves. */
const likeliest = (proposals: readonly Proposal[]): Proposal | undefined =>
  proposals.find(({ matches }) => matches > (proposals[0]?.matches ?? 0)) ?? proposals[0]

/** `line` is a line of the project to start from, or else empty. */
export function ExampleDialog({ line }: { line: string }) {
  const [examples, setExamples] = useState<readonly Example[]>([{ before: line, after: line }])
  const [isPicking, setPicking] = useState(false)
  const [chosenTitle, setChosenTitle] = useState<string | null>(null)
  const [deletes, setDeletes] = useState(false)
  const recipe = useRecipe((state) => state.recipe)

  // A pair with the same text on both sides shows what must stay. An empty After is still being typed, unless `deletes`.
  const complete = useMemo(
    () => examples.filter(({ before, after }) => before !== '' && (after !== '' || deletes)),
    [examples, deletes]
  )
  const lacksAfter = !deletes && examples.some(({ before, after }) => before !== '' && after === '')
  const showsChange = complete.some(({ before, after }) => before !== after)
  const answer = useAnswer(
    useCallback(
      () => (showsChange ? api.proposeRules({ recipe, examples: complete }) : undefined),
      [showsChange, recipe, complete]
    ),
    300
  )
  const proposals = showsChange ? (answer.value ?? []) : []
  const chosen = proposals.find(({ title }) => title === chosenTitle) ?? likeliest(proposals)

  function pick(text: string) {
    setExamples([...examples.filter((example) => !isEmptyExample(example)), { before: text, after: text }])
    setPicking(false)
  }

  function take({ rule }: Proposal) {
    addRule(rule)
    useRecipe.setState({ sample: complete.map(({ before }) => before).join('\n') })
    closeDialog()
  }

  const actions = (
    <>
      <Button onPress={closeDialog}>Cancel</Button>
      <Button variant="primary" isDisabled={!chosen || answer.pending} onPress={() => chosen && take(chosen)}>
        Use this rule
      </Button>
    </>
  )
  return (
    <Dialog title="Rule from an example" size="large" onClose={closeDialog} actions={actions}>
      <p className="muted">
        Show one line as it is now and as it should be. A second example helps to tell what varies.
      </p>
      <ExampleFields
        key={String(isPicking)}
        examples={examples}
        onChange={setExamples}
        least={1}
        placeholder={placeholder}
        focus={isPicking ? undefined : ({ before }) => (before === '' ? 'before' : 'after')}
      />
      <div className="row">
        <Button size="small" icon={Plus} onPress={() => setExamples([...examples, emptyExample])}>
          Add an example
        </Button>
        <Button size="small" icon={TextSearch} aria-expanded={isPicking} onPress={() => setPicking(!isPicking)}>
          Take a line from the project
        </Button>
      </div>
      <div className="recipe-proposals">
        {isPicking ? (
          <LinePicker filters={recipe.filters} onPick={pick} />
        ) : showsChange ? (
          <Proposals answer={answer} chosen={chosen} onChoose={setChosenTitle} />
        ) : (
          <p className="muted recipe-waiting">
            Rules that make your change will appear here.{' '}
            {lacksAfter && (
              <Button variant="link" onPress={() => setDeletes(true)}>
                I want it deleted
              </Button>
            )}
          </p>
        )}
      </div>
    </Dialog>
  )
}

interface ProposalsProps {
  answer: Answer<readonly Proposal[]>
  chosen: Proposal | undefined
  onChoose: (title: string) => void
}

function Proposals({ answer: { value = [], error, pending }, chosen, onChoose }: ProposalsProps) {
  if (value.length === 0 && pending)
    return (
      <p className="muted row recipe-waiting">
        <Spinner /> Working out rules…
      </p>
    )
  if (error) return <Notice tone="danger">{error}</Notice>
  if (value.length === 0)
    return (
      <Notice title="No one rule fits these examples.">
        Check them for a slip, or make one rule for each kind of change.
      </Notice>
    )
  return (
    <fieldset aria-busy={pending}>
      <legend className="section-title">Rules that fit, from narrow to general {pending && <Spinner />}</legend>
      {value.map(({ title, matches }) => (
        <label key={title} className="recipe-proposal">
          <input type="radio" name="proposal" checked={title === chosen?.title} onChange={() => onChoose(title)} />
          <span className="grow">
            <Title text={title} />
          </span>
          <Badge tone={matches > 0 ? 'info' : undefined}>{count(matches, 'match', 'matches')}</Badge>
        </label>
      ))}
    </fieldset>
  )
}

/** A title holds the parts that vary between ‹ and ›. */
const Title = ({ text }: { text: string }) =>
  text.split(/‹(.*?)›/).map((part, index) => (index % 2 === 1 ? <var key={index}>{part}</var> : part))
