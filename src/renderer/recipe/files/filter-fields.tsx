/** The controls for one set of filters: the recipe's, or a rule's own. */
import { Plus, X } from 'lucide-react'
import { useCallback, useState } from 'react'
import { roleLabels, textTest, type Filters, type TextTest } from '@shared/model/filters'
import { count } from '@shared/model/words'
import { api } from '../../connection/api'
import { useAnswer } from '../../connection/use-answer'
import { useProject } from '../../project/store'
import { Button, Checkbox, IconButton } from '../../ui'
import { combine, excluded, included } from '../glob-list'
import { ListField } from './list-field'
import './files.css'

export interface FiltersProps {
  filters: Filters
  onChange: (change: Partial<Filters>) => void
}

export const IncludedField = ({ filters: { globs }, onChange }: FiltersProps) => (
  <ListField
    of="globs"
    label="Only these files"
    placeholder="*.php, src/**"
    list={included(globs)}
    onChange={(list) => onChange({ globs: combine(list, excluded(globs)) })}
  />
)

export const ExcludedField = ({ filters: { globs }, onChange }: FiltersProps) => (
  <ListField
    of="globs"
    label="Leave out"
    placeholder="*.min.js, vendor/**"
    list={excluded(globs)}
    onChange={(list) => onChange({ globs: combine(included(globs), list) })}
  />
)

export const PathsField = ({ filters, onChange }: FiltersProps) => (
  <ListField
    of="paths"
    label="Look only in these files and folders"
    placeholder="One path on each line"
    rows={2}
    list={filters.paths}
    onChange={(paths) => onChange({ paths })}
  />
)

/** Each is on show only where it can make a difference. */
export function FilterSwitches({ filters: { ignored, tracked = false, exact = false }, onChange }: FiltersProps) {
  const project = useProject((state) => state.project)
  const inRepository = useAnswer(useCallback(() => (project ? api.inRepository() : undefined), [project])).value
  const [wasExact] = useState(exact)
  return (
    <>
      {(exact || wasExact) && (
        <Checkbox isSelected={exact} onChange={(on) => onChange({ exact: on || undefined })}>
          Exactly as the pasted command chose them
        </Checkbox>
      )}
      {(tracked || inRepository) && (
        <Checkbox isSelected={tracked} onChange={(on) => onChange({ tracked: on || undefined })}>
          Only files that git tracks
        </Checkbox>
      )}
      {!tracked && !exact && (
        <Checkbox isSelected={ignored} onChange={(on) => onChange({ ignored: on })}>
          Include ignored files, such as node_modules
        </Checkbox>
      )}
    </>
  )
}

const isPlain = ({ text, regex, word, ignoreCase }: TextTest): boolean =>
  !regex && !word && !ignoreCase && text.trim() !== '' && !text.includes('\n')

const orNone = <Item,>(list: readonly Item[]) => (list.length > 0 ? list : undefined)

/** What files must hold or lack. Tests that only a script or a recipe file can make are said in words. */
export function TextTestFields({ filters: { contentTests = [], pathTests = [] }, onChange }: FiltersProps) {
  const [asked, setAsked] = useState(false)
  const field = (label: string, absent: boolean) => {
    const isOwn = (test: TextTest) => isPlain(test) && test.absent === absent
    const change = (texts: string[]) => {
      setAsked(true)
      const tests = [...contentTests.filter((test) => !isOwn(test)), ...texts.map((text) => textTest(text, { absent }))]
      onChange({ contentTests: orNone(tests) })
    }
    const list = contentTests.filter(isOwn).map(({ text }) => text)
    return <ListField of="texts" label={label} list={list} onChange={change} autoFocus={asked && !absent} />
  }
  const sentences = (name: 'contentTests' | 'pathTests', all: readonly TextTest[], shown: readonly TextTest[]) =>
    shown.map((test, index) => (
      <TestSentence
        key={index}
        subject={name === 'pathTests' ? 'path' : 'text'}
        test={test}
        onRemove={() => onChange({ [name]: orNone(all.filter((other) => other !== test)) })}
      />
    ))
  return (
    <>
      {asked || contentTests.some(isPlain) ? (
        <>
          {field('Only files that hold this text', false)}
          {field('Leave out files that hold this text', true)}
        </>
      ) : (
        <Button size="small" variant="link" icon={Plus} className="files-more" onPress={() => setAsked(true)}>
          Choose files by their text
        </Button>
      )}
      {sentences(
        'contentTests',
        contentTests,
        contentTests.filter((test) => !isPlain(test))
      )}
      {sentences('pathTests', pathTests, pathTests)}
    </>
  )
}

function TestSentence({ subject, test, onRemove }: { subject: string; test: TextTest; onRemove: () => void }) {
  const verb = test.regex ? (test.absent ? 'does not match' : 'matches') : test.absent ? 'lacks' : 'holds'
  const how = [test.word && 'as a whole word', test.ignoreCase && 'in any case'].filter(Boolean).join(', ')
  return (
    <div className="files-test">
      <span className="grow">
        Only files whose {subject} {verb} <code>{test.text}</code> {how}
      </span>
      <IconButton size="small" icon={X} label={`Remove the test for ${test.text}`} onPress={onRemove} />
    </div>
  )
}

/** What is set, in a few words, so that nothing acts unseen while the controls are closed. */
export const filtersSummary = (filters: Filters): string[] => [
  ...filters.globs,
  ...(filters.paths.length === 1
    ? filters.paths
    : filters.paths.length > 1
      ? [count(filters.paths.length, 'path')]
      : []),
  ...(filters.tracked ? ['tracked'] : []),
  ...(filters.contentTests ?? []).map(({ text, absent }) => `${absent ? 'without' : 'with'} “${text}”`),
  ...(filters.pathTests?.length ? [count(filters.pathTests.length, 'path test')] : []),
  ...(filters.skipRoles ?? []).map((role) => `no ${roleLabels[role].toLowerCase()}`)
]
