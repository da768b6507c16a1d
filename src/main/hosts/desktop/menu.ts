import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { menuActions, type MenuAction } from '@shared/api/menu-actions'
import { onMac } from '../../disk/system'
import type { Service } from '../../service'

const separator: Item = { type: 'separator' }

function template(service: Service): Item[] {
  const { session, settings } = service
  const hasProject = session.project !== null

  const command = (name: MenuAction, enabled = hasProject): Item => ({
    id: name,
    label: menuActions[name].label,
    accelerator: menuActions[name].keys?.replace('Mod', 'CmdOrCtrl'),
    enabled,
    click: () => session.emit('command', name)
  })
  const calling = (name: string, input?: unknown) => () =>
    void service.answer({ name, input }).then((reply) => reply.ok || session.emit('problem', reply.message))
  // In a label, one & marks the next letter as the item's key.
  const recent = settings.current.recent.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: calling('openFolder', { path })
  }))

  const file: Item[] = [
    command('open-folder', true),
    { id: 'recent', label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
    { id: 'close-folder', label: 'Close Folder', enabled: hasProject, click: calling('closeFolder') },
    separator,
    command('open-recipe'),
    command('save-recipe'),
    command('export-patch'),
    separator,
    { role: onMac ? 'close' : 'quit' }
  ]
  const review: Item[] = [
    command('refresh'),
    separator,
    command('accept-all'),
    command('reject-all'),
    separator,
    command('apply'),
    command('undo-batch'),
    command('redo-batch'),
    command('history')
  ]
  const view: Item[] = [
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    separator,
    { role: 'togglefullscreen' },
    { role: 'toggleDevTools', visible: !app.isPackaged, enabled: !app.isPackaged }
  ]
  const help: Item[] = [
    command('shortcuts'),
    { id: 'sample', label: 'Try the Sample Project', click: calling('openSample') },
    { role: 'about', visible: !onMac }
  ]
  const macOnly = (item: Item) => (onMac ? [item] : [])
  return [
    ...macOnly({ role: 'appMenu' }),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&Review', submenu: review },
    { label: '&View', submenu: view },
    ...macOnly({ role: 'windowMenu' }),
    { role: 'help', label: '&Help', submenu: help }
  ]
}

/** Sets the menu, and keeps it in step with the open and the recent folders. */
export function showMenu(service: Service): void {
  const update = () => Menu.setApplicationMenu(Menu.buildFromTemplate(template(service)))
  app.setAboutPanelOptions({ applicationName: 'Perlpie', applicationVersion: app.getVersion() })
  service.session.listen(({ name }) => name === 'projects' && update())
  update()
}
