import { encodingLabel } from '@shared/model/encodings'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { Hints } from './hints'
import { useRecipe } from '../recipe/store'
import { Button, Notice } from '../ui'
import { chooseEncoding, previewAgain } from './preview'
import { useReview } from './store'
import { RestoredNotice } from './restored-notice'
import { ChoiceNotice } from './choice-notice'

/** What the user should know before going through the hunks. */
export function Notices({ outline }: { outline: Outline | null }) {
  const printOnly = useRecipe((state) => state.recipe.printOnly)
  const encodings = useReview((state) => state.encodings)
  const isCancelled = useReview((state) => state.summary?.status === 'cancelled')
  const isUndo = useReview((state) => state.undo !== null)
  const again = (
    <Button size="small" onPress={previewAgain}>
      Preview again
    </Button>
  )
  return (
    <div className="notices">
      <Hints />
      {outline && <RestoredNotice outline={outline} />}
      {outline && isCancelled && (
        <Notice tone="warning" actions={again}>
          The preview was cancelled, so these are only some of the changes.
        </Notice>
      )}
      <ChoiceNotice />
      {outline && outline.staleFiles > 0 && (
        <Notice tone="warning" actions={again}>
          {count(outline.staleFiles, 'file has', 'files have')} changed since this preview. Previewing again keeps your
          decisions.
        </Notice>
      )}
      {outline && printOnly && !isUndo && outline.hunks.total > 0 && outline.hunks.accepted === 0 && (
        <Notice>These changes start rejected, because the command only printed. Tick those that you want.</Notice>
      )}
      {[...new Set(Object.values(encodings))].map((encoding) => (
        <EncodingNotice
          key={encoding}
          encoding={encoding}
          paths={Object.keys(encodings).filter((path) => encodings[path] === encoding)}
        />
      ))}
    </div>
  )
}

function EncodingNotice({ encoding, paths }: { encoding: string; paths: readonly string[] }) {
  const detect = (
    <Button size="small" onPress={() => chooseEncoding(paths, null)}>
      Detect again
    </Button>
  )
  return (
    <Notice actions={detect}>
      {paths.length === 1 ? `${paths[0]} is` : `${count(paths.length, 'file')} are`} read as {encodingLabel(encoding)}.
    </Notice>
  )
}
