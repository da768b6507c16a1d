import { useVirtualizer } from '@tanstack/react-virtual'
import { FileUp, X } from 'lucide-react'
import { useRef, useState, type ClipboardEvent } from 'react'
import type { TextFile } from '@shared/api/project'
import type { Pair, TableRule } from '@shared/rules/table'
import { parseTable } from '@shared/inputs/table'
import { count } from '@shared/model/words'
import { Button, Checkbox, showError } from '../ui'
import { changeRule } from '../recipe/edits'
import { EncodingNotice } from '../recipe/files/encoding-notice'
import { chooseInput } from '../recipe/recipe-files'
import { revise, useRecipe } from '../recipe/store'

const rowHeight = 27
/** Rows that conflict go into the grid, where the rule names them and they can be mended. */
const editable = { keepConflicts: true }
const emptyPair: Pair = ['', '']

/** Puts `added` in at row `at`, in place of `replaced` rows. */
function splice(rule: TableRule, at: number, replaced: number, added: readonly Pair[]): void {
  changeRule(rule, { pairs: [...rule.pairs.slice(0, at), ...added, ...rule.pairs.slice(at + replaced)] })
}

function clear(rule: TableRule): void {
  const { recipe } = useRecipe.getState()
  revise({ recipe: { ...recipe, rules: recipe.rules.map((each) => (each === rule ? { ...rule, pairs: [] } : each)) } })
}

/** The latest file that was read, if its encoding was a guess. */
type Guessed = Required<Pick<TextFile, 'name' | 'guess'>> & { readonly pairs: readonly Pair[] }

export function TableForm({ rule }: { rule: TableRule }) {
  const [guessed, setGuessed] = useState<Guessed | null>(null)
  /** Its pairs take the place of `earlier`, which the same file gave in another encoding. */
  function take(file: TextFile, earlier: readonly Pair[] = []): void {
    const pairs = parseTable(file.text, editable)
    const gone = new Set(earlier)
    changeRule(rule, { pairs: [...rule.pairs.filter((pair) => !gone.has(pair)), ...pairs] })
    setGuessed(file.guess ? { name: file.name, guess: file.guess, pairs } : null)
  }
  const readFile = () => chooseInput('.csv,.tsv,.txt', take)
  return (
    <>
      <PairGrid rule={rule} />
      {rule.pairs.length === 0 && (
        <p className="field-note">Type the pairs, or paste two columns from a spreadsheet.</p>
      )}
      {guessed && rule.pairs.length > 0 && (
        <EncodingNotice {...guessed} onRead={(input) => take({ name: guessed.name, ...input }, guessed.pairs)} />
      )}
      <div className="row">
        <Button size="small" icon={FileUp} onPress={readFile}>
          From a file…
        </Button>
        {rule.pairs.length > 0 && (
          <>
            <span className="grow field-note truncate">{count(rule.pairs.length, 'pair')}</span>
            <Button size="small" variant="link" onPress={() => clear(rule)}>
              Clear
            </Button>
          </>
        )}
      </div>
      <div className="recipe-checks">
        <Checkbox isSelected={rule.word} onChange={(word) => changeRule(rule, { word })}>
          Whole word
        </Checkbox>
        <Checkbox
          isSelected={rule.ignoreCase}
          onChange={(ignoreCase) => changeRule(rule, { ignoreCase, keepCase: false })}
        >
          Ignore case
        </Checkbox>
        <Checkbox isSelected={rule.keepCase} onChange={(keepCase) => changeRule(rule, { keepCase, ignoreCase: false })}>
          Keep case, in every spelling
        </Checkbox>
      </div>
    </>
  )
}

/** Only the rows in view exist. The last one is always empty, to type the next pair into. */
function PairGrid({ rule }: { rule: TableRule }) {
  const scroller = useRef<HTMLDivElement>(null)
  const rows = useVirtualizer({
    count: rule.pairs.length + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4
  })
  const numberWidth = `calc(${String(rule.pairs.length + 1).length}ch + 10px)`
  const gridTemplateColumns = `${numberWidth} 1fr 1fr 24px`
  return (
    <div className="recipe-table" role="group" aria-label="Pairs">
      <div className="recipe-table-head" style={{ gridTemplateColumns }} aria-hidden>
        <span />
        <span>Old</span>
        <span>New</span>
      </div>
      <div ref={scroller} className="recipe-table-rows">
        <div style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => (
            <div
              key={index}
              className="recipe-table-row"
              style={{ top: start, height: rowHeight, gridTemplateColumns }}
            >
              <PairRow rule={rule} index={index} />
            </div>
          ))}
        </div>
      </div>
    </div>
  )
}

// A one-line box would drop the line breaks of a cell that came from a file.
const shown = (cell: string) => cell.replaceAll('\n', '⏎')
const meant = (cell: string) => cell.replaceAll('⏎', '\n')

function PairRow({ rule, index }: { rule: TableRule; index: number }) {
  const [old, replacement] = rule.pairs[index] ?? emptyPair

  function paste(event: ClipboardEvent) {
    const text = event.clipboardData.getData('text/plain')
    if (!/\t|\n./.test(text)) return
    event.preventDefault()
    try {
      splice(rule, index, old + replacement === '' ? 1 : 0, parseTable(text, editable))
    } catch (error) {
      showError(error)
    }
  }

  const cell = (name: string, value: string, pairWith: (text: string) => Pair) => (
    <input
      className="mono"
      aria-label={`${name} text, row ${index + 1}`}
      spellCheck={false}
      value={shown(value)}
      onChange={(event) => splice(rule, index, 1, [pairWith(meant(event.target.value))])}
      onPaste={paste}
    />
  )
  return (
    <>
      <span className="muted">{index + 1}</span>
      {cell('Old', old, (text) => [text, replacement])}
      {cell('New', replacement, (text) => [old, text])}
      {index < rule.pairs.length && (
        <Button
          variant="quiet"
          size="small"
          className="button-icon"
          icon={X}
          // Tab goes from cell to cell; emptying both cells also drops a row.
          excludeFromTabOrder
          aria-label={`Remove row ${index + 1}`}
          onPress={() => splice(rule, index, 1, [])}
        />
      )}
    </>
  )
}
