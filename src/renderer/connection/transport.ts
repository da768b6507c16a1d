/** The way to the service: the preload bridge in the desktop app, a socket in a browser. */
import type { Event, Reply } from '@shared/api'
import { tooLargeMessage, type Bridge, type SocketMessage } from '@shared/api/transport'

export const bridge = (window as { perlpie?: Bridge }).perlpie

/** The web host's address for `path`. */
export const hostUrl = (path: string): string =>
  `${location.origin}/${new URLSearchParams(location.search).get('token')}/${path}`

type Send = (request: unknown) => Promise<Reply>

function overBridge(bridge: Bridge, onEvent: (event: Event) => void): Send {
  bridge.listen((json) => onEvent(JSON.parse(json) as Event))
  return async (request) => JSON.parse(await bridge.call(JSON.stringify(request))) as Reply
}

const lost: Reply = {
  ok: false,
  message: 'Perlpie is no longer running. Start it again, and open the address that it prints.'
}
const tooLarge: Reply = { ok: false, message: tooLargeMessage }

function overSocket(onEvent: (event: Event) => void): Send {
  const waiting = new Map<number, (reply: Reply) => void>()
  let lastId = 0
  let opened: Promise<WebSocket> | null = null

  const open = () =>
    new Promise<WebSocket>((resolve) => {
      const socket = new WebSocket(hostUrl('socket').replace('http', 'ws'))
      socket.onopen = () => resolve(socket)
      socket.onmessage = ({ data }: MessageEvent<string>) => {
        const message = JSON.parse(data) as SocketMessage
        if ('event' in message) return onEvent(message.event)
        waiting.get(message.id)?.(message.reply)
        waiting.delete(message.id)
      }
      // The next call connects again, so that a dropped tunnel costs only the calls that were under way.
      socket.onclose = ({ code }) => {
        opened = null
        for (const answer of waiting.values()) answer(code === 1009 ? tooLarge : lost)
        waiting.clear()
      }
    })

  return (request) =>
    new Promise((resolve) => {
      const id = ++lastId
      const message = JSON.stringify({ id, request })
      waiting.set(id, resolve)
      void (opened ??= open()).then((socket) => socket.send(message))
    })
}

export const connect = (onEvent: (event: Event) => void): Send =>
  bridge ? overBridge(bridge, onEvent) : overSocket(onEvent)
