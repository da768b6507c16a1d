import * as electron from 'electron'
import { channels, type Bridge } from '@shared/api/transport'

const { contextBridge, ipcRenderer } = electron

/** `webUtils` came with Electron 29, and `File.path` went with 32. */
const pathOf = (file: File & { path?: string }): string => electron.webUtils?.getPathForFile(file) ?? file.path ?? ''

const bridge: Bridge = {
  call: (request) => ipcRenderer.invoke(channels.call, request) as Promise<string>,
  listen: (listener) => void ipcRenderer.on(channels.event, (_, event: string) => listener(event)),
  // Anything but a real File could carry a `path` of the page's own making.
  openDropped: (file) => ipcRenderer.invoke(channels.drop, file instanceof File ? pathOf(file) : '') as Promise<string>
}

contextBridge.exposeInMainWorld('perlpie', bridge)
