import type { EditorView } from '@codemirror/view'
import { useRef } from 'react'
import { flushSync } from 'react-dom'
import { quotePattern, quoteReplacement } from '@shared/perl/quote'
import type { RuleError } from '@shared/model/plan'
import type { FindRule } from '@shared/rules/find'
import { Checkbox, toast } from '../ui'
import { CommandOffer, takePastedCommand } from '../recipe/command'
import { CodeField, insertInto } from '../recipe/editor/code-field'
import { InsertMenu, patternPieces, replacementPieces, type Piece } from '../recipe/editor/insert-menu'
import { Reading } from '../recipe/editor/reading'
import { changeRule } from '../recipe/edits'
import { GrowingField } from '../recipe/growing-field'
import { useRecipe } from '../recipe/store'

const sides = {
  find: { label: 'Find', language: 'pattern', quote: quotePattern, menu: 'Insert something that varies' },
  replace: { label: 'Replace with', language: 'replacement', quote: quoteReplacement, menu: 'Insert a captured part' }
} as const

interface FormProps {
  rule: FindRule
  error?: RuleError
}

export function FindForm({ rule, error }: FormProps) {
  const variables = useRecipe(({ recipe }) => recipe.variables)
  const find = useSide('find', { rule, error }, patternPieces)
  const replace = useSide('replace', { rule, error }, replacementPieces(rule.regex ? rule.find : '', variables))
  return (
    <>
      {/* The menus come last, so that Tab leads from one box straight to the other. */}
      <div className="recipe-boxes">
        {find.box}
        {replace.box}
        {find.menu}
        {replace.menu}
      </div>
      <CommandOffer rule={rule} />
      <div className="recipe-checks">
        <Checkbox isSelected={rule.word} onChange={(word) => changeRule(rule, { word })}>
          Whole word
        </Checkbox>
        <Checkbox isSelected={rule.ignoreCase} onChange={(ignoreCase) => changeRule(rule, { ignoreCase })}>
          Ignore case
        </Checkbox>
        <Checkbox isSelected={rule.regex} onChange={(regex) => changeRule(rule, { regex })}>
          Regex
        </Checkbox>
      </div>
      {rule.find !== '' && rule.replace === '' && (
        <p className="field-note">With no replacement, what is found is deleted.</p>
      )}
      {rule.regex && <Reading patterns={[{ pattern: rule.find, flags: rule.ignoreCase ? 'i' : '' }]} />}
    </>
  )
}

/** One of the two boxes, and its insert menu. */
function useSide(side: keyof typeof sides, { rule, error }: FormProps, pieces: readonly Piece[]) {
  const { label, language, quote, menu } = sides[side]
  const box = useRef<HTMLInputElement & HTMLTextAreaElement>(null)
  const view = useRef<EditorView>(null)
  const value = rule[side]

  function change(text: string) {
    changeRule(rule, { [side]: text })
    if (side === 'find') takePastedCommand(rule, text)
  }

  /** Plain text becomes a regex that means the same, and keeps its selection. */
  function becomeRegex({ selectionStart, selectionEnd }: HTMLTextAreaElement) {
    const [anchor = 0, head] = [selectionStart, selectionEnd].map((at) => quote(value.slice(0, at)).length)
    flushSync(() =>
      changeRule(rule, { regex: true, find: quotePattern(rule.find), replace: quoteReplacement(rule.replace) })
    )
    view.current?.dispatch({ selection: { anchor, head } })
    toast('Regex is now on. To find a sign such as . ( * or $ from here on, put \\ before it.', 'info')
  }

  function insert({ perl, back }: Piece) {
    if (box.current) becomeRegex(box.current)
    insertInto(view.current, perl, back)
  }

  const shared = { label, value, onChange: change }
  const place = error?.place?.field === side ? { ...error.place, message: error.message } : undefined
  return {
    box: rule.regex ? (
      <CodeField {...shared} language={language} error={place} viewRef={view} />
    ) : (
      <GrowingField {...shared} inputRef={box} description={unseenEnd(value)} />
    ),
    menu: <InsertMenu label={menu} pieces={pieces} onInsert={insert} />
  }
}

/** A line that is copied from an editor often brings its line break along. */
const unseenEnd = (text: string) => (text.endsWith('\n') ? 'Ends with a line break.' : undefined)
