import { Columns2, Rows2, Search, SlidersHorizontal, Undo2, X } from 'lucide-react'
import { useEffect } from 'react'
import { isBlank } from '@shared/model/recipe'
import { isFiltering, noFilter, type Filter, type Outline } from '@shared/model/review'
import { useProject } from '../project/store'
import { useRecipe } from '../recipe/store'
import { Button, IconButton, Popover, Segmented, Select, Spinner, TextField } from '../ui'
import { decideShown, groupBy, setFilter, takeBack } from './actions'
import { filterFieldId } from './keys'
import { useReview } from './store'
import { BreakBar, breaksIn } from './break-bar'
import { tagWords } from './tag-words'

const groupings = [
  { value: 'name', label: 'By name' },
  { value: 'file', label: 'By file' },
  { value: 'kind', label: 'By kind' }
] as const

const diffViews = [
  { value: 'unified', label: 'Unified', icon: Rows2 },
  { value: 'split', label: 'Side by side', icon: Columns2 }
] as const

const decisions = [
  { value: 'any', label: 'Any' },
  { value: 'accepted', label: 'Accepted' },
  { value: 'rejected', label: 'Rejected' },
  { value: 'edited', label: 'Edited' }
] as const

export function Toolbar({ outline }: { outline: Outline }) {
  const { groupBy: grouping, filter } = useReview((state) => state.view)
  const filtering = useReview((state) => state.filtering)
  const hasNames = useReview((state) => state.names !== 'none')
  const diffView = useProject((state) => state.settings.diffView)
  const saveSettings = useProject((state) => state.saveSettings)
  const rules = useRules()
  const [isSearch, isByName] = [outline.searches === 'all', grouping === 'name']
  // The bar about breaks says as much as the filter's own would.
  const showsOnlyBreaks = filter.tag === 'breaks' && !isFiltering({ ...filter, tag: '' }) && breaksIn(outline) !== null

  // A filter on a rule that is gone would hide everything, with no way to see why.
  const isRuleGone = filter.ruleId !== '' && !rules.some(({ value }) => value === filter.ruleId)
  useEffect(() => void (isRuleGone && setFilter({ ruleId: '' })), [isRuleGone])

  return (
    <>
      <div className="pane-head toolbar">
        {!isSearch && (
          <Segmented label="Group" value={grouping} options={groupings.slice(hasNames ? 0 : 1)} onChange={groupBy} />
        )}
        <TextField
          id={filterFieldId}
          className="toolbar-filter"
          label="Filter by text"
          hideLabel
          placeholder="Filter"
          icon={Search}
          value={filter.text}
          onChange={(text) => setFilter({ text })}
          trailing={!isByName && <MoreFilters filter={filter} rules={rules} />}
        />
        <span className="toolbar-space">
          {filtering && (
            <span className="if-slow">
              <Spinner />
            </span>
          )}
        </span>
        {!isSearch && (
          <IconButton
            size="small"
            icon={Undo2}
            label="Take back the last decision"
            isDisabled={!outline.canTakeBack}
            onPress={takeBack}
          />
        )}
        {!isSearch && !isByName && (
          <Segmented
            label="View"
            value={diffView}
            options={diffViews}
            onChange={(value) => saveSettings({ diffView: value })}
          />
        )}
      </div>
      <BreakBar outline={outline} />
      {isFiltering(filter) && !isByName && !showsOnlyBreaks && (
        <FilterBar outline={outline} tag={filter.tag} isBusy={filtering} />
      )}
    </>
  )
}

function useRules() {
  const rules = useRecipe((state) => state.recipe.rules)
  return rules.flatMap((rule, nth) =>
    rule.enabled && !isBlank(rule) ? { value: rule.id, label: `Rule ${nth + 1}` } : []
  )
}

function MoreFilters({ filter, rules }: { filter: Filter; rules: ReturnType<typeof useRules> }) {
  return (
    <Popover
      label="More filters"
      placement="bottom end"
      trigger={<IconButton size="small" icon={SlidersHorizontal} label="More filters" />}
    >
      <TextField
        label="Path contains"
        placeholder="src/*.php"
        mono
        value={filter.path}
        onChange={(path) => setFilter({ path })}
      />
      <Select
        label="Decision"
        value={filter.decision}
        options={decisions}
        onChange={(decision) => setFilter({ decision })}
      />
      <Select
        label="Made by"
        value={filter.ruleId}
        options={[{ value: '', label: 'Any rule' }, ...rules]}
        onChange={(ruleId) => setFilter({ ruleId })}
      />
    </Popover>
  )
}

function FilterBar({ outline, tag, isBusy }: { outline: Outline; tag: Filter['tag']; isBusy: boolean }) {
  const { shown, hunks, renames } = outline
  const isDisabled = isBusy || shown.total === 0
  const amounts = `Showing ${shown.total.toLocaleString('en')} of ${(hunks.total + renames.total).toLocaleString('en')}`
  return (
    <div className="filter-bar">
      <span className="grow" role="status">
        {tag === '' ? amounts : `Showing ${shown.total.toLocaleString('en')} ${tagWords[tag][1]}`}
      </span>
      {outline.searches !== 'all' && (
        <>
          <Button size="small" isDisabled={isDisabled} onPress={() => decideShown(true)}>
            Accept shown
          </Button>
          <Button size="small" isDisabled={isDisabled} onPress={() => decideShown(false)}>
            Reject shown
          </Button>
        </>
      )}
      <IconButton size="small" icon={X} label="Clear filter" onPress={() => setFilter(noFilter)} />
    </div>
  )
}
