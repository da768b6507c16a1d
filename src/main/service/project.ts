import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import type { Handlers } from '@shared/api/contract'
import { settingsSchema, type projectCalls, type Projects, type TextFile } from '@shared/api/project'
import { refuseIfTooLarge } from '@shared/api/transport'
import { messageOf, UserError } from '@shared/model/errors'
import { fs } from '../disk/fs'
import { readUserText } from '../text'
import { folderName, listFolders, makeFolder, realFolder } from './folders'
import { openInEditor, projectPath, revealInFolder } from './external-editor'
import { copySample } from './sample'
import type { Content, Desktop, Session } from './session'
import type { SettingsFile } from './settings'
import { savePieces } from '../disk/save'

const recentLimit = 10

export const projectsOf = (session: Session, settings: SettingsFile): Projects => ({
  project: session.project,
  recent: settings.current.recent.map((root) => ({ root, name: folderName(root) }))
})

/** For the hosts too, which may open any folder: one from the command line, or a dropped one. */
export async function openFolder(session: Session, settings: SettingsFile, path: string): Promise<void> {
  const root = await realFolder(path)
  session.setProject({ root, name: folderName(root), sample: false })
  settings.save({ recent: [...new Set([root, ...settings.current.recent])].slice(0, recentLimit) })
  session.emit('projects', projectsOf(session, settings))
}

async function readTextFile(path: string): Promise<TextFile> {
  const name = basename(path)
  const stat = await fs.promises.stat(path).catch(() => null)
  if (!stat?.isFile()) throw new UserError(`There is no file at ${path}. It may have been moved or deleted.`)
  refuseIfTooLarge(name, stat.size)
  return { name, text: readUserText(await fs.promises.readFile(path)) }
}

const writeWhole = (path: string, content: Content): Promise<void> =>
  savePieces(path, content).catch((error: unknown) => {
    throw new UserError(`Could not save ${path}: ${messageOf(error)}`)
  })

export function projectHandlers(session: Session, settings: SettingsFile): Handlers<typeof projectCalls> {
  const announce = () => session.emit('projects', projectsOf(session, settings))
  const desktop = (): Desktop => {
    if (!session.desktop) throw new UserError('Only the desktop app has system dialogs.')
    return session.desktop
  }
  const webOnly = <T>(work: () => T): T => {
    if (session.desktop) throw new UserError('The desktop app chooses folders in the system’s dialog.')
    return work()
  }
  /** Beside the project, or else beside the last one. */
  const nearby = () => {
    const last = settings.current.recent[0]
    return last && fs.existsSync(last) ? dirname(last) : homedir()
  }

  return {
    start: () => ({
      ...projectsOf(session, settings),
      settings: settingsSchema.parse(settings.current),
      notice: settings.notice
    }),
    saveSettings: (change) => settings.save(change),

    openFolder: ({ path }) =>
      openFolder(session, settings, settings.current.recent.includes(path) ? path : session.chosenFolder(path)),
    async openSample() {
      const root = await copySample()
      session.setProject({ root, name: folderName(root), sample: true })
      announce()
    },
    closeFolder() {
      session.setProject(null)
      announce()
    },
    forgetFolder({ path }) {
      settings.save({ recent: settings.current.recent.filter((root) => root !== path) })
      announce()
    },

    async showFolderDialog({ title }) {
      const path = await desktop().chooseFolder(title, nearby())
      return path === null ? null : session.choose(await realFolder(path))
    },
    listFolders: ({ path }) => webOnly(() => listFolders(path ?? nearby())),
    makeFolder: ({ parent, name }) => webOnly(() => makeFolder(parent, name)),
    pickFolder: ({ path }) => webOnly(async () => session.choose(await realFolder(path))),

    takeOpenedRecipe() {
      const path = session.desktop?.takeOpenedRecipe()
      return path === undefined ? null : readTextFile(path)
    },
    async saveFile({ name, content }) {
      const path = await desktop().chooseSaveFile(join(session.project?.root ?? homedir(), basename(name)))
      if (path === null) return null
      await session.busy(writeWhole(path, typeof content === 'string' ? [content] : session.takeOffer(content.offer)))
      return path
    },

    revealFile({ path }) {
      const absolute = projectPath(session.root(), path)
      return session.desktop ? session.desktop.reveal(absolute) : revealInFolder(session.root(), absolute)
    },
    openInEditor: ({ path, line = 1 }) => openInEditor(session.root(), projectPath(session.root(), path), line)
  }
}
