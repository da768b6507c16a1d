/** The desktop app: one window on one service. Its arguments may name a folder, a recipe file, or both. */
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { app, dialog, shell, type BrowserWindow } from 'electron'
import { messageOf } from '@shared/model/errors'
import { dataFolder } from '../../disk/data-folder'
import { createService } from '../../service'
import { openFolder } from '../../service/project'
import type { Desktop } from '../../service/session'
import { connectIpc } from './ipc'
import { showMenu } from './menu'
import { lockDown, pageUrl } from './security'
import { createWindow } from './window'

let window: BrowserWindow
let openedRecipe: string | undefined

const desktop: Desktop = {
  async chooseFolder(title, defaultPath) {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title,
      defaultPath,
      properties: ['openDirectory', 'createDirectory']
    })
    return canceled ? null : (filePaths[0] ?? null)
  },
  async chooseSaveFile(defaultPath) {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath,
      properties: ['createDirectory', 'showOverwriteConfirmation']
    })
    return canceled || !filePath ? null : filePath
  },
  reveal: (path) => shell.showItemInFolder(path),
  takeOpenedRecipe() {
    const path = openedRecipe
    openedRecipe = undefined
    return path
  }
}

const home = dataFolder()
app.setPath('userData', join(home, 'browser'))
lockDown()
const service = createService({ home, desktop })

async function open(path: string): Promise<void> {
  if (/\.perlpie$/i.test(path)) {
    openedRecipe = path
    return service.session.emit('recipeOpened', null)
  }
  await openFolder(service.session, service.settings, path).catch(async (error: unknown) => {
    await app.whenReady()
    void dialog.showMessageBox({ type: 'warning', message: messageOf(error) })
  })
}

/** Unpackaged, the first argument is the app itself. A Linux launcher passes files as URLs. */
const namedPaths = (): string[] =>
  process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map((argument) => (argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument)))

async function start(): Promise<void> {
  await Promise.all([app.whenReady(), ...namedPaths().map(open)])
  showMenu(service)
  window = createWindow(service)
  connectIpc(window, service)
  void window.loadURL(pageUrl)
}

app.on('open-file', (event, path) => {
  event.preventDefault()
  void open(path)
})
app.on('window-all-closed', () => app.quit())
app.on('will-quit', (event) => {
  event.preventDefault()
  void service.close().finally(() => app.exit())
})

start().catch((error: unknown) => {
  console.error(error)
  dialog.showErrorBox('Perlpie could not start', messageOf(error))
  app.exit(1)
})
