import { encodingLabel } from '@shared/model/encodings'
import type { Outline } from '@shared/model/review'
import { count } from '@shared/model/words'
import { Hints } from './hints'
import { useRecipe } from '../recipe/store'
import { Button, Notice } from '../ui'
import { chooseEncoding, previewAgain } from './preview'
import { useReview } from './store'
import { RestoredNotice } from './restored-notice'
import { ChoiceNotice } from '../recipe/files/choice-notice'

/** What the user should know before going through the hunks. */
export function Notices({ outline }: { outline: Outline | null }) {
  const printOnly = useRecipe((state) => state.recipe.printOnly)
  const encodings = useReview((state) => state.encodings)
  const isCancelled = useReview((state) => state.summary?.status === 'cancelled')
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
      {outline && printOnly && outline.hunks.total > 0 && outline.hunks.accepted === 0 && (
        <Notice>These changes start rejected, because the command only printed. Tick those that you want.</Notice>
      )}
      {Object.entries(encodings).map(([path, encoding]) => (
        <Notice
          key={path}
          actions={
            <Button size="small" onPress={() => chooseEncoding(path, null)}>
              Detect again
            </Button>
          }
        >
          {path} is read as {encodingLabel(encoding)}.
        </Notice>
      ))}
    </div>
  )
}
