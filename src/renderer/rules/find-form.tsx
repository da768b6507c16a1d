import { Asterisk } from 'lucide-react'
import { flushSync } from 'react-dom'
import type { RuleError } from '@shared/model/plan'
import { isSearch } from '@shared/model/recipe'
import { wildcardsIn } from '@shared/rules/wildcards/syntax'
import { Button, Checkbox, Notice, Segmented } from '../ui'
import { CommandOffer } from '../recipe/command'
import { Reading } from '../recipe/editor/reading'
import { changeRule } from '../recipe/edits'
import { changeSyntax, syntaxOf, type FindSyntax, type TwoBoxRule } from './find-syntax'
import { RenameOffer } from './rename-offer'
import { useBox } from './use-box'

const syntaxes: ReadonlyArray<{ value: FindSyntax; label: string }> = [
  { value: 'plain', label: 'Plain text' },
  { value: 'wildcards', label: 'Wildcards' },
  { value: 'regex', label: 'Regex' }
]

/** Find and Replace with, as plain text, with wildcards or as a regex. */
export function FindForm({ rule, error }: { rule: TwoBoxRule; error?: RuleError }) {
  const find = useBox('find', rule, error)
  const replace = useBox('replace', rule, error)
  const syntax = syntaxOf(rule)

  function takeOffer() {
    flushSync(() => changeSyntax(rule, 'wildcards'))
    find.focus()
  }

  return (
    <>
      {/* The menus come last, so that Tab leads from one box straight to the other. */}
      <div className="recipe-boxes">
        {find.box}
        {replace.box}
        {find.menu}
        {replace.menu}
      </div>
      {syntax === 'plain' && wildcardsIn(rule.find).length > 0 && (
        <Notice
          icon={Asterisk}
          actions={
            <Button size="small" onPress={takeOffer}>
              Use wildcards
            </Button>
          }
        >
          {rule.find.includes('...') ? 'Should the three dots stand for anything?' : 'This looks like a wildcard.'}
        </Notice>
      )}
      {rule.find !== '' && rule.replace === '' && <NoReplacement rule={rule} />}
      <CommandOffer rule={rule} />
      {rule.kind === 'find' && <RenameOffer rule={rule} />}
      <Segmented
        label="Read both boxes as"
        value={syntax}
        options={syntaxes}
        onChange={(chosen) => changeSyntax(rule, chosen)}
      />
      <div className="recipe-checks">
        {rule.kind === 'find' && (
          <Checkbox isSelected={rule.word} onChange={(word) => changeRule(rule, { word })}>
            Whole word
          </Checkbox>
        )}
        <Checkbox isSelected={rule.ignoreCase} onChange={(ignoreCase) => changeRule(rule, { ignoreCase })}>
          Ignore case
        </Checkbox>
      </div>
      {syntax === 'regex' && <Reading patterns={[{ pattern: rule.find, flags: rule.ignoreCase ? 'i' : '' }]} />}
    </>
  )
}

/** An empty replacement deletes only once the user has said so. */
function NoReplacement({ rule }: { rule: TwoBoxRule }) {
  const searches = isSearch(rule)
  return (
    <p className="field-note recipe-no-replacement">
      {searches ? 'This only searches.' : 'What is found is deleted.'}{' '}
      <Button variant="link" onPress={() => changeRule(rule, { awaitsReplacement: !searches })}>
        {searches ? 'Delete the matches' : 'Only search'}
      </Button>
    </p>
  )
}
