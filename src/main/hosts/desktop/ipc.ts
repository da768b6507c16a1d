import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent } from 'electron'
import { channels, maxCallBytes, tooLargeMessage } from '@shared/api/transport'
import { UserError } from '@shared/model/errors'
import { replyOf, type Service } from '../../service'
import { openFolder } from '../../service/project'
import { pageUrl } from './security'

/** Connects the window's page, and nothing else, to the service. */
export function connectIpc(window: BrowserWindow, service: Service): void {
  const page = window.webContents

  function admitted({ sender, senderFrame }: IpcMainInvokeEvent, payload: unknown): string {
    if (sender !== page || senderFrame !== page.mainFrame || senderFrame.url.split('#')[0] !== pageUrl)
      throw new UserError('Perlpie answers only to its own page.')
    if (typeof payload !== 'string' || payload === '') throw new UserError('That is not a call.')
    if (Buffer.byteLength(payload) > maxCallBytes) throw new UserError(tooLargeMessage)
    return payload
  }

  ipcMain.handle(channels.call, async (event, payload: unknown) => {
    const request = await replyOf(() => JSON.parse(admitted(event, payload)))
    return JSON.stringify(request.ok ? await service.answer(request.value) : request)
  })
  ipcMain.handle(channels.drop, async (event, path: unknown) =>
    JSON.stringify(await replyOf(() => openFolder(service.session, service.settings, admitted(event, path))))
  )
  service.session.listen((event) => {
    if (!page.isDestroyed()) page.send(channels.event, JSON.stringify(event))
  })
}
