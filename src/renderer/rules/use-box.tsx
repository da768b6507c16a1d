import type { EditorView } from '@codemirror/view'
import { useCallback, useMemo, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import type { RuleError } from '@shared/model/plan'
import { quotePattern, quoteReplacement } from '@shared/perl/quote'
import { mapSides, type Sides } from '@shared/rules/wildcards/parts'
import { quoteWildcards } from '@shared/rules/wildcards/syntax'
import { takePastedCommand } from '../recipe/command'
import { CodeField, insertInto, placeCaret } from '../recipe/editor/code-field'
import { InsertMenu, type Choice } from '../recipe/editor/insert-menu'
import { patternPieces, regexOnlyPieces, replacementPieces, type PerlPiece } from '../recipe/editor/perl-pieces'
import { pills } from '../recipe/editor/pills'
import { changeRule } from '../recipe/edits'
import { GrowingField } from '../recipe/growing-field'
import { useRecipe } from '../recipe/store'
import { toast } from '../ui'
import { changeSyntax, syntaxOf, type TwoBoxRule } from './find-syntax'
import { wildcardChoices } from './wildcard-choices'
import { selectedWildcard, type Edited } from './wildcard-edits'

const boxes = {
  find: { label: 'Find', language: 'pattern', quote: quotePattern, placeholder: 'echo ...;' },
  replace: { label: 'Replace with', language: 'replacement', quote: quoteReplacement, placeholder: 'print(...);' }
} as const

/** A line that is copied from an editor often brings its line break along. */
const unseenEnd = (text: string) => (text.endsWith('\n') ? 'Ends with a line break.' : undefined)

/** Find or Replace with, and its menu. Plain text has the browser's own box, and the others have an editor. */
export function useBox(side: keyof Sides, rule: TwoBoxRule, error: RuleError | undefined) {
  const { label, language, quote, placeholder } = boxes[side]
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null)
  const view = useRef<EditorView>(null)
  const anchor = useRef<Element>(null)
  const [isOpen, setOpen] = useState(false)
  const [selection, setSelection] = useState({ from: 0, to: 0 })
  const variables = useRecipe(({ recipe }) => recipe.variables)
  const syntax = syntaxOf(rule)
  const value = rule[side]

  const readSelection = useCallback(() => {
    const { from = 0, to = 0 } = input.current
      ? { from: input.current.selectionStart ?? 0, to: input.current.selectionEnd ?? 0 }
      : (view.current?.state.selection.main ?? {})
    setSelection({ from, to })
  }, [])

  const openMenu = useCallback(
    (pill?: Element) => {
      readSelection()
      // Under the box, the menu leaves the selection in sight.
      anchor.current = pill ?? input.current ?? view.current?.dom ?? null
      setOpen(true)
    },
    [readSelection]
  )

  const colouredBy = side === 'replace' ? rule.find : ''
  const extension = useMemo(
    () => (syntax === 'wildcards' ? pills(side, colouredBy, openMenu) : undefined),
    [syntax, side, colouredBy, openMenu]
  )

  function change(text: string) {
    // An emptied replacement searches again, so that no slip of the hand deletes.
    changeRule(rule, side === 'find' ? { find: text } : { replace: text, awaitsReplacement: true })
    if (side === 'find') takePastedCommand(rule, text)
  }

  function takeWildcards({ caret, ...texts }: Edited) {
    flushSync(() => changeSyntax(rule, 'wildcards', texts))
    placeCaret(view.current, caret)
  }

  /** Plain text becomes a regex that means the same, and keeps its selection. */
  function becomeRegex() {
    const [start = 0, head] = [selection.from, selection.to].map((at) => quote(value.slice(0, at)).length)
    const texts = { find: quotePattern(rule.find), replace: quoteReplacement(rule.replace) }
    flushSync(() => changeSyntax(rule, 'regex', texts))
    view.current?.dispatch({ selection: { anchor: start, head } })
    toast('Regex is now on. To find a sign such as . ( * or $ from here on, put \\ before it.', 'info')
  }

  const perlChoice = ({ label: text, perl, back }: PerlPiece): Choice => ({
    label: text,
    onAction() {
      if (syntax === 'plain') becomeRegex()
      insertInto(view.current, perl, back)
    }
  })

  // Plain text is edited as the wildcard rule that means the same.
  const written = syntax === 'plain' ? quoteWildcards : (text: string) => text
  const texts = mapSides(rule, written)
  const [from = 0, to = 0] = [selection.from, selection.to].map((at) => written(value.slice(0, at)).length)
  const spot = { side, from, to }
  const canMakeWildcard = side === 'find' && syntax !== 'regex' && from < to && !selectedWildcard(texts, spot)

  function groups(): Choice[][] {
    if (syntax === 'wildcards') return wildcardChoices(texts, spot, takeWildcards)
    if (side === 'replace') return [replacementPieces(syntax === 'regex' ? rule.find : '', variables).map(perlChoice)]
    if (syntax === 'regex') return [patternPieces.map(perlChoice)]
    const [kinds = []] = wildcardChoices(texts, spot, takeWildcards)
    return [kinds, canMakeWildcard ? [] : regexOnlyPieces.map(perlChoice)]
  }

  const shared = { label, value, onChange: change, onSelect: readSelection }
  const menuLabel = side === 'find' ? 'Insert something that varies' : 'Insert what was found'
  return {
    /** Puts the caret at the end of the editor. */
    focus: () => placeCaret(view.current, value.length),
    box:
      syntax === 'plain' ? (
        <GrowingField
          {...shared}
          inputRef={input}
          description={unseenEnd(value)}
          onEnter={() => canMakeWildcard && openMenu()}
        />
      ) : (
        <CodeField
          {...shared}
          language={syntax === 'regex' ? language : 'wildcards'}
          placeholder={syntax === 'wildcards' && rule.find === '' ? placeholder : ''}
          error={error?.place?.field === side ? { ...error.place, message: error.message } : undefined}
          extension={extension}
          viewRef={view}
        />
      ),
    menu: (
      <InsertMenu
        label={canMakeWildcard ? 'Make a wildcard' : menuLabel}
        isOffered={canMakeWildcard}
        heading={canMakeWildcard ? `In place of “${value.slice(selection.from, selection.to)}”, find` : undefined}
        groups={isOpen ? groups() : []}
        anchor={anchor}
        isOpen={isOpen}
        onOpenChange={(opens) => (opens ? openMenu() : setOpen(false))}
      />
    )
  }
}
