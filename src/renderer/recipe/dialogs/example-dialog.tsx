import { Plus, TextSearch } from 'lucide-react'
import { useCallback, useMemo, useState } from 'react'
import type { Proposal } from '@shared/api/recipe'
import type { Example } from '@shared/model/recipe'
import { api } from '../../connection/api'
import { useAnswer } from '../../connection/use-answer'
import { Button, Dialog } from '../../ui'
import { addRuleAfterSearch, replaceRule } from '../edits'
import { closeDialog, useRecipe, type ExampleStart } from '../store'
import { WildcardSides } from '../wildcard-sides'
import { emptyExample, ExampleFields, isEmptyExample } from './example-fields'
import { LinePicker } from './line-picker'
import { Proposals } from './proposals'
import { useCounts } from './use-counts'
import './dialogs.css'

const placeholder = { before: 'print "hello";', after: 'log("hello");' }

const unchanged = (text: string): Example => ({ before: text, after: text })

function firstExamples({ line = '', ruleId = '', unwanted }: ExampleStart): Example[] {
  return [...(useRecipe.getState().lessons[ruleId] ?? []), unchanged(unwanted?.trim() ?? line)]
}

export function ExampleDialog(start: ExampleStart) {
  const [examples, setExamples] = useState<readonly Example[]>(() => firstExamples(start))
  const [areLines, setAreLines] = useState(Boolean(start.line))
  const [isPicking, setPicking] = useState(false)
  const [chosenTitle, setChosenTitle] = useState<string | null>(null)
  const [deletes, setDeletes] = useState(() => examples.some(({ before, after }) => before !== '' && after === ''))
  const recipe = useRecipe((state) => state.recipe)
  const refined = recipe.rules.find(({ id }) => id === start.ruleId)

  // A pair with the same text on both sides shows what must stay. An empty After is still being typed, unless `deletes`.
  const complete = useMemo(
    () => examples.filter(({ before, after }) => before !== '' && (after !== '' || deletes)),
    [examples, deletes]
  )
  const lacksAfter = !deletes && examples.some(({ before, after }) => before !== '' && after === '')
  const isReady = complete.some(({ before, after }) => refined || before !== after)
  const answer = useAnswer(
    useCallback(
      () => (isReady ? api.proposeRules({ examples: complete, rule: refined, areLines }) : undefined),
      [isReady, complete, refined, areLines]
    ),
    150
  )
  const proposals = isReady ? answer.value : undefined
  const counts = useCounts(proposals)
  // To leave out a change, the best rule is the one that gives up the fewest others.
  const ranked =
    start.unwanted === undefined
      ? proposals
      : proposals?.toSorted((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0))
  const chosen = proposals?.find(({ title }) => title === chosenTitle) ?? ranked?.[0]

  function pick(text: string) {
    setExamples([...examples.filter((example) => !isEmptyExample(example)), unchanged(text)])
    setAreLines(true)
    setPicking(false)
  }

  function take({ rule }: Proposal) {
    const id = refined?.id ?? rule.id
    if (!refined) addRuleAfterSearch(rule)
    else {
      const { files, scope, places = rule.places } = refined
      replaceRule({ ...rule, id, files, scope, places }, { keepsPrevious: true })
    }
    const sample = complete.map(({ before }) => before).join('\n')
    useRecipe.setState(({ lessons }) => ({ sample, lessons: { ...lessons, [id]: complete } }))
    closeDialog()
  }

  const wayOut = refined
    ? 'Keep the rule and untick the changes that you do not want, or limit it to some files or places under Options.'
    : 'Check them for a slip, or make one rule for each kind of change.'
  const actions = (
    <>
      <Button onPress={closeDialog}>Cancel</Button>
      <Button variant="primary" isDisabled={!chosen || answer.pending} onPress={() => chosen && take(chosen)}>
        Use this rule
      </Button>
    </>
  )
  return (
    <Dialog
      title={refined ? 'Refine the rule' : 'Rule from an example'}
      size="large"
      onClose={closeDialog}
      actions={actions}
    >
      <p className="muted">
        {refined
          ? 'Show what the rule should make of a line. One that is the same before and after must stay as it is.'
          : 'Show one line as it is now and as it should be. A second example helps to tell what varies.'}
      </p>
      {refined?.kind === 'wildcards' && (
        <p className="row">
          <span className="field-label">The rule now</span> <WildcardSides rule={refined} />
        </p>
      )}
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
        ) : isReady ? (
          <Proposals answer={answer} counts={counts} chosen={chosen} onChoose={setChosenTitle} wayOut={wayOut} />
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
