import { FlaskConical, Folder, FolderOpen, ListChecks, PencilLine, ShieldCheck, X } from 'lucide-react'
import { Button as PlainButton } from 'react-aria-components'
import type { RecentFolder } from '@shared/api/project'
import icon from '../../../resources/icon.svg'
import { api } from '../connection/api'
import { Button, IconButton, Notice, showError } from '../ui'
import { askForProject, openFolder, openSample } from './choose-folder'
import { useProject } from './store'
import './project.css'

const steps = [
  { Icon: PencilLine, title: 'Describe', text: 'Type what to find, give an example, or paste a Perl one-liner.' },
  { Icon: ListChecks, title: 'Review', text: 'See each change before it is made. Keep only the ones that you want.' },
  { Icon: ShieldCheck, title: 'Apply', text: 'Every changed file gets a backup, and one click undoes the whole batch.' }
]

/** The window while no folder is open. */
export function Welcome() {
  const { host, recent, waitingRecipe } = useProject()
  return (
    <div className="welcome">
      <div className="welcome-column">
        <div className="welcome-head">
          <img src={icon} alt="" width={80} height={80} />
          <h1>Perlpie</h1>
          <p className="muted">Change many files at once, and see every change first.</p>
        </div>
        {waitingRecipe && <Notice title={waitingRecipe}>Open the folder that this recipe should work on.</Notice>}
        <div className="welcome-actions">
          <Button variant="primary" size="large" icon={FolderOpen} onPress={askForProject}>
            Open a folder…
          </Button>
          <Button size="large" icon={FlaskConical} onPress={openSample}>
            Try the sample project
          </Button>
          <p className="muted">
            {host === 'desktop' && 'Or drop a folder on this window. '}The sample is a scratch copy, safe to play with.
          </p>
        </div>
        {recent.length > 0 ? <RecentFolders recent={recent} /> : <Steps />}
      </div>
    </div>
  )
}

function Steps() {
  return (
    <ol className="welcome-steps">
      {steps.map(({ Icon, title, text }) => (
        <li key={title} className="card">
          <h2 className="row">
            <Icon aria-hidden />
            {title}
          </h2>
          <p className="muted">{text}</p>
        </li>
      ))}
    </ol>
  )
}

function RecentFolders({ recent }: { recent: readonly RecentFolder[] }) {
  return (
    <div className="stack">
      <h2 className="section-title">Recent folders</h2>
      <ul className="welcome-recent card" aria-label="Recent folders">
        {recent.map(({ root, name }) => (
          <li key={root}>
            <PlainButton className="welcome-folder" onPress={() => openFolder(root)}>
              <Folder aria-hidden />
              <strong className="truncate">{name}</strong>
              <span className="grow truncate muted" title={root}>
                {root}
              </span>
            </PlainButton>
            <IconButton
              icon={X}
              size="small"
              label={`Remove ${name} from this list`}
              onPress={() => void api.forgetFolder({ path: root }).catch(showError)}
            />
          </li>
        ))}
      </ul>
    </div>
  )
}
