import { ExternalLink, ListMinus, Pencil, WandSparkles } from 'lucide-react'
import type { HunkRow } from '@shared/model/review-rows'
import { api } from '../connection/api'
import { editLineAsExample, refineRule, useRecipe } from '../recipe/store'
import { IconButton, showError } from '../ui'
import { openInEditor, startEditing } from './actions'
import { useReview } from './store'
import { RenameMenu } from './word-picker'

/** What can be done with the hunk under the pointer or the cursor. */
export function HunkTools({ previewId, row }: { previewId: string; row: HunkRow }) {
  const { path, index, line } = row
  const isUndo = useReview((state) => state.undo !== null)
  const example = isUndo ? undefined : row.removed[0]?.text.trim()
  const kind = useRecipe(({ recipe }) => recipe.rules.find(({ id }) => id === row.ruleId)?.kind)
  const canRefine = !row.accepted && !row.isMatch && (kind === 'wildcards' || kind === 'find')

  /** What tells one match of plain text from another is the line around it. */
  async function refine(): Promise<void> {
    const texts = await api.hunkTexts({ previewId, target: { type: 'hunk', path, index } })
    if (texts) refineRule(row.ruleId, kind === 'wildcards' ? texts.before : texts.lines)
  }

  return (
    <div className="change-tools">
      {canRefine && (
        <IconButton
          size="small"
          icon={ListMinus}
          label="Leave out changes like this…"
          onPress={() => void refine().catch(showError)}
        />
      )}
      {!row.isMatch && (
        <IconButton
          size="small"
          icon={Pencil}
          label="Edit this replacement"
          onPress={() => startEditing({ type: 'hunk', path, index })}
        />
      )}
      {example && (
        <IconButton
          size="small"
          icon={WandSparkles}
          label="Make a rule from this line"
          onPress={() => editLineAsExample(example)}
        />
      )}
      {example && <RenameMenu text={example} />}
      <IconButton size="small" icon={ExternalLink} label="Open in editor" onPress={() => openInEditor(path, line)} />
    </div>
  )
}
