import clsx from 'clsx'
import { Ellipsis, FileDiff, FolderOutput, TriangleAlert } from 'lucide-react'
import { useEffect } from 'react'
import { countsInWords } from '@shared/model/batch'
import type { Progress as Amount } from '@shared/model/plan'
import type { Outline, Summary } from '@shared/model/review'
import { count } from '@shared/model/words'
import { api, onMenuAction } from '../connection/api'
import { isReviewing } from '../project/page'
import { useProject } from '../project/store'
import { breaksIn } from '../review/break-bar'
import { cancelPreview } from '../review/preview'
import { useOutline, useReview } from '../review/store'
import { Button, IconButton, Menu, MenuItem, Progress, showError } from '../ui'
import { apply, exportPatch, writeCopy } from './apply'
import { BackupOptions } from './backup-options'
import { obstacle, type Obstacle } from './obstacle'
import { useApply } from '../review/apply-store'
import { syntaxSummary } from '../review/syntax-report'
import { SyntaxWarning } from './syntax-warning'
import './apply.css'

export function ApplyBar() {
  const { summary } = useReview()
  const outline = useOutline()
  const { phase, progress } = useApply()
  const backup = useProject((state) => state.settings.backup)
  const found = phase === 'reviewing' ? obstacle() : { message: '' }

  useEffect(() => onMenuAction('apply', () => isReviewing() && apply()), [])
  useEffect(() => onMenuAction('export-patch', () => isReviewing() && exportPatch()), [])

  const counts = phase !== 'written' && outline?.searches === 'none' && acceptedIn(outline)
  const amount = counts && counts.hunks + counts.renames > 0 && countsInWords(counts)
  return (
    <div className="apply-bar">
      <div className="apply-status">
        {phase === 'writing' && (
          <Working label="Writing" progress={progress} onCancel={() => void api.cancelApply().catch(showError)} />
        )}
        {phase === 'reviewing' && summary?.status === 'running' && (
          <Working label="Previewing" progress={summary.progress} onCancel={cancelPreview} />
        )}
        <Status {...statusOf(found, phase === 'reviewing' ? summary : null, outline)} />
      </div>
      <SyntaxWarning />
      <BackupOptions isDisabled={phase === 'writing'} />
      <Menu placement="top end" trigger={<IconButton icon={Ellipsis} label="Other ways to write" />}>
        <MenuItem
          icon={FolderOutput}
          description="A changed copy; this folder stays as it is"
          isDisabled={found !== null && !found.onlyInPlace}
          onAction={() => void writeCopy().catch(showError)}
        >
          Write to another folder…
        </MenuItem>
        <MenuItem
          icon={FileDiff}
          description="The accepted changes, for git apply"
          isDisabled={found !== null}
          onAction={exportPatch}
        >
          Export patch…
        </MenuItem>
      </Menu>
      <Button
        variant="primary"
        size="large"
        className="apply-button"
        isDisabled={found !== null}
        onPress={() => apply()}
      >
        <span>
          Apply {amount}
          {counts && counts.hunks > 0 && (
            <span className="apply-backups"> · {backup ? `backups: ${backup}` : 'no backups'}</span>
          )}
        </span>
      </Button>
    </div>
  )
}

const acceptedIn = ({ hunks, files, renames }: Outline) => ({
  hunks: hunks.accepted,
  files: files.accepted,
  renames: renames.accepted
})

/** The one thing most worth knowing before pressing Apply. */
function statusOf(found: Obstacle | null, summary: Summary | null, outline: Outline | null): Obstacle {
  if (found?.message) return found
  if (summary?.status !== 'done' || !outline || summary.errors.length > 0) return { message: '' }
  const { hunks, renames, shown, staleFiles, failures } = outline
  const accepted = hunks.accepted + renames.accepted
  const rejected = hunks.total + renames.total - accepted
  if (staleFiles > 0)
    return { message: `${count(staleFiles, 'file')} changed since, and will be left out.`, isProblem: true }
  if (accepted > shown.accepted)
    return { message: `This includes ${(accepted - shown.accepted).toLocaleString('en')} that the filter hides.` }
  if (failures > 0)
    return { message: `${count(failures, 'file')} could not be previewed: see Skipped.`, isProblem: true }
  if (accepted === 0) return { message: '' }
  const first =
    rejected > 0 ? `${count(rejected, 'change')} rejected.` : `Looked in ${count(summary.selected, 'file')}.`
  // Breaks have a bar of their own, and a folder of plain text has no syntax to speak of.
  const { syntax } = outline
  const isWorthSaying = syntax !== null && syntax.checked + syntax.tooLarge > 0 && !breaksIn(outline)
  return { message: isWorthSaying ? `${first} ${syntaxSummary(outline, syntax)}` : first }
}

function Status({ message, isProblem }: Obstacle) {
  return (
    <p role="status" className={clsx('row', isProblem ? 'apply-problem' : 'muted')} title={message}>
      {isProblem && <TriangleAlert aria-hidden />}
      <span className="apply-message">{message}</span>
    </p>
  )
}

function Working({ label, progress, onCancel }: { label: string; progress: Amount | null; onCancel: () => void }) {
  return (
    <div className="apply-working if-slow">
      <Progress label={label} {...progress} />
      <span className="truncate muted">
        {label}
        {progress?.total ? ` ${progress.done.toLocaleString('en')} of ${progress.total.toLocaleString('en')}` : '…'}
      </span>
      <Button size="small" onPress={onCancel}>
        Cancel
      </Button>
    </div>
  )
}
