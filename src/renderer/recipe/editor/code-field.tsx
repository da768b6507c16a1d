import { history, historyKeymap, insertNewlineKeepIndent, standardKeymap } from '@codemirror/commands'
import { setDiagnostics } from '@codemirror/lint'
import { Annotation, Compartment, type Extension } from '@codemirror/state'
import { EditorView, keymap, placeholder as placeholderText } from '@codemirror/view'
import { useEffect, useEffectEvent, useId, useLayoutEffect, useRef, type RefObject } from 'react'
import { coloursFor, type Language } from './colours'
import './editor.css'

interface CodeFieldProps {
  label: string
  language: Language
  value: string
  onChange: (value: string) => void
  placeholder?: string
  /** The range to underline. */
  error?: { readonly from: number; readonly to: number; readonly message: string }
  viewRef: RefObject<EditorView | null>
  /** More for the editor to do. It can change without a loss of focus or history. */
  extension?: Extension
  onSelect?: () => void
}

const fromOutside = Annotation.define<true>()
const added = new Compartment()

function underline(view: EditorView, from: number, to: number, message: string): void {
  const { length } = view.state.doc
  // An error at the very end still needs a character to stand under.
  const start = Math.max(0, Math.min(from, length - 1))
  const end = Math.min(Math.max(to, start + 1), length)
  view.dispatch(setDiagnostics(view.state, message ? [{ from: start, to: end, message, severity: 'error' }] : []))
}

/** Perl, a pattern, a replacement or wildcards, in colours and with its error underlined. */
export function CodeField(props: CodeFieldProps) {
  const { label, language, value, onChange, placeholder = '', error, viewRef, extension, onSelect } = props
  const labelId = useId()
  const host = useRef<HTMLDivElement>(null)
  const report = useEffectEvent(onChange)
  const reportSelection = useEffectEvent(() => onSelect?.())
  const firstValue = useEffectEvent(() => value)

  useLayoutEffect(() => {
    // As in the plain boxes, a pattern takes a line break only from Shift+Enter.
    const enter = language === 'perl' ? insertNewlineKeepIndent : () => true
    const view = new EditorView({
      parent: host.current ?? undefined,
      doc: firstValue(),
      extensions: [
        history(),
        keymap.of([{ key: 'Enter', run: enter, shift: insertNewlineKeepIndent }, ...standardKeymap, ...historyKeymap]),
        coloursFor(language),
        added.of([]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-labelledby': labelId, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(fromOutside))) report(state.doc.toString())
          if (docChanged || selectionSet) reportSelection()
        })
      ]
    })
    viewRef.current = view
    return () => view.destroy()
  }, [labelId, language, viewRef])

  useLayoutEffect(() => {
    const view = viewRef.current
    if (!view || view.state.doc.toString() === value) return
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value }, annotations: fromOutside.of(true) })
  }, [value, viewRef])

  useLayoutEffect(
    () => viewRef.current?.dispatch({ effects: added.reconfigure([extension ?? [], placeholderText(placeholder)]) }),
    [extension, language, placeholder, viewRef]
  )

  const { from = 0, to = 0, message = '' } = error ?? {}
  useEffect(() => void (viewRef.current && underline(viewRef.current, from, to, message)), [from, to, message, viewRef])

  return (
    <div className={`field recipe-code recipe-code-${language}`} data-invalid={error ? true : undefined}>
      <span id={labelId} className="field-label" onClick={() => viewRef.current?.focus()}>
        {label}
      </span>
      <div className="field-box">
        <div ref={host} className="grow mono" />
      </div>
    </div>
  )
}

/** Puts `text` in place of the selection, and the caret `back` characters before its end. */
export function insertInto(view: EditorView | null, text: string, back = 0): void {
  if (!view) return
  const { from, to } = view.state.selection.main
  view.dispatch({ changes: { from, to, insert: text } })
  placeCaret(view, from + text.length - back)
}

export function placeCaret(view: EditorView | null, at: number): void {
  view?.dispatch({ selection: { anchor: at } })
  // Once the menu has closed, which would give the focus back to its button.
  setTimeout(() => view?.focus())
}
