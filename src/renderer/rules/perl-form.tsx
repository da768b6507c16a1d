import type { EditorView } from '@codemirror/view'
import { useRef } from 'react'
import type { RuleError } from '@shared/model/plan'
import type { PerlRule } from '@shared/rules/perl'
import { CommandOffer, takePastedCommand } from '../recipe/command'
import { CodeField, insertInto } from '../recipe/editor/code-field'
import { patternsIn } from '../recipe/editor/colours'
import { InsertMenu } from '../recipe/editor/insert-menu'
import { patternPieces, replacementPieces, type PerlPiece } from '../recipe/editor/perl-pieces'
import { Reading } from '../recipe/editor/reading'
import { changeRule } from '../recipe/edits'
import { useRecipe } from '../recipe/store'

const substitution: PerlPiece = { label: 'A substitution', perl: 's///g', back: 3 }

export function PerlForm({ rule, error }: { rule: PerlRule; error?: RuleError }) {
  const view = useRef<EditorView>(null)
  const variables = useRecipe(({ recipe }) => recipe.variables)
  const patterns = patternsIn(rule.program)
  const found = patterns.find(({ operator }) => operator === 's')
  const pieces = found
    ? [...patternPieces, ...replacementPieces(found.body.text, variables, found.flags)]
    : [substitution, ...patternPieces]
  return (
    <>
      <div className="recipe-boxes">
        <CodeField
          label="Program"
          language="perl"
          placeholder="s/old/new/g"
          value={rule.program}
          error={error?.place && { ...error.place, message: error.message }}
          viewRef={view}
          onChange={(program) => {
            changeRule(rule, { program })
            takePastedCommand(rule, program)
          }}
        />
        <InsertMenu
          label="Insert"
          groups={[
            pieces.map(({ label, perl, back }) => ({ label, onAction: () => insertInto(view.current, perl, back) }))
          ]}
        />
      </div>
      <CommandOffer rule={rule} />
      <Reading patterns={patterns.map(({ body, flags }) => ({ pattern: body.text, flags }))} />
    </>
  )
}
