import clsx from 'clsx'
import { useEffect } from 'react'
import { ApplyBar } from '../apply/apply-bar'
import { useApply } from '../review/apply-store'
import { KeysDialog } from './keys-dialog'
import { Pane } from './pane'
import { useFrame } from '../project/page'
import { TopBar } from './top-bar'
import { HistoryView } from '../history/history-view'
import { RecoveryBanner } from '../history/recovery-banner'
import { UndoBar, UndoPane } from '../history/undo-review'
import { FolderPicker } from '../project/choose-folder'
import { DropZone } from '../project/drop-zone'
import { useProject } from '../project/store'
import { Welcome } from '../project/welcome'
import { RecipePane } from './recipe-pane'
import { ChangesPane } from './changes-pane'
import { usePreviews } from '../review/preview'
import { useReview } from '../review/store'
import { TreePane } from '../review/tree/tree-pane'
import { WordPicker } from '../review/word-picker'
import { clearErrorsAsTheyPass } from './passing-errors'
import { Toasts } from '../ui'
import './frame.css'

export function App() {
  const project = useProject((state) => state.project)
  useEffect(clearErrorsAsTheyPass, [])
  return (
    <>
      {project ? (
        <Workspace key={project.root} />
      ) : (
        <main className="frame">
          <Welcome />
        </main>
      )}
      <KeysDialog />
      <DropZone />
      <FolderPicker />
      <Toasts />
    </>
  )
}

function Workspace() {
  usePreviews()
  const page = useFrame((state) => state.page)
  const phase = useApply((state) => state.phase)
  const hasPreview = useReview((state) => state.summary !== null)
  const isSplit = useProject((state) => state.settings.diffView === 'split')
  const showsSides = useReview(({ outline, view }) => outline?.searches !== 'all' && view.groupBy !== 'name')
  const undo = useReview((state) => state.undo)
  return (
    <div className="frame">
      <TopBar />
      <main className="frame-page">
        <RecoveryBanner />
        {page === 'history' && <HistoryView />}
        <div className="frame-page" hidden={page !== 'refactor'}>
          <div className={clsx('panes', isSplit && showsSides && 'has-two-sides')} inert={phase === 'writing'}>
            <Pane name="recipe" label={undo ? 'About this undo' : 'Recipe'} initial={340} least={280} share={0.36}>
              {undo ? <UndoPane request={undo} /> : <RecipePane />}
            </Pane>
            {hasPreview && phase !== 'written' && (
              <Pane name="tree" label="Files" initial={240} least={150} share={0.21}>
                <TreePane />
              </Pane>
            )}
            <ChangesPane />
          </div>
          {undo ? <UndoBar request={undo} /> : <ApplyBar />}
        </div>
      </main>
      <WordPicker />
    </div>
  )
}
