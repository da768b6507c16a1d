import { join } from 'node:path'
import { BrowserWindow, Menu, nativeTheme, screen } from 'electron'
import type { Service } from '../../service'
import { pageSession } from './security'

const smallest = { width: 900, height: 600 }

function showEditMenu(window: BrowserWindow, { isEditable, selectionText }: Electron.ContextMenuParams): void {
  const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : selectionText ? (['copy'] as const) : []
  if (roles.length > 0) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window })
}

export function createWindow({ session, settings }: Service): BrowserWindow {
  const saved = settings.current.window
  const room = screen.getPrimaryDisplay().workAreaSize
  const fit = (side: 'width' | 'height') => Math.max(smallest[side], Math.min(saved[side], room[side]))
  const window = new BrowserWindow({
    width: fit('width'),
    height: fit('height'),
    minWidth: smallest.width,
    minHeight: smallest.height,
    title: 'Perlpie',
    icon: join(__dirname, '../../resources/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17171c' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, '../preload/index.js'),
      session: pageSession(),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false
    }
  })
  if (saved.maximized) window.maximize()

  window.webContents.on('context-menu', (_, params) => showEditMenu(window, params))
  window.on('close', (event) => {
    if (session.isBusy) {
      // The window stays, showing the progress, until the files are written.
      event.preventDefault()
      void session.idle().then(() => window.isDestroyed() || window.close())
      return
    }
    const { width, height } = window.getNormalBounds()
    settings.save({ window: { width, height, maximized: window.isMaximized() } })
  })
  return window
}
