import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { channels, type Bridge } from '@shared/api/transport'

const bridge: Bridge = {
  call: (request) => ipcRenderer.invoke(channels.call, request) as Promise<string>,
  listen: (listener) => void ipcRenderer.on(channels.event, (_, event: string) => listener(event)),
  // Anything but a File would make Electron throw.
  openDropped: (file) =>
    ipcRenderer.invoke(channels.drop, file instanceof File ? webUtils.getPathForFile(file) : '') as Promise<string>
}

contextBridge.exposeInMainWorld('perlpie', bridge)
