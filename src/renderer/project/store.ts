import { create } from 'zustand'
import type { Projects, Settings } from '@shared/api/project'
import { messageOf } from '@shared/model/errors'
import { api, onEvent } from '../connection/api'
import { bridge } from '../connection/transport'
import { showError, toast } from '../ui'

interface ProjectState extends Projects {
  readonly host: 'desktop' | 'web'
  readonly settings: Settings
  /** The name of a recipe file that was opened before any folder. */
  readonly waitingRecipe: string | null
  readonly saveSettings: (change: Partial<Settings>) => void
}

// Awaited here, so that every other store can start from the saved settings.
const { notice, ...start } = await api.start().catch((error: unknown) => {
  document.body.textContent = messageOf(error)
  throw error
})

let unsaved: Partial<Settings> | null = null

/** Typing and dragging change the settings many times a second; the file is written less often. */
function flush(): void {
  // Whatever keeps this from the service fails the user's next step too, and is reported there.
  if (unsaved) api.saveSettings(unsaved).catch(() => undefined)
  unsaved = null
}
window.addEventListener('beforeunload', flush)

export const useProject = create<ProjectState>((set) => ({
  ...start,
  host: bridge ? 'desktop' : 'web',
  waitingRecipe: null,
  saveSettings(change) {
    set(({ settings }) => ({ settings: { ...settings, ...change } }))
    if (!unsaved) setTimeout(flush, 400)
    unsaved = { ...unsaved, ...change }
  }
}))

/** The extension of backups from now on; null makes none. */
export const setBackup = (backup: string | null): void => useProject.getState().saveSettings({ backup })

onEvent('projects', ({ project, recent }) =>
  // The same project stays the same object, so that nothing starts over because of it.
  useProject.setState((state) => ({ recent, project: project?.root === state.project?.root ? state.project : project }))
)

onEvent('problem', showError)
if (notice) toast(notice, 'danger', { isLasting: true })

function showTitle({ project }: Projects): void {
  document.title = project ? `${project.name} – Perlpie` : 'Perlpie'
}
showTitle(start)
useProject.subscribe(showTitle)
