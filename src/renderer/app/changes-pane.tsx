import { CirclePause, FileX2, Replace, SearchX, WandSparkles } from 'lucide-react'
import { activeRules } from '@shared/model/recipe'
import { noFilter, type Outline, type Summary } from '@shared/model/review'
import { count } from '@shared/model/words'
import { OutcomeView } from '../apply/outcome'
import { useApply } from '../review/apply-store'
import { Starters } from '../recipe/starters'
import { showDialog, useRecipe } from '../recipe/store'
import { Button, EmptyState, Spinner } from '../ui'
import { setFilter } from '../review/actions'
import { ChangeList } from '../review/change-list'
import { Drawer } from '../review/drawer'
import { useReviewKeys } from '../review/keys'
import { NameWarnings } from '../review/names/name-warnings'
import { NamesView } from '../review/names/names-view'
import { Notices } from '../review/notices'
import { previewAgain } from '../review/preview'
import { useOutline, useReview } from '../review/store'
import { Toolbar } from '../review/toolbar'
import '../review/review.css'

export function ChangesPane() {
  useReviewKeys()
  const outcome = useApply((state) => state.outcome)
  const summary = useReview((state) => state.summary)
  return (
    <section className="changes" aria-label="Changes">
      {outcome ? <OutcomeView outcome={outcome} /> : summary ? <Preview summary={summary} /> : <Start />}
    </section>
  )
}

function Start() {
  return (
    <div className="changes-state">
      <EmptyState icon={Replace} title="What would you like to change?" actions={<Starters />}>
        Describe it on the left. Every change shows up here as you type, and no file is touched until you apply them.
      </EmptyState>
    </div>
  )
}

function Preview({ summary }: { summary: Summary }) {
  const outline = useOutline()
  const hasChanges = outline !== null && outline.hunks.total + outline.renames.total > 0
  // The list of names stays when it changes nothing: the user may have unticked them all.
  const isByName = useReview(({ view }) => view.groupBy === 'name')
  const showsNames = isByName && outline !== null && summary.errors.length === 0 && summary.status !== 'cancelled'
  return (
    <>
      {(hasChanges || showsNames) && <Toolbar outline={outline} />}
      <Notices outline={hasChanges ? outline : null} />
      {showsNames ? (
        <NamesView outline={outline} />
      ) : hasChanges && outline.rows > 0 ? (
        <ChangeList />
      ) : (
        <div className="changes-state">
          {hasChanges ? (
            <EmptyState
              icon={SearchX}
              title="Nothing passes this filter"
              actions={<Button onPress={() => setFilter(noFilter)}>Show all changes</Button>}
            >
              The other changes are only hidden: they keep their ticks.
            </EmptyState>
          ) : (
            <NoChanges summary={summary} outline={outline} />
          )}
        </div>
      )}
      {hasChanges && summary.undo === undefined && <NameWarnings outline={outline} />}
      {outline && summary.errors.length === 0 && <Drawer summary={summary} outline={outline} />}
    </>
  )
}

function NoChanges({ summary, outline }: { summary: Summary; outline: Outline | null }) {
  const recipe = useRecipe((state) => state.recipe)
  const { rules } = recipe
  const { status, errors, selected, progress } = summary
  const again = <Button onPress={previewAgain}>Preview again</Button>

  if (status === 'failed')
    return (
      <EmptyState tone="danger" title="The preview stopped" actions={again}>
        {summary.message}
      </EmptyState>
    )
  if (status === 'cancelled')
    return (
      <EmptyState icon={CirclePause} title="Preview cancelled" actions={again}>
        No file has been changed.
      </EmptyState>
    )
  // A quick preview leaves the last answer up rather than flash this between two of them.
  if (status === 'running' && (!outline || progress.done < progress.total / 2))
    return (
      <div className="changes-loading if-slow">
        <Spinner />
        Looking through your files…
      </div>
    )
  if (errors[0]) {
    const nth = rules.findIndex((rule) => rule.id === errors[0]?.ruleId) + 1
    return (
      <EmptyState
        tone="danger"
        title={rules.length > 1 && nth > 0 ? `Rule ${nth} cannot run yet` : 'This rule cannot run yet'}
      >
        <pre className="changes-error">{errors[0].message}</pre>
      </EmptyState>
    )
  }
  if (outline?.failures) {
    const why = <Button onPress={() => useReview.setState({ drawer: 'skipped' })}>See why</Button>
    return (
      <EmptyState tone="warning" title={`${count(outline.failures, 'file')} could not be previewed`} actions={why}>
        Nothing else would change.
      </EmptyState>
    )
  }
  if (selected === 0)
    return (
      <EmptyState icon={FileX2} title="No files to look in">
        The file filters let nothing through, or this folder is empty.
      </EmptyState>
    )
  const isPlainText = !summary.undo && activeRules(recipe).some((rule) => rule.kind === 'find' && !rule.regex)
  const fromExample = (
    <Button icon={WandSparkles} onPress={() => showDialog({ kind: 'example' })}>
      Rule from an example
    </Button>
  )
  return (
    <EmptyState
      icon={SearchX}
      title={outline?.searches === 'all' ? 'No matches' : 'Nothing would change'}
      actions={isPlainText && fromExample}
    >
      Perlpie looked in {count(selected, 'file')}.
      {isPlainText &&
        ' Plain text must match letter for letter. If a part varies, select it in Find and choose “Make a wildcard”, or show one line before and after.'}
    </EmptyState>
  )
}
