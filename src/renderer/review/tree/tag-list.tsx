import clsx from 'clsx'
import { roles } from '@shared/model/filters'
import { places } from '@shared/model/places'
import { filterOf, type Outline, type Tag, type TagTally } from '@shared/model/review'
import { showTag } from '../actions'
import { DecisionBox } from '../decision-box'
import { shortTallyText } from '../headings'
import { useReview } from '../store'
import { tagWords } from '../tag-words'

/** Under the tree: how many changes are in each place, in URLs and in files of each role, with one tick for each. */
export function TagList({ outline: { previewId, tags, syntax } }: { outline: Outline }) {
  const among = (wanted: readonly Tag[]) => tags.filter(({ tag }) => wanted.includes(tag))
  const inPlaces = syntax ? among(places) : []
  // A tick that stood for only the files checked so far would leave the others as they are, and not say so.
  const isCounting = Boolean(syntax?.unseen)
  // That everything is code, or prose, is nothing to decide about.
  const isPlain = inPlaces.length === 1 && among(['code', 'text']).length === 1
  const sections = [
    { title: isCounting ? 'Places, so far' : 'Places', tallies: isPlain ? [] : inPlaces, isDisabled: isCounting },
    { title: 'Untick to leave out', tallies: among([...roles, 'url']), isDisabled: false }
  ].filter(({ tallies }) => tallies.length > 0)
  if (sections.length === 0) return null
  return (
    <div className="tag-list">
      {sections.map(({ title, tallies, isDisabled }) => (
        <div key={title} role="group" aria-label={title}>
          <h3 className="section-title">{title}</h3>
          {tallies.map((tally) => (
            <TagItem key={tally.tag} previewId={previewId} tally={tally} isDisabled={isDisabled} />
          ))}
        </div>
      ))}
    </div>
  )
}

function TagItem({ previewId, tally, isDisabled }: { previewId: string; tally: TagTally; isDisabled: boolean }) {
  const { tag } = tally
  const [label, phrase] = tagWords[tag]
  const isShown = useReview(({ view }) => filterOf(view).tag === tag)
  return (
    <div className={clsx('tree-item', isShown && 'is-shown', tally.accepted === 0 && 'muted')}>
      <DecisionBox
        previewId={previewId}
        target={{ type: 'tag', id: tag }}
        label={`Accept the changes ${phrase}`}
        state={tally}
        isDisabled={isDisabled}
      />
      <button
        className="tree-label"
        title={isShown ? 'Show everything' : `Show only what is ${phrase}`}
        aria-pressed={isShown}
        onClick={() => showTag(isShown ? '' : tag)}
      >
        <span className="grow truncate">{label}</span> <span className="tree-count">{shortTallyText(tally)}</span>
      </button>
    </div>
  )
}
