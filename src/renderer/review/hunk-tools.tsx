import { ExternalLink, Pencil, WandSparkles } from 'lucide-react'
import type { HunkRow } from '@shared/model/review'
import { editLineAsExample } from '../recipe/store'
import { IconButton } from '../ui'
import { openInEditor, startEditing } from './actions'
import { useReview } from './store'
import { RenameMenu } from './word-picker'

/** What can be done with the hunk under the pointer or the cursor. */
export function HunkTools({ row }: { previewId: string; row: HunkRow }) {
  const { path, index, line } = row
  const isUndo = useReview((state) => state.undo !== null)
  const example = isUndo ? undefined : row.removed[0]?.text.trim()
  return (
    <div className="change-tools">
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
