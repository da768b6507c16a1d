/** Draws the wildcards in a box as pills. The text underneath stays as it is written. */
import { EditorState, Prec, type ChangeSpec, type Extension } from '@codemirror/state'
import { Decoration, EditorView, keymap, WidgetType, type DecorationSet } from '@codemirror/view'
import { kindLabel, valueLabel } from '@shared/rules/wildcards/labels'
import { placedPartsOf, valuesAmong, type Sides } from '@shared/rules/wildcards/parts'
import { wildcardsIn, writeWildcard, type Wildcard } from '@shared/rules/wildcards/syntax'
import { captureClass } from './colours'

/** How the pill for one of a rule's `values` looks. A wildcard that Find lacks is a mistake. */
export function pillOf(value: Wildcard, values: readonly Wildcard[]) {
  const index = values.indexOf(value)
  return index < 0
    ? { takes: 'not in Find', which: value.name, className: 'recipe-pill recipe-pill-unknown' }
    : { ...valueLabel(value, values), className: `recipe-pill ${captureClass(index + 1)}` }
}

class TextWidget extends WidgetType {
  constructor(
    readonly text: string,
    readonly className = '',
    readonly small = ''
  ) {
    super()
  }

  override eq(other: TextWidget): boolean {
    return other.text === this.text && other.className === this.className && other.small === this.small
  }

  toDOM(): HTMLElement {
    const element = Object.assign(document.createElement('span'), { className: this.className, textContent: this.text })
    if (this.small) element.append(Object.assign(document.createElement('small'), { textContent: this.small }))
    return element
  }

  override ignoreEvent(): boolean {
    return false
  }
}

/** A pattern that has no plain words stays text, so that it can be edited. */
function decorationsOf(rule: Sides, side: keyof Sides): { widgets: DecorationSet; marks: DecorationSet } {
  const placed = placedPartsOf(rule)
  const values = valuesAmong(placed.find.map(({ part }) => part))
  const widgets = []
  const marks = []
  for (const { part, from, to } of placed[side]) {
    if (typeof part === 'string') {
      if (part.length < to - from) widgets.push(Decoration.replace({ widget: new TextWidget(part) }).range(from, to))
    } else if (!kindLabel(part) && rule[side].slice(from, to).includes('~')) {
      marks.push(Decoration.mark({ class: captureClass(values.indexOf(part) + 1) }).range(from, to))
    } else {
      const { takes, which, className } = pillOf(part, values)
      widgets.push(Decoration.replace({ widget: new TextWidget(takes, className, which) }).range(from, to))
    }
  }
  return { widgets: Decoration.set(widgets), marks: Decoration.set(marks) }
}

/** Dots that Find has no dots for stand for its first wildcard that the replacement lacks, so nobody needs its name. */
function namesForDots(rule: Sides): ChangeSpec[] {
  const { find, replace } = placedPartsOf(rule)
  const values = valuesAmong(find.map(({ part }) => part))
  const unused = values.filter((value) => value.name !== '' && !replace.some(({ part }) => part === value))
  return replace.flatMap(({ part, from, to }) => {
    const value = typeof part !== 'string' && part.name === '' && !values.includes(part) && unused.shift()
    return value ? [{ from, to, insert: writeWildcard({ kind: 'item', name: value.name }) }] : []
  })
}

const takesTypedDots = (find: string): Extension =>
  EditorState.transactionFilter.of((typed) => {
    const changes = typed.isUserEvent('input') ? namesForDots({ find, replace: typed.newDoc.toString() }) : []
    return changes.length > 0 ? [typed, { changes, sequential: true }] : typed
  })

function pillAt(view: EditorView, position: number): Element | undefined {
  return [...view.contentDOM.querySelectorAll('.recipe-pill')].find((pill) => view.posAtDOM(pill) === position)
}

/**
 * `find` gives a replacement its colours. A click on a pill, or Enter beside one, selects it and calls `onMenu` with
 * it. Enter on selected text, or anywhere in the replacement, calls it too.
 */
export function pills(side: keyof Sides, find: string, onMenu: (pill?: Element) => void): Extension {
  const drawn = (text: string) => decorationsOf({ find, replace: '', [side]: text }, side)

  function openMenu(view: EditorView, from: number, to: number): boolean {
    const all = wildcardsIn(view.state.doc.toString())
    const wildcard =
      from === to
        ? (all.find((each) => each.from === from) ?? all.find((each) => each.to === from))
        : all.find((each) => each.from === from && each.to === to)
    if (wildcard) view.dispatch({ selection: { anchor: wildcard.from, head: wildcard.to } })
    if (wildcard || from < to || side === 'replace') onMenu(wildcard && pillAt(view, wildcard.from))
    return true
  }

  const onEnter = (view: EditorView) => openMenu(view, view.state.selection.main.from, view.state.selection.main.to)
  return [
    EditorView.decorations.compute(['doc'], ({ doc }) => drawn(doc.toString()).widgets),
    EditorView.decorations.compute(['doc'], ({ doc }) => drawn(doc.toString()).marks),
    EditorView.atomicRanges.of(({ state }) => drawn(state.doc.toString()).widgets),
    side === 'replace' ? takesTypedDots(find) : [],
    Prec.high(keymap.of([{ key: 'Enter', run: onEnter }])),
    EditorView.domEventHandlers({
      click({ target }, view) {
        const pill = target instanceof Element && target.closest('.recipe-pill')
        return pill ? openMenu(view, view.posAtDOM(pill), view.posAtDOM(pill)) : false
      }
    })
  ]
}
